#pragma once

#include "api/input.hpp"
#include "cli/commands.hpp"

namespace biocodec::cli {

/// Warns of each option that was given but does nothing for this input. These are no errors, as a
/// batch may mix formats.
void warn_of_idle_options(const api::Input& input, const Settings& settings, Warnings& warnings);

/// As biocodec::decode, with those warnings.
Record decode_input(ByteView bytes, const Settings& settings, Warnings& warnings);

}  // namespace biocodec::cli

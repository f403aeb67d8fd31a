// What every binding offers: bytes in, and bytes or JSON out. docs/bindings.md lists the options.
#pragma once

#include <string>

#include "apps/frontend/options.hpp"
#include "biocodec/biocodec.hpp"

namespace biocodec::frontend {

/// For a type of the user's own, that type's.
std::string name_of_kind(Kind kind, const Options& options);

// Each does what the command of its name does. `to` is a SPEC.

Bytes call_transcode(ByteView input, const std::string& to, const Options& options,
                     Diagnostics& diagnostics);
std::string call_inspect(ByteView input, const Options& options, Diagnostics& diagnostics);
std::string call_validate(ByteView input, const Options& options, Diagnostics& diagnostics);
std::string call_render(ByteView input, const Options& options, Diagnostics& diagnostics);
std::string call_diff(ByteView left, ByteView right, const Options& options,
                      Diagnostics& diagnostics);

}  // namespace biocodec::frontend

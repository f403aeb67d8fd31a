// Reading and opening the command's inputs.
// All of these throw Failure.
#pragma once

#include <string>

#include "apps/cli/commands.hpp"

namespace biocodec::cli {

/// "-" is standard input. Honours --offset and --length, and stops at the limit on input.
Bytes read_input(const std::string& path, const Settings& settings);
Bytes read_whole_file(const std::string& path, const Limits& limits);

/// Those of the settings. For a file in a kit of vectors, the manifest adds kind and encoding.
ReadOptions read_options_for(const std::string& path, const Settings& settings);
/// Warns of each option that does nothing for this input.
void warn_of_idle_options(const Input& input, const Settings& settings, Diagnostics& diagnostics);
/// With a warning for each option that does nothing for this input. Throws Error.
Input open_input(const std::string& path, ByteView bytes, const Settings& settings,
                 Diagnostics& diagnostics);

/// "builtin" names the built-in one.
Schema load_schema(const std::string& folder);

}  // namespace biocodec::cli

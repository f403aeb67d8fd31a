#pragma once

#include <string>

#include "cli/commands.hpp"

// All of these throw Failure.
namespace biocodec::cli {

/// "-" is standard input. Honours --offset and --length, and stops at the limit on input.
Bytes read_input(const std::string& path, const Settings& settings);
Bytes read_whole_file(const std::string& path, const Limits& limits);

}  // namespace biocodec::cli

#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "cli/commands.hpp"

// All of these throw Failure.
namespace biocodec::cli {

/// "-" is standard input. Honours --offset and --length, and stops at the limit on input.
Bytes read_input(const std::string& path, const Settings& settings);
Bytes read_whole_file(const std::string& path, const Limits& limits);

using FileIdentity = std::pair<dev_t, ino_t>;

struct WriteRules {
  /// Asked only about a file that is already there.
  std::function<bool(FileIdentity)> is_input{};
  bool make_folders = false;
  bool sync = false;  ///< Wait for the disk before the file takes its name.
};

/// The file appears whole or not at all. Devices and pipes are written to directly.
void write_file(const std::string& path, ByteView bytes, const WriteRules& rules);

void print_output(std::string_view text);

/// To -o, or else to standard output, unless that is a terminal and the bytes are not text.
void write_result(ByteView bytes, bool is_text, const Settings& settings);

}  // namespace biocodec::cli

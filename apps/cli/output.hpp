// Writing the command's outputs.
// All of these throw Failure.
#pragma once

#include <sys/types.h>

#include <functional>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "apps/cli/commands.hpp"
#include "apps/cli/input_list.hpp"

namespace biocodec::cli {

using FileIdentity = std::pair<dev_t, ino_t>;

/// Every file that a run reads, those named by options included.
class InputIdentities {
 public:
  InputIdentities(const InputList& inputs, const Settings& settings)
      : inputs_(inputs), settings_(settings) {}

  /// Looks at the files only when it is first asked.
  bool contains(FileIdentity identity);

 private:
  const InputList& inputs_;
  const Settings& settings_;
  std::once_flag gathered_;
  std::vector<FileIdentity> identities_;
};

struct WriteRules {
  InputIdentities* inputs = nullptr;  ///< Not to be overwritten.
  bool make_folders = false;
  bool sync = false;  ///< Wait for the disk before the file takes its name.
};

/// A file appears whole or not at all, and keeps its owner, mode, ACL and links. Devices, pipes and
/// open descriptors are written to directly.
void write_file(const std::string& path, ByteView bytes, const WriteRules& rules);

inline ByteView bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// To standard output.
void print_output(std::string_view text);

/// To -o, or else to standard output, unless that is a terminal and the bytes are not text.
void write_result(ByteView bytes, bool is_text, const Settings& settings);

}  // namespace biocodec::cli

// A shell command that runs beside this program, and ends with it.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "apps/cli/descriptor.hpp"

namespace biocodec::cli {

/// It has a process group of its own, so that what it starts is killed with it: by the destructor,
/// or when a signal ends this program.
class ChildProcess {
 public:
  using Clock = std::chrono::steady_clock;
  enum class Event { done, ended, late, flooded };

  /// `variables` are NAME=VALUE. Without `input`, a descriptor, it reads what `talk` sends. Throws
  /// Failure.
  ChildProcess(std::string command, std::vector<std::string> variables, std::optional<int> input);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess() { finish(); }

  /// Sends `text`, and collects its output until it ends or, with `until_line`, has written a line.
  Event talk(std::string_view text, bool until_line, Clock::time_point deadline);
  /// Closes its input, which asks it to end.
  void hang_up() { to_child_.close(); }
  /// Kills what is left of it. Returns its status as a shell gives it: 128 more than a signal's
  /// number.
  int finish();

  std::string output;
  std::string errors;  ///< The first few thousand bytes.

 private:
  bool has_ended() const;

  pid_t process_ = 0;
  std::optional<int> status_;
  Descriptor to_child_{-1};
  Descriptor from_child_{-1};
  Descriptor errors_from_child_{-1};
};

}  // namespace biocodec::cli

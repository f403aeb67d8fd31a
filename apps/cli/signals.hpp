// How the command takes signals.
#pragma once

#include <sys/types.h>

namespace biocodec::cli {

/// A closed pipe or a file size limit then fails a write, which is reported like any other, and
/// signals that end the program respect SignalDelay.
void set_up_signals();

/// The most process groups that kill_on_signal can hold.
inline constexpr unsigned most_process_groups = 256;
/// Whether a signal that ends the program is to kill that process group first.
void kill_on_signal(pid_t group, bool wanted);

/// While any thread has one, a signal to end the program waits. It takes effect with the last to
/// go, so no temporary file stays behind and no file is half written.
class SignalDelay {
 public:
  SignalDelay();
  SignalDelay(const SignalDelay&) = delete;
  SignalDelay& operator=(const SignalDelay&) = delete;
  ~SignalDelay();
};

}  // namespace biocodec::cli

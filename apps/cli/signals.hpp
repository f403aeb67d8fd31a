// How the command takes signals.
#pragma once

namespace biocodec::cli {

/// A closed pipe or a file size limit then fails a write, which is reported like any other, and
/// signals that end the program respect SignalDelay.
void set_up_signals();

/// While any thread has one, a signal to end the program waits. It takes effect with the last to
/// go, so no temporary file stays behind and no file is half written.
class SignalDelay {
 public:
  SignalDelay();
  SignalDelay(const SignalDelay&) = delete;
  SignalDelay& operator=(const SignalDelay&) = delete;
  ~SignalDelay();

  /// Whether a signal is waiting, so that long work can give up.
  static bool is_waiting();
};

}  // namespace biocodec::cli

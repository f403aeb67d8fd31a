// The handler that holds back a signal while a file is being written.

#include "apps/cli/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace biocodec::cli {
namespace {

std::atomic<int> delays;
std::atomic<int> pending_signal;

void end_by(int signal) {
  static_cast<void>(std::signal(signal, SIG_DFL));
  ::kill(::getpid(), signal);
}

void on_signal(int signal) {
  pending_signal = signal;
  if (delays == 0) end_by(signal);
}

void release_delay() {
  if (--delays == 0 && pending_signal != 0) end_by(pending_signal);
}

}  // namespace

void set_up_signals() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    // What nohup or a shell has set to be ignored stays so.
    if (std::signal(signal, on_signal) == SIG_IGN) static_cast<void>(std::signal(signal, SIG_IGN));
  }
}

SignalDelay::SignalDelay() {
  ++delays;
  if (pending_signal == 0) return;
  release_delay();
  while (true) ::pause();
}

bool SignalDelay::is_waiting() { return pending_signal != 0; }

SignalDelay::~SignalDelay() { release_delay(); }

}  // namespace biocodec::cli

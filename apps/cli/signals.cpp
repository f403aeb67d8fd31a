// The handler that holds back a signal while a file is being written.

#include "apps/cli/signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

namespace biocodec::cli {
namespace {

std::atomic<int> delays;
std::atomic<int> pending_signal;

std::array<std::atomic<pid_t>, most_process_groups> process_groups;

void end_by(int signal) {
  for (const pid_t group : process_groups) {
    if (group != 0) ::kill(-group, SIGKILL);
  }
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

void kill_on_signal(pid_t group, bool wanted) {
  for (std::atomic<pid_t>& slot : process_groups) {
    pid_t expected = wanted ? 0 : group;
    if (slot.compare_exchange_strong(expected, wanted ? group : 0)) return;
  }
}

void set_up_signals() {
  // If the parent has left it ignored, no child's status could be had.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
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

SignalDelay::~SignalDelay() { release_delay(); }

}  // namespace biocodec::cli

// Starts the process, moves bytes to and from it without blocking, and ends it.

#include "apps/cli/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "apps/cli/messages.hpp"
#include "apps/cli/signals.hpp"

namespace biocodec::cli {
namespace {

void open_pipe(Descriptor& reading, Descriptor& writing) {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw io_failure("", "make a pipe");
  reading.reset(ends[0]);
  writing.reset(ends[1]);
}

// Variables of this program that speak of a peer's task would mislead it.
std::vector<char*> environment_with(std::vector<std::string>& variables) {
  std::vector<char*> all;
  all.reserve(variables.size());
  for (std::string& variable : variables) all.push_back(variable.data());
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const auto has_its_name = [&](const std::string& variable) {
      return std::string_view(*entry).starts_with(variable.substr(0, variable.find('=') + 1));
    };
    if (std::ranges::none_of(variables, has_its_name)) all.push_back(*entry);
  }
  all.push_back(nullptr);
  return all;
}

pid_t start(std::string& command, std::vector<std::string>& variables,
            const std::array<int, 3>& streams) {
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  posix_spawn_file_actions_init(&actions);
  posix_spawnattr_init(&attributes);
  for (int k = 0; k < 3; ++k) posix_spawn_file_actions_adddup2(&actions, streams.at(k), k);
  sigset_t ignored_here;
  sigemptyset(&ignored_here);
  for (const int signal : {SIGPIPE, SIGXFSZ}) sigaddset(&ignored_here, signal);
  posix_spawnattr_setsigdefault(&attributes, &ignored_here);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  std::string shell = "/bin/sh";
  std::string option = "-c";
  const std::array<char*, 4> arguments{shell.data(), option.data(), command.data(), nullptr};
  pid_t process = 0;
  const int reason = posix_spawn(&process, shell.c_str(), &actions, &attributes, arguments.data(),
                                 environment_with(variables).data());
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  errno = reason;
  if (reason != 0) throw io_failure(shell, "run");
  return process;
}

// Closes the stream at its end. Returns what came.
std::string_view receive(Descriptor& stream, const pollfd& state, std::array<char, 65536>& buffer) {
  if (state.revents == 0) return {};
  const ssize_t size = ::read(stream.get(), buffer.data(), buffer.size());
  if (size <= 0) stream.close();
  return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

}  // namespace

ChildProcess::ChildProcess(std::string command, std::vector<std::string> variables,
                           std::optional<int> input) {
  Descriptor its_input(-1);
  Descriptor its_output(-1);
  Descriptor its_errors(-1);
  if (!input) {
    open_pipe(its_input, to_child_);
    ::fcntl(to_child_.get(), F_SETFL, O_NONBLOCK);
  }
  open_pipe(from_child_, its_output);
  open_pipe(errors_from_child_, its_errors);
  const SignalDelay delay;
  process_ = start(command, variables,
                   {input.value_or(its_input.get()), its_output.get(), its_errors.get()});
  kill_on_signal(process_, true);
}

// It is not yet reaped, so its group is still its own.
bool ChildProcess::has_ended() const {
  siginfo_t info{};
  return ::waitid(P_PID, process_, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0;
}

ChildProcess::Event ChildProcess::talk(std::string_view text, bool until_line,
                                       Clock::time_point deadline) {
  constexpr std::size_t most_output = std::size_t{128} << 20;
  constexpr std::size_t most_errors = 4000;
  std::array<char, 65536> buffer;
  while (Clock::now() < deadline) {
    const bool is_over = has_ended();
    if (is_over) ::kill(-process_, SIGKILL);  // What it has left behind might write on.
    std::array<pollfd, 3> streams{{{text.empty() ? -1 : to_child_.get(), POLLOUT, 0},
                                   {from_child_.get(), POLLIN, 0},
                                   {errors_from_child_.get(), POLLIN, 0}}};
    // With its streams closed, only asking again tells that it has ended.
    const int milliseconds = from_child_.get() < 0 && errors_from_child_.get() < 0 ? 1 : 20;
    if (::poll(streams.data(), streams.size(), is_over ? 0 : milliseconds) == 0 && is_over) {
      return Event::ended;
    }
    if (streams[0].revents != 0) {
      const ssize_t sent = ::write(to_child_.get(), text.data(), text.size());
      if (sent < 0 && errno != EAGAIN) hang_up();
      text.remove_prefix(std::max<ssize_t>(sent, 0));
    }
    errors +=
        receive(errors_from_child_, streams[2], buffer).substr(0, most_errors - errors.size());
    const std::string_view received = receive(from_child_, streams[1], buffer);
    output += received;
    if (until_line && received.find('\n') != std::string_view::npos) return Event::done;
    if (output.size() > most_output) return Event::flooded;
  }
  return Event::late;
}

int ChildProcess::finish() {
  constexpr int signal_base = 128;
  if (!status_) {
    int status = 0;
    ::kill(-process_, SIGKILL);
    kill_on_signal(process_, false);
    ::waitpid(process_, &status, 0);
    status_ = WIFEXITED(status) ? WEXITSTATUS(status) : signal_base + WTERMSIG(status);
  }
  return *status_;
}

}  // namespace biocodec::cli

// Starts a peer's process, collects what it writes, and ends it in time.

#include "apps/cli/peer_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "apps/cli/descriptor.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/signals.hpp"

namespace biocodec::cli {
namespace {

using Clock = std::chrono::steady_clock;

std::vector<std::string> environment_for(const PeerRequest& request) {
  std::vector<std::string> variables{"BIOCODEC_KIND=" + request.kind,
                                     "BIOCODEC_TYPE=" + request.type,
                                     fmt::format("BIOCODEC_FROM={}", name_of(request.from)),
                                     fmt::format("BIOCODEC_TO={}", name_of(request.to))};
  const std::size_t own = variables.size();
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const auto has_its_name = [&](const std::string& variable) {
      return std::string_view(*entry).starts_with(variable.substr(0, variable.find('=') + 1));
    };
    if (std::ranges::none_of(std::span(variables).first(own), has_its_name)) {
      variables.emplace_back(*entry);
    }
  }
  return variables;
}

// In a process group of its own, so that its children can be killed with it.
pid_t start(std::string command, std::vector<std::string> variables,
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
  std::vector<char*> environment(variables.size() + 1);
  std::ranges::transform(variables, environment.begin(),
                         [](std::string& variable) { return variable.data(); });
  pid_t process = 0;
  errno = posix_spawn(&process, shell.c_str(), &actions, &attributes, arguments.data(),
                      environment.data());
  const int reason = errno;
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  errno = reason;
  if (reason != 0) throw io_failure(shell, "run");
  return process;
}

struct Pipe {
  Pipe() : ends(open()), reading(ends[0]), writing(ends[1]) {}
  static std::array<int, 2> open() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw io_failure("", "make a pipe");
    return ends;
  }

  std::array<int, 2> ends;
  Descriptor reading;
  Descriptor writing;
};

// Returns whether the process has ended in time. It is not yet reaped, so its group is still its
// own.
bool collect(pid_t process, std::array<pollfd, 2> streams, std::array<Bytes, 2>& received,
             Clock::time_point deadline) {
  constexpr std::size_t most_bytes = std::size_t{256} << 20;
  std::array<std::uint8_t, 65536> buffer;
  while (Clock::now() < deadline && !SignalDelay::is_waiting() &&
         received[0].size() + received[1].size() < most_bytes) {
    siginfo_t info{};
    const bool has_ended =
        ::waitid(P_PID, process, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0;
    const bool are_closed = streams[0].fd < 0 && streams[1].fd < 0;
    // With its streams closed, only asking again tells that it has ended.
    const int milliseconds = are_closed ? 1 : 20;
    if (::poll(streams.data(), streams.size(), has_ended ? 0 : milliseconds) == 0 && has_ended) {
      return true;
    }
    for (std::size_t k = 0; k < streams.size(); ++k) {
      if (streams[k].fd < 0 || streams[k].revents == 0) continue;
      const ssize_t size = ::read(streams[k].fd, buffer.data(), buffer.size());
      if (size <= 0) streams[k].fd = -1;
      received[k].insert(received[k].end(), buffer.begin(),
                         buffer.begin() + std::max<ssize_t>(size, 0));
    }
  }
  return false;
}

}  // namespace

PeerReply ask_peer(const std::string& command, const PeerRequest& request,
                   std::chrono::duration<double> limit) {
  const SignalDelay delay;
  const Descriptor input(::memfd_create("input", MFD_CLOEXEC));
  if (::pwrite(input.get(), request.input.data(), request.input.size(), 0) !=
      std::ssize(request.input)) {
    throw io_failure("", "pass on the input");
  }
  Pipe output;
  Pipe errors;
  const pid_t process = start(command, environment_for(request),
                              {input.get(), output.writing.get(), errors.writing.get()});
  output.writing.close();
  errors.writing.close();
  std::array<Bytes, 2> received;
  const bool has_ended =
      collect(process, {{{output.reading.get(), POLLIN, 0}, {errors.reading.get(), POLLIN, 0}}},
              received, Clock::now() + std::chrono::duration_cast<Clock::duration>(limit));
  int status = 0;
  ::kill(-process, SIGKILL);
  ::waitpid(process, &status, 0);

  PeerReply reply{PeerReply::Status::timed_out,
                  std::move(received[0]),
                  {received[1].begin(), received[1].end()}};
  // As the shell reports them: a command that cannot be run, and one that a signal has ended.
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  if (has_ended && (code == 126 || code == 127)) {
    throw Failure(
        usage_or_io, "",
        "cannot run the peer: " + printable(reply.message.substr(0, reply.message.find('\n'))));
  }
  const bool has_crashed =
      std::ranges::count(std::array{SIGILL, SIGABRT, SIGBUS, SIGFPE, SIGKILL, SIGSEGV},
                         code - 128) > 0;
  if (!has_ended) return reply;
  reply.status = has_crashed ? PeerReply::Status::crashed : PeerReply::Status::refused;
  if (code == 0) reply.status = PeerReply::Status::answered;
  return reply;
}

}  // namespace biocodec::cli

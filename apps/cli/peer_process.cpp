// Turns a request into a process or a line, and what comes back into a reply.

#include "apps/cli/peer_process.hpp"

#include <fmt/core.h>
#include <sys/mman.h>

#include <charconv>
#include <csignal>
#include <cstring>

#include "apps/cli/json.hpp"
#include "apps/cli/messages.hpp"

namespace biocodec::cli {
namespace {

using Status = PeerReply::Status;
using Event = ChildProcess::Event;

// Of a process that has ended, or is ended now.
PeerReply last_reply(ChildProcess& process, Event event) {
  // As the shell reports them: a command that cannot be run, and one that a signal has ended.
  constexpr int not_executable = 126;
  constexpr int not_found = 127;
  const int status = process.finish();
  const int signal = status - 128;
  if (event == Event::late) return {Status::timed_out};
  if (event == Event::flooded) return {Status::timed_out, {}, "it wrote without end"};
  if (status == not_executable || status == not_found) {
    throw Failure(
        usage_or_io, "",
        "cannot run the peer: " + printable(process.errors.substr(0, process.errors.find('\n'))));
  }
  if (signal > 0 && signal < NSIG) {
    return {
        Status::crashed,
        {},
        fmt::format("signal {}{}{}", signal, process.errors.empty() ? "" : "; ", process.errors)};
  }
  return {status == 0 ? Status::answered : Status::refused,
          {process.output.begin(), process.output.end()},
          process.errors};
}

// Absent if it is not one line of the protocol.
std::optional<PeerReply> parse_reply(std::string_view line) {
  if (line.find('\n') + 1 != line.size()) return std::nullopt;
  line = line.substr(0, line.find_last_not_of(" \r\n") + 1);
  const std::string_view word = line.substr(0, line.find(' '));
  std::string_view rest = line.substr(std::min(word.size() + 1, line.size()));
  if (word == "refused") return PeerReply{Status::refused, {}, std::string(rest)};
  if (word != "ok" || rest.size() % 2 != 0) return std::nullopt;
  PeerReply reply{Status::answered};
  for (; !rest.empty(); rest.remove_prefix(2)) {
    if (std::from_chars(rest.data(), rest.data() + 2, reply.output.emplace_back(), 16).ptr !=
        rest.data() + 2) {
      return std::nullopt;
    }
  }
  return reply;
}

}  // namespace

PeerProcesses::PeerProcesses(std::string command, bool by_lines,
                             std::chrono::duration<double> limit)
    : command_(std::move(command)),
      by_lines_(by_lines),
      limit_(std::chrono::duration_cast<ChildProcess::Clock::duration>(limit)) {}

PeerProcesses::~PeerProcesses() {
  const auto deadline = ChildProcess::Clock::now() + std::chrono::seconds(1);
  for (const auto& process : idle_) process->hang_up();
  for (const auto& process : idle_) process->talk("", false, deadline);
}

PeerReply PeerProcesses::ask(const PeerRequest& request) {
  return by_lines_ ? ask_by_a_line(request) : ask_a_new_process(request);
}

PeerReply PeerProcesses::ask_a_new_process(const PeerRequest& request) const {
  const Descriptor input(::memfd_create("input", MFD_CLOEXEC));
  if (::pwrite(input.get(), request.input.data(), request.input.size(), 0) !=
      std::ssize(request.input)) {
    throw io_failure("", "pass on the input");
  }
  ChildProcess process(
      command_,
      {"BIOCODEC_PROTOCOL=once", "BIOCODEC_KIND=" + request.kind, "BIOCODEC_TYPE=" + request.type,
       fmt::format("BIOCODEC_FROM={}", name_of(request.from)),
       fmt::format("BIOCODEC_TO={}", name_of(request.to))},
      input.get());
  return last_reply(process, process.talk("", false, ChildProcess::Clock::now() + limit_));
}

PeerReply PeerProcesses::ask_by_a_line(const PeerRequest& request) {
  std::unique_ptr<ChildProcess> process;
  if (const std::lock_guard lock(mutex_); !idle_.empty()) {
    process = std::move(idle_.back());
    idle_.pop_back();
  }
  if (!process) {
    process = std::make_unique<ChildProcess>(
        command_, std::vector<std::string>{"BIOCODEC_PROTOCOL=lines"}, std::nullopt);
  }
  const std::string line =
      fmt::format("{} {} {} {} {}\n", request.kind, request.type, name_of(request.from),
                  name_of(request.to), hex_digits(request.input));
  const Event event = process->talk(line, true, ChildProcess::Clock::now() + limit_);
  if (event != Event::done) {
    const PeerReply last = last_reply(*process, event);
    const bool has_quit = last.status == Status::answered || last.status == Status::refused;
    return has_quit ? PeerReply{Status::crashed, {}, "it ended with no reply; " + last.message}
                    : last;
  }
  const std::optional<PeerReply> reply = parse_reply(process->output);
  if (!reply) {
    return {
        Status::crashed,
        {},
        "its reply is not one line of 'ok HEX' or 'refused': " + process->output.substr(0, 100)};
  }
  process->output.clear();
  process->errors.clear();
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(process));
  return *reply;
}

}  // namespace biocodec::cli

// The two protocols by which the command talks to another implementation.
#pragma once

#include <memory>
#include <mutex>

#include "apps/cli/child_process.hpp"
#include "biocodec/interop.hpp"

namespace biocodec::cli {

class PeerProcesses {
 public:
  /// With `by_lines`, a process serves many requests; else one.
  PeerProcesses(std::string command, bool by_lines, std::chrono::duration<double> limit);
  PeerProcesses(const PeerProcesses&) = delete;
  PeerProcesses& operator=(const PeerProcesses&) = delete;
  ~PeerProcesses();

  /// Threads may call it at once. Throws Failure if the command cannot be run at all.
  PeerReply ask(const PeerRequest& request);

 private:
  PeerReply ask_a_new_process(const PeerRequest& request) const;
  PeerReply ask_by_a_line(const PeerRequest& request);

  std::string command_;
  bool by_lines_;
  ChildProcess::Clock::duration limit_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<ChildProcess>> idle_;
};

}  // namespace biocodec::cli

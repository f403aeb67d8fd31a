// Work on many files at once.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "apps/cli/commands.hpp"

namespace biocodec::cli {

/// What one file's work has to say.
struct Outcome {
  ExitStatus status = done;
  std::string output{};
  std::string messages{};
};

struct Tally {
  std::size_t done = 0;
  std::size_t bad_input = 0;
  std::size_t usage_or_io = 0;

  /// The worst.
  ExitStatus status() const;
};

/// Runs `work` for each index on `jobs` threads, prints the outcomes in order, and shows progress
/// if standard error is a terminal. A Failure from `work` is that file's outcome; one from printing
/// ends the batch and is thrown.
Tally run_batch(std::size_t count, unsigned jobs, const std::function<Outcome(std::size_t)>& work);

}  // namespace biocodec::cli

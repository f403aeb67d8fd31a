// Shares a batch's files among threads, and prints what they say in order.

#include "apps/cli/batch.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {
namespace {

class Batch {
 public:
  Batch(std::size_t count, const std::function<Outcome(std::size_t)>& work)
      : count_(count), work_(work), shows_progress_(count > 1 && ::isatty(STDERR_FILENO) != 0) {}

  void serve() {
    // A slow file holds back the printing of this many at most.
    constexpr std::size_t window = 1024;
    std::unique_lock lock(mutex_);
    try {
      while (true) {
        room_.wait(lock, [&] { return next_ < printed_ + window || thrown_; });
        if (next_ == count_ || thrown_) return;
        const std::size_t index = next_++;
        lock.unlock();
        Outcome outcome = attempt(index);
        lock.lock();
        waiting_.emplace(index, std::move(outcome));
        if (!thrown_) print_ready();
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      thrown_ = std::current_exception();
      room_.notify_all();
    }
  }

  Tally finish() {
    clear_progress();
    if (thrown_) std::rethrow_exception(thrown_);
    return tally_;
  }

 private:
  Outcome attempt(std::size_t index) const try {
    return work_(index);
  } catch (const Failure& failure) {
    return {failure.status(), "", error_line(failure)};
  }

  void print_ready() {
    for (; !waiting_.empty() && waiting_.begin()->first == printed_; ++printed_) {
      const Outcome outcome = std::move(waiting_.extract(waiting_.begin()).mapped());
      if (outcome.status == done) ++tally_.done;
      if (outcome.status == bad_input) ++tally_.bad_input;
      if (outcome.status == usage_or_io) ++tally_.usage_or_io;
      if (outcome.output.empty() && outcome.messages.empty()) continue;
      clear_progress();
      print_error(outcome.messages);
      print_output(outcome.output);
    }
    room_.notify_all();
    if (!shows_progress_) return;
    const auto now = std::chrono::steady_clock::now();
    if (now - last_progress_ < std::chrono::milliseconds(100)) return;
    last_progress_ = now;
    progress_is_shown_ = true;
    print_error(fmt::format("\r{} of {} files", printed_, count_));
  }

  void clear_progress() {
    if (std::exchange(progress_is_shown_, false)) print_error("\r\x1B[K");
  }

  std::size_t count_;
  const std::function<Outcome(std::size_t)>& work_;
  bool shows_progress_;

  std::mutex mutex_;
  std::condition_variable room_;
  std::size_t next_ = 0;
  std::size_t printed_ = 0;
  std::map<std::size_t, Outcome> waiting_;
  Tally tally_;
  std::exception_ptr thrown_;
  std::chrono::steady_clock::time_point last_progress_;
  bool progress_is_shown_ = false;
};

}  // namespace

ExitStatus Tally::status() const {
  if (usage_or_io > 0) return ExitStatus::usage_or_io;
  return bad_input > 0 ? ExitStatus::bad_input : ExitStatus::done;
}

Tally run_batch(std::size_t count, unsigned jobs, const std::function<Outcome(std::size_t)>& work) {
  Batch batch(count, work);
  const std::size_t threads =
      std::min<std::size_t>(count, jobs != 0 ? jobs : std::thread::hardware_concurrency());
  {
    std::vector<std::jthread> helpers;
    while (helpers.size() + 1 < threads) helpers.emplace_back([&] { batch.serve(); });
    batch.serve();
  }
  return batch.finish();
}

}  // namespace biocodec::cli

// A store of idle objects that threads share.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace biocodec::backends {

/// Keeps objects that are costly to set up between uses. Unlike thread_local ones, they are never
/// destroyed, so they also serve calls from a host's static and thread-local destructors.
template <class T>
class Pool {
 public:
  /// Null if none is idle.
  static std::unique_ptr<T> take() {
    Pool& pool = instance();
    const std::lock_guard lock(pool.mutex_);
    if (pool.idle_.empty()) return nullptr;
    std::unique_ptr<T> object = std::move(pool.idle_.back());
    pool.idle_.pop_back();
    return object;
  }

  /// For the next `take`, on any thread.
  static void put_back(std::unique_ptr<T> object) {
    Pool& pool = instance();
    const std::lock_guard lock(pool.mutex_);
    pool.idle_.push_back(std::move(object));
  }

 private:
  static Pool& instance() {
    static Pool& pool = *new Pool;
    return pool;
  }

  std::mutex mutex_;
  std::vector<std::unique_ptr<T>> idle_;
};

}  // namespace biocodec::backends

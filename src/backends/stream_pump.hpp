// The loop that all streaming decompressors share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>

#include "backends/interfaces.hpp"

namespace biocodec::backends {

/// What one call of a streaming coder did.
struct PumpStep {
  std::size_t produced = 0;
  bool finished = false;
  std::string fault{};
  bool restarted = false;  ///< One member has ended, and another follows.
};

/// Calls `step(space)` until the stream ends or has given more than `expected_size` bytes. The
/// buffer grows with what arrives, never by what a header claims.
template <class Step>
Expansion pump(std::size_t expected_size, Step step) {
  constexpr std::size_t first_buffer = 16384;
  Expansion result;
  std::size_t size = 0;
  while (size <= expected_size) {
    if (size == result.data.size()) {
      result.data.resize(std::min(expected_size + 1, std::max(first_buffer, 2 * size)));
    }
    const PumpStep done = step(std::span<std::uint8_t>(result.data).subspan(size));
    size += done.produced;
    result.fault = done.fault;
    if (done.finished || !done.fault.empty()) break;
    if (done.produced == 0 && !done.restarted) {
      result.fault = "the stream ends too early";
      break;
    }
  }
  result.data.resize(size);
  return result;
}

/// Whether zero bytes are all that is left, as blocking on a tape or in a container leaves them.
inline bool is_padding(ByteView rest) {
  return std::ranges::all_of(rest, [](std::uint8_t byte) { return byte == 0; });
}

/// The fault of that many bytes after the stream; empty for none.
inline std::string trailing_fault(std::size_t unread) {
  return unread == 0 ? "" : std::to_string(unread) + " bytes follow the end of the stream";
}

}  // namespace biocodec::backends

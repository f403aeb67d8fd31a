#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "biocodec/format.hpp"

namespace biocodec::runtime {

/// Appends bits, the highest first.
class BitWriter {
 public:
  /// Up to 64 bits.
  void put(std::uint64_t number, std::size_t bits) {
    if (bits > 32) {
      put(number >> 32, bits - 32);
      number &= 0xFFFF'FFFF;
      bits = 32;
    }
    pending_ = pending_ << bits | number;
    for (pending_bits_ += bits; pending_bits_ >= 8; pending_bits_ -= 8) {
      bytes_.push_back(static_cast<std::uint8_t>(pending_ >> (pending_bits_ - 8)));
    }
  }

  void put_bytes(ByteView more) {
    if (more.empty()) return;
    const std::size_t start = bytes_.size();
    bytes_.insert(bytes_.end(), more.begin(), more.end());
    if (pending_bits_ == 0) return;
    const auto shift = static_cast<unsigned>(pending_bits_);
    std::uint8_t* __restrict out = &bytes_[start];
    out[0] = static_cast<std::uint8_t>(pending_ << (8 - shift) | more[0] >> shift);
    for (std::size_t i = 1; i < more.size(); ++i) {
      out[i] = static_cast<std::uint8_t>((more[i - 1] << 8 | more[i]) >> shift);
    }
    pending_ = more.back();
  }

  void pad() { put(0, -pending_bits_ % 8); }
  void reserve(std::size_t more_bytes) {
    if (bytes_.size() + more_bytes > bytes_.capacity()) {
      bytes_.reserve(std::max(bytes_.size() + more_bytes, 2 * bytes_.size()));
    }
  }

  /// A complete encoding: whole bytes, and at least one (X.691, 11.1).
  Bytes finish() {
    pad();
    if (bytes_.empty()) bytes_.push_back(0);
    return std::move(bytes_);
  }

 private:
  Bytes bytes_;
  std::uint64_t pending_ = 0;
  std::size_t pending_bits_ = 0;
};

}  // namespace biocodec::runtime

// The output of PER.
#pragma once

#include <cstdint>

#include "base/bits.hpp"
#include "base/output_buffer.hpp"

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
    // `pending_` ends with the bits that fill no byte yet. They are moved to the top of a word and
    // stored whole; only the full bytes count as written, and the rest is stored again next time.
    //
    //     pending_   ...old bits | waiting | number        stored   waiting | number | zeros
    pending_ = pending_ << bits | number;
    pending_bits_ += bits;
    store_big_endian(out_.room(sizeof pending_), pending_ << 1 << (63 - pending_bits_));
    out_.advance(pending_bits_ / 8);
    pending_bits_ %= 8;
  }

  /// At any bit.
  void put_bytes(ByteView more) {
    if (more.empty()) return;
    put(more[0], 8);
    const std::span target(out_.room(more.size() - 1), more.size() - 1);
    if (pending_bits_ == 0) {
      std::ranges::copy(more.subspan(1), target.data());
    } else {
      shift_bytes(more.data(), static_cast<unsigned>(8 - pending_bits_), target);
    }
    out_.advance(target.size());
    pending_ = more.back();
  }

  std::size_t bit_count() const { return 8 * out_.size() + pending_bits_; }
  bool is_at_byte() const { return pending_bits_ == 0; }
  /// Zeros up to the next byte.
  void pad() { put(0, -pending_bits_ % 8); }
  void expect(std::size_t more_bytes) { out_.expect(more_bytes); }

  /// A complete encoding: whole bytes, and at least one (X.691, 11.1).
  Bytes finish() {
    pad();
    if (out_.size() == 0) put(0, 8);
    return out_.finish();
  }

 private:
  OutputBuffer out_;
  std::uint64_t pending_ = 0;
  std::size_t pending_bits_ = 0;
};

}  // namespace biocodec::runtime

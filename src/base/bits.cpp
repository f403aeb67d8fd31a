// Moves bytes that do not start on a byte's boundary.

#include "base/bits.hpp"

#include "base/wide_vectors.hpp"

namespace biocodec {

// Eight bytes at a time, with a mask to keep each to itself, so the order of bytes does not matter.
BIOCODEC_WIDE_VECTORS void shift_bytes(const std::uint8_t* __restrict in, unsigned shift,
                                       std::span<std::uint8_t> out) {
  // Each byte of the result is the low part of one byte and the high part of the next. For a shift
  // of 3:    in   aaaAAAAA bbbBBBBB cccCCCCC
  //          out  AAAAAbbb BBBBBccc
  // Eight bytes are shifted as one word, and `high` masks off what crosses into a neighbour.
  const std::uint64_t high = 0x0101'0101'0101'0101U * (0xFFU << shift & 0xFFU);
  std::uint8_t* __restrict target = out.data();
  for (std::size_t word = 0; word < out.size() / 8; ++word) {
    std::uint64_t own = 0;
    std::uint64_t next = 0;
    std::memcpy(&own, in + 8 * word, 8);
    std::memcpy(&next, in + 8 * word + 1, 8);
    own = (own << shift & high) | (next >> (8 - shift) & ~high);
    std::memcpy(target + 8 * word, &own, 8);
  }
  for (std::size_t i = out.size() / 8 * 8; i < out.size(); ++i) {
    target[i] = static_cast<std::uint8_t>(in[i] << shift | in[i + 1] >> (8 - shift));
  }
}

}  // namespace biocodec

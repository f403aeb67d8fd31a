// Bits and words in the order of the encodings: the highest first.
#pragma once

#include <bit>
#include <cstring>
#include <utility>

#include "biocodec/format.hpp"

namespace biocodec {

/// Between the machine's order of bytes and high byte first.
inline std::uint64_t big_endian(std::uint64_t word) {
  return std::endian::native == std::endian::little ? __builtin_bswap64(word) : word;
}

/// Eight bytes at any address, the highest first.
inline std::uint64_t load_big_endian(const std::uint8_t* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return big_endian(word);
}

inline void store_big_endian(std::uint8_t* bytes, std::uint64_t word) {
  word = big_endian(word);
  std::memcpy(bytes, &word, sizeof word);
}

/// Fills `out` with the bytes that start `shift` bits, 1 to 7, into `in`, which has one byte more.
void shift_bytes(const std::uint8_t* in, unsigned shift, std::span<std::uint8_t> out);

/// Up to 32 bits, which must be there, the highest first. Advances `position`.
[[gnu::always_inline]] inline std::uint32_t take_bits(ByteView bytes, std::size_t& position,
                                                      unsigned bits) {
  const std::size_t start = std::exchange(position, position + bits);
  // One load of eight bytes:   | passed | wanted | rest |
  // A shift to the left drops what is passed, and one to the right drops the rest.
  if (bits != 0 && start / 8 + sizeof(std::uint64_t) <= bytes.size()) {
    return static_cast<std::uint32_t>(load_big_endian(&bytes[start / 8]) << start % 8 >>
                                      (64 - bits));
  }
  std::uint64_t window = 0;
  for (std::size_t i = start / 8; i < (position + 7) / 8; ++i) window = window << 8 | bytes[i];
  return static_cast<std::uint32_t>(window >> (-position % 8) & ((std::uint64_t{1} << bits) - 1));
}

}  // namespace biocodec

// What the quick codecs ask of numbers and strings.
#pragma once

#include "asn1/runtime/ber/element.hpp"
#include "asn1/runtime/quick/plan.hpp"
#include "asn1/runtime/value/constraints.hpp"
#include "base/bits.hpp"

namespace biocodec::runtime {

/// Of 1 to 8 bytes of two's complement.
inline std::int64_t number_in(ByteView bytes) {
  std::uint64_t bits = bytes[0] < 0x80 ? 0 : ~std::uint64_t{0};
  for (const std::uint8_t byte : bytes) bits = bits << 8 | byte;
  return static_cast<std::int64_t>(bits);
}

/// Stores eight bytes, of which the first hold the number in its shortest form. Returns how many
/// those are.
inline std::size_t store_shortest(std::uint8_t* out, std::int64_t number) {
  const std::size_t size = der_integer_size(number);
  store_big_endian(out, static_cast<std::uint64_t>(number) << (64 - 8 * size));
  return size;
}

inline std::uint64_t offset_from(std::int64_t min, std::int64_t number) {
  return span_of({min, number});
}

/// Whether the node's INTEGER or ENUMERATED has that value.
inline bool is_sound_number(const Node& node, std::int64_t number) {
  return permits(node, number) && (node.shape == Shape::integer || node.name_of(number));
}

/// Whether it keeps to its constraints, and is in the form that a value holds.
bool is_sound_string(const Node& node, Octets string);

}  // namespace biocodec::runtime

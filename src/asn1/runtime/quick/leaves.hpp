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

inline bool has_named_bits(const Node& node) {
  return node.shape == Shape::bits && !node.body->numbers.empty();
}

/// Whether it keeps to its constraints, and is in the form that a value holds.
bool is_sound_string(const Node& node, Octets string);

/// The same, with the commonest cases inline.
[[gnu::always_inline]] inline bool is_sound_string(const Step& step, const Octets& string) {
  const Node& node = *step.node;
  std::uint8_t has_stray = step.stray_bytes != nullptr || node.shape == Shape::octets ? 0 : 1;
  if (step.stray_bytes != nullptr) {
    for (const std::uint8_t byte : string.bytes()) has_stray |= (*step.stray_bytes)[byte];
  }
  if (has_stray == 0) return permits(node, std::int64_t{string.size});
  if (node.shape == Shape::bits && !has_named_bits(node)) {
    return permits(node, static_cast<std::int64_t>(string.bit_count()));
  }
  return is_sound_string(node, string);
}

}  // namespace biocodec::runtime

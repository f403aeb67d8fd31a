// The identifier octets of X.690, 8.1.2, with which every element of BER starts.
//
//       7   6   5   4   3   2   1   0
//     +-------+---+-------------------+
//     | class | C |    tag number     |     C: the content is constructed
//     +-------+---+-------------------+
//
// A number from 31 on has all five bits set here, and follows in digits of seven bits, each but the
// last with its top bit set. A Tag has the same two bits of class at its own top.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "asn1/runtime/schema/tables.hpp"

namespace biocodec::runtime {

inline constexpr unsigned class_bits = 0xC0;
inline constexpr unsigned constructed_bit = 0x20;
inline constexpr unsigned number_bits = 0x1F;
/// In the place of the number: it follows in further octets.
inline constexpr unsigned high_tag_number = 0x1F;
inline constexpr unsigned more_digits_bit = 0x80;
inline constexpr unsigned digit_bits = 0x7F;
/// From the class in an octet to the class in a Tag.
inline constexpr unsigned class_shift = 24;

inline Tag number_of(Tag tag) { return tag & most_tag_number; }
inline Tag class_of(Tag tag) { return tag & ~most_tag_number; }
inline Tag class_in_octet(unsigned octet) { return (octet & class_bits) << class_shift; }
inline bool fits_one_octet(Tag tag) { return number_of(tag) < high_tag_number; }

/// The first identifier octet.
inline std::uint8_t leading_octet(Tag tag, bool constructed) {
  const unsigned form = constructed ? constructed_bit : 0;
  return static_cast<std::uint8_t>(class_of(tag) >> class_shift | form |
                                   std::min(number_of(tag), high_tag_number));
}

/// The identifier octets in their shortest form.
inline std::size_t der_tag_size(Tag tag) {
  std::size_t size = 1;
  for (Tag rest = fits_one_octet(tag) ? 0 : number_of(tag); rest != 0; rest >>= 7) ++size;
  return size;
}

/// Writes those, and returns the iterator after them.
template <class Out>
Out write_der_tag(Out out, Tag tag, bool constructed) {
  *out++ = leading_octet(tag, constructed);
  for (std::size_t rest = der_tag_size(tag) - 1; rest-- > 0;) {
    const unsigned digit = number_of(tag) >> (7 * rest) & digit_bits;
    *out++ = static_cast<std::uint8_t>(rest > 0 ? digit | more_digits_bit : digit);
  }
  return out;
}

}  // namespace biocodec::runtime

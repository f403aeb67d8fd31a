// Splitting BER into its elements.
#pragma once

#include <bit>
#include <cstddef>
#include <optional>

#include "asn1/runtime/ber/identifier.hpp"
#include "asn1/runtime/ber/length.hpp"
#include "asn1/runtime/trace.hpp"

namespace biocodec::runtime {

/// One tag, length and content (X.690, 8.1), by offsets into the input.
struct Element {
  Tag tag = 0;
  bool constructed = false;
  bool is_der = false;  ///< Whether its tag and length have their shortest, definite form.
  std::size_t tag_size = 0;
  std::size_t start = 0;
  std::size_t content = 0;
  std::size_t content_end = 0;
  std::size_t end = 0;  ///< After the end-of-contents octets, if it has them.

  Position position() const { return Position::at_byte(start); }
};

/// The contents octets of an INTEGER: its bits and a sign bit, in whole bytes.

inline std::size_t der_integer_size(std::int64_t number) {
  return std::bit_width(static_cast<std::uint64_t>(number < 0 ? ~number : number)) / 8U + 1;
}

/// Reads the header at `start`, and finds the element's end, which must lie within `limit`. Returns
/// the fault if there is one.
std::optional<Fault> split_any_element(ByteView input, std::size_t start, std::size_t limit,
                                       Element& element);

/// The same for a tag and a length of one octet each, as nearly all are. False for any other.
inline bool split_short_element(ByteView input, std::size_t start, std::size_t limit,
                                Element& element) {
  if (limit - start < 2 || (input[start] & number_bits) == high_tag_number ||
      input[start + 1] > std::min<std::size_t>(long_length_bit - 1, limit - start - 2)) {
    return false;
  }
  const unsigned first = input[start];
  const std::size_t end = start + 2 + input[start + 1];
  element = {.tag = class_in_octet(first) | (first & number_bits),
             .constructed = (first & constructed_bit) != 0,
             .is_der = true,
             .tag_size = 1,
             .start = start,
             .content = start + 2,
             .content_end = end,
             .end = end};
  return true;
}

}  // namespace biocodec::runtime

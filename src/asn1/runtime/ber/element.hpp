#pragma once

#include <bit>
#include <cstddef>
#include <optional>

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

inline std::size_t der_tag_size(Tag tag) {
  std::size_t size = 1;
  for (Tag rest = (tag & most_tag_number) < 31 ? 0 : tag & most_tag_number; rest != 0; rest >>= 7) {
    ++size;
  }
  return size;
}

inline std::size_t der_integer_size(std::int64_t number) {
  return std::bit_width(static_cast<std::uint64_t>(number < 0 ? ~number : number)) / 8U + 1;
}

/// Appends the identifier octets in their shortest form.
void append_der_tag(Bytes& out, Tag tag, bool constructed);

/// Reads the header at `start`, and finds the element's end, which must lie within `limit`. Returns
/// the fault if there is one.
std::optional<Fault> split_any_element(ByteView input, std::size_t start, std::size_t limit,
                                       Element& element);

/// Reads the header at `start`, unless it has this simplest of forms, as nearly all have.
inline bool split_short_element(ByteView input, std::size_t start, std::size_t limit,
                                Element& element) {
  if (limit - start < 2 || (input[start] & 0x1F) == 0x1F ||
      input[start + 1] > std::min<std::size_t>(0x7F, limit - start - 2)) {
    return false;
  }
  const unsigned first = input[start];
  const std::size_t end = start + 2 + input[start + 1];
  element = {(first & 0xC0) << 24 | (first & 0x1F),
             (first & 0x20) != 0,
             true,
             1,
             start,
             start + 2,
             end,
             end};
  return true;
}

}  // namespace biocodec::runtime

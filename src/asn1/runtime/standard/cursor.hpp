// The position of a reading of the standard encoding.
#pragma once

#include <algorithm>

#include "asn1/runtime/standard/rows.hpp"
#include "base/bits.hpp"

namespace biocodec::runtime {

/// How far a reading has come. A copy can try what follows without disturbing it.
struct Cursor {
  ByteView input;
  std::size_t position = 0;  ///< In bits, as is `end`.
  std::size_t end = 8 * input.size();
  Slots slots{};

  std::size_t bytes_left() const { return (end - position) / 8; }
  ByteView rest() const { return input.subspan(position / 8, bytes_left()); }
  /// What it is to read past `end`: a truncated input, or a fault within it.
  ErrorCategory overrun() const {
    return end == 8 * input.size() ? ErrorCategory::truncated : ErrorCategory::malformed;
  }
  /// The count or length that is remembered there; 0 if none was met.
  std::size_t number_in(int slot) const {
    return slots[slot].value == nullptr ? 0
                                        : static_cast<std::size_t>(number_at(slots[slot].value));
  }
  /// Whether the node's [TLV] tag comes next.
  bool has_tag(const Node& node) const {
    const Bytes& tag = node.layout.tlv_tag;
    return bytes_left() >= tag.size() && std::ranges::equal(rest().first(tag.size()), tag);
  }

  std::uint32_t take(unsigned bits) { return take_bits(input, position, bits); }
};

}  // namespace biocodec::runtime

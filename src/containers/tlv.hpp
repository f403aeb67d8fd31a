// The TLVs that containers are made of.
#pragma once

#include <optional>
#include <vector>

#include "base/unread_parts.hpp"
#include "biocodec/format.hpp"

namespace biocodec::containers {

/// One element of BER.
struct Tlv {
  std::uint64_t tag;  ///< Its bytes, as in 0x7F61.
  ByteView whole;
  ByteView content;
  std::size_t offset;

  /// Throws Error, with an offset, unless the content is a row of elements.
  std::vector<Tlv> children() const;
};

/// The first child of an element that is to have one. Throws Error if it has none.
Tlv only_child(const Tlv& parent, UnreadParts& unread);
void leave_unread(const Tlv& element, UnreadParts& unread);

/// Whether it is what a dump of a chip may end in: padding, 00 or FF, and the status 90 00.
bool is_chip_trailer(ByteView bytes);
/// The element that `bytes` starts with. Only such a trailer may follow it.
Tlv outermost(ByteView bytes);
/// Where its content starts, even if it is cut short.
std::optional<std::size_t> content_offset(ByteView bytes);

/// `tag` is its one or two bytes. The length has its shortest form.
Bytes to_tlv(std::uint16_t tag, ByteView content);

}  // namespace biocodec::containers

// The TLVs that containers are made of.
#pragma once

#include <optional>
#include <vector>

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

/// The element that `bytes` starts with. Only padding, 00 or FF, may follow it.
Tlv outermost(ByteView bytes);
/// Where its content starts, even if it is cut short.
std::optional<std::size_t> content_offset(ByteView bytes);

/// `tag` is its one or two bytes. The length has its shortest form.
Bytes to_tlv(std::uint16_t tag, ByteView content);

}  // namespace biocodec::containers

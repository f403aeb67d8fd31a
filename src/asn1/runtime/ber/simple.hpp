// Shortcuts for Node::is_simple and Node::simple_depth. They take only the one form that DER has,
// and leave all else to the general reader.
#pragma once

#include <optional>

#include "asn1/runtime/ber/element.hpp"
#include "asn1/runtime/value/value.hpp"

namespace biocodec::runtime {

/// The number, or 0 or 1 for a BOOLEAN. Absent unless it is in range and in its shortest form.
inline std::optional<std::int64_t> simple_der_value(const Node& node, ByteView contents) {
  if (contents.empty() || contents.size() > 7) return std::nullopt;
  std::int64_t number = contents[0] < 0x80 ? 0 : -1;
  for (const std::uint8_t byte : contents) number = number * 256 + byte;
  if (contents.size() != der_integer_size(number)) return std::nullopt;
  if (node.shape == Shape::boolean) {
    return number == 0 || number == -1 ? std::optional(-number) : std::nullopt;
  }
  return node.range.admits(number) ? std::optional(number) : std::nullopt;
}

/// Removes the element that `rest` starts with, which has a tag of one byte, and gives its
/// contents.
inline std::optional<ByteView> take_der_contents(ByteView& rest) {
  std::size_t head = 2;
  std::size_t size = rest[1];
  if (size >= long_length_bit) {
    head += size - long_length_bit;
    if (head < 3 || head > 4 || head > rest.size()) return std::nullopt;
    size = head == 3 ? rest[2] : rest[2] << 8 | rest[3];
    if (der_length_size(size) != head - 1) return std::nullopt;
  }
  if (size > rest.size() - head) return std::nullopt;
  const ByteView contents = rest.subspan(head, size);
  rest = rest.subspan(head + size);
  return contents;
}

/// If it returns false, the value is filled in part.
inline bool fill_simple_der(const Node& sequence, ByteView rest, void* at, Arena& arena) {
  for (const Node& member : sequence.children) {
    if (member.short_tag == 0) return false;
    if (rest.size() < 2 || rest[0] != member.short_tag) {
      if (member.optional) continue;
      return false;
    }
    void* part = add_member(at, member, arena);
    if (member.shape == Shape::boolean) {
      if (rest.size() < 3 || rest[1] != 1 || (rest[2] != 0x00 && rest[2] != 0xFF)) return false;
      flag_at(part) = rest[2] & 1;
      rest = rest.subspan(3);
      continue;
    }
    const auto contents = take_der_contents(rest);
    if (!contents) return false;
    if (member.shape == Shape::sequence) {
      if (!fill_simple_der(member, *contents, part, arena)) return false;
      continue;
    }
    const auto number = simple_der_value(member, *contents);
    if (!number) return false;
    number_at(part) = *number;
  }
  return rest.empty();
}

}  // namespace biocodec::runtime

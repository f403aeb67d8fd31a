// Values that are not constructed, as the text that XER, JER, XML and messages share.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "asn1/runtime/value/value.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {

/// 1, or that of a BMPString or UniversalString.
std::size_t character_size(const Node& node);

/// Calls `visit(code)` for each character of text that is well-formed.
template <class Visit>
void for_each_character(const Node& node, ByteView bytes, Visit visit) {
  if (node.descriptor->universal == universal::utf8_string) {
    for (std::string_view text = as_text(bytes); !text.empty();) visit(take_utf8(text));
    return;
  }
  const std::size_t size = character_size(node);
  for (; bytes.size() >= size; bytes = bytes.subspan(size)) {
    std::uint32_t code = 0;
    for (const std::uint8_t byte : bytes.first(size)) code = code << 8 | byte;
    visit(code);
  }
}

/// Decimal numbers, names of enumeration values, "true", "1.2.840", "0110" for bits, hexadecimal
/// for octets, UTF-8 for text. Throws Error for a REAL that has no exact text.
std::string leaf_text(const Node& node, void* value);

/// The reverse of leaf_text, with no regard to constraints. False if it is no text of that type.
bool parse_leaf(const Node& node, std::string_view text, void* value, Arena& arena);

/// What parse_leaf takes, for a message.
std::string lexical_form(const Node& node);

}  // namespace biocodec::runtime

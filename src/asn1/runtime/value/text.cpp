// Prints and parses the values that are not constructed.

#include "asn1/runtime/value/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "asn1/runtime/ber/identifier.hpp"
#include "asn1/runtime/value/real.hpp"
#include "base/binary_text.hpp"

namespace biocodec::runtime {
namespace {

bool is_absolute(const Node& node) { return node.descriptor->universal != universal::relative_oid; }

// X.690, 8.19: seven bits a byte, and the first two arcs as one.
std::string identifier_text(const Node& node, ByteView bytes) {
  std::vector<std::string> arcs;
  Bytes digits;
  for (const std::uint8_t byte : bytes) {
    digits.push_back(byte & digit_bits);
    if (byte >= more_digits_bit) continue;
    BigInteger arc = BigInteger::from_digits(std::exchange(digits, {}), 128);
    if (arcs.empty() && is_absolute(node)) {
      const std::int64_t first = std::min<std::int64_t>(arc.to_int64().value_or(80) / 40, 2);
      arcs.push_back(std::to_string(first));
      arc = arc - 40 * first;
    }
    arcs.push_back(arc.to_decimal());
  }
  return join(arcs, ".");
}

std::optional<Bytes> parse_identifier(const Node& node, std::string_view text) {
  constexpr std::size_t most_characters = 4 * BigInteger::most_bytes + 1;  // A byte may be ".127".
  std::vector<BigInteger> arcs;
  if (text.size() > most_characters) return std::nullopt;
  for (const std::string_view part : split(text, '.')) {
    const auto arc = BigInteger::from_decimal(part);
    if (!arc || !is_digit(part[0])) return std::nullopt;
    arcs.push_back(*arc);
  }
  if (is_absolute(node)) {
    if (arcs.size() < 2 || arcs[0] > 2 || (arcs[0] < 2 && arcs[1] >= 40)) return std::nullopt;
    arcs[1] = arcs[1] + 40 * arcs[0].to_int64().value_or(0);
    arcs.erase(arcs.begin());
  }
  Bytes bytes;
  for (const BigInteger& arc : arcs) {
    for (const std::uint8_t digit : arc.digits(128)) bytes.push_back(digit | more_digits_bit);
    bytes.back() &= digit_bits;
  }
  return bytes;
}

std::optional<Bytes> parse_characters(const Node& node, std::string_view text) {
  if (node.descriptor->universal == universal::utf8_string) return to_bytes(text);
  const std::size_t size = character_size(node);
  Bytes bytes;
  while (!text.empty()) {
    const std::uint64_t code = take_utf8(text);
    if (code >> (8 * size) != 0) return std::nullopt;
    for (std::size_t i = size; i-- > 0;) {
      bytes.push_back(static_cast<std::uint8_t>(code >> (8 * i)));
    }
  }
  return bytes;
}

std::optional<Bytes> parse_bits(std::string_view text, int& unused_bits) {
  Bytes bytes;
  unused_bits = 0;
  for (const char c : text) {
    if (is_space(c)) continue;
    if (c != '0' && c != '1') return std::nullopt;
    if (unused_bits == 0) bytes.push_back(0);
    unused_bits = (unused_bits + 7) % 8;
    bytes.back() |= static_cast<std::uint8_t>((c - '0') << unused_bits);
  }
  return bytes;
}

std::optional<Bytes> parse_bytes(const Node& node, std::string_view text, int& unused_bits) {
  switch (node.shape) {
    case Shape::integer: {
      const auto number = BigInteger::from_decimal(text);
      if (!number) return std::nullopt;
      return Bytes(number->bytes().begin(), number->bytes().end());
    }
    case Shape::real:
      return node.descriptor->is_decimal ? parse_decimal_real(text) : parse_real(text);
    case Shape::bits: return parse_bits(text, unused_bits);
    case Shape::identifier: return parse_identifier(node, text);
    case Shape::text: return parse_characters(node, text);
    case Shape::time: return to_bytes(text);
    default: return from_hex(text);
  }
}

}  // namespace

std::size_t character_size(const Node& node) {
  const Tag type = node.descriptor->universal;
  if (type == universal::bmp_string) return 2;
  return type == universal::universal_string ? 4 : 1;
}

std::string leaf_text(const Node& node, void* value) {
  if (node.shape == Shape::null) return "";
  if (node.shape == Shape::boolean) return flag_at(value) != 0 ? "true" : "false";
  if (node.is_number()) {
    const auto name =
        node.shape == Shape::enumerated ? node.name_of(number_at(value)) : std::nullopt;
    return name ? std::string(*name) : std::to_string(number_at(value));
  }
  const Octets& string = octets_at(value);
  const ByteView bytes = string.bytes();
  std::string text;
  switch (node.shape) {
    case Shape::integer: return BigInteger(bytes).to_decimal();
    case Shape::real: return real_text(bytes);
    case Shape::identifier: return identifier_text(node, bytes);
    case Shape::bits:
      for (std::size_t i = 0; i < string.bit_count(); ++i) text += string.bit(i) ? '1' : '0';
      return text;
    case Shape::text:
    case Shape::time:
      if (character_size(node) == 1 &&
          std::ranges::all_of(bytes, [](std::uint8_t byte) { return byte < 0x80; })) {
        return std::string(as_text(bytes));
      }
      for_each_character(node, bytes, [&](std::uint32_t code) { append_utf8(text, code); });
      return text;
    default: return to_hex(bytes);
  }
}

bool parse_leaf(const Node& node, std::string_view text, void* value, Arena& arena) {
  if (node.shape == Shape::null) return text.empty();
  if (node.shape == Shape::boolean) {
    flag_at(value) = text == "true" ? 1 : 0;
    return text == "true" || text == "false";
  }
  if (node.is_number()) {
    const auto number =
        node.shape == Shape::integer ? parse_integer(text) : node.number_named(text);
    number_at(value) = number.value_or(0);
    return number.has_value();
  }
  const auto bytes = parse_bytes(node, text, octets_at(value).unused_bits);
  if (bytes) octets_at(value).point_at(arena.copy(*bytes));
  return bytes.has_value();
}

std::string lexical_form(const Node& node) {
  switch (node.shape) {
    case Shape::boolean: return "true or false";
    case Shape::integer: return node.is_wide ? "a whole number" : "a whole number of up to 64 bits";
    case Shape::null: return "nothing";
    case Shape::real: return "a number";
    case Shape::bits: return "the digits 0 and 1";
    case Shape::identifier: return "an identifier such as 1.2.840";
    case Shape::text: return "characters that " + node.descriptor->type_name + " can hold";
    default: return "pairs of hexadecimal digits";
  }
}

}  // namespace biocodec::runtime

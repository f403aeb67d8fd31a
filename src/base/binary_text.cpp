// Writes and reads hexadecimal and base64.

#include "base/binary_text.hpp"

#include <algorithm>

#include "base/strings.hpp"

namespace biocodec {
namespace {

constexpr std::string_view hex_digits = "0123456789ABCDEF";
constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

// Fails if the bits left over amount to a whole digit, as the text has then been cut.
template <class ValueOf>
std::optional<Bytes> from_digits(std::string_view text, unsigned digit_bits, ValueOf value_of) {
  Bytes bytes;
  std::size_t pending = 0;
  unsigned pending_bits = 0;
  for (const char c : text) {
    if (is_space(c)) continue;
    const std::size_t value = value_of(c);
    if (value == std::string_view::npos) return std::nullopt;
    pending = (pending & 0xFF) << digit_bits | value;
    pending_bits += digit_bits;
    if (pending_bits >= 8) {
      pending_bits -= 8;
      bytes.push_back(static_cast<std::uint8_t>(pending >> pending_bits));
    }
  }
  if (pending_bits >= digit_bits) return std::nullopt;
  return bytes;
}

}  // namespace

std::string to_hex(ByteView bytes, std::string_view separator) {
  std::string text;
  for (const std::uint8_t byte : bytes) {
    if (!text.empty()) text += separator;
    text += hex_digits[byte >> 4];
    text += hex_digits[byte & 15];
  }
  return text;
}

std::optional<Bytes> from_hex(std::string_view text) {
  return from_digits(text, 4, [](char c) {
    return hex_digits.find(c >= 'a' && c <= 'f' ? static_cast<char>(c - 'a' + 'A') : c);
  });
}

std::string to_base64(ByteView bytes) {
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t in = 0, out = 0; in < bytes.size(); in += 3, out += 4) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - in);
    unsigned group = 0;
    for (std::size_t i = 0; i < 3; ++i) group = group << 8 | (i < count ? bytes[in + i] : 0U);
    for (std::size_t i = 0; i <= count; ++i) {
      text[out + i] = base64_digits[(group >> (18 - 6 * i)) & 63];
    }
  }
  return text;
}

std::optional<Bytes> from_base64(std::string_view text) {
  while (!text.empty() && (text.back() == '=' || is_space(text.back()))) text.remove_suffix(1);
  return from_digits(text, 6, [](char c) {
    if (c == '-') return base64_digits.find('+');
    return base64_digits.find(c == '_' ? '/' : c);
  });
}

}  // namespace biocodec

// Splitting, UTF-8, and text that is safe to print.

#include "base/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>

namespace biocodec {

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

std::vector<std::string_view> words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t start = text.find_first_not_of(separators); start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return parts;
}

bool has_word(std::string_view list, std::string_view word) {
  if (word.empty()) return false;
  for (std::size_t at = 0; (at = list.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (const std::string& part : parts) {
    if (&part != parts.data()) result += separator;
    result += part;
  }
  return result;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && is_digit(text[1])) text.remove_prefix(1);
  std::int64_t value = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc{} || result.ptr != end) return std::nullopt;
  return value;
}

// RFC 3629, 4.
std::size_t utf8_length(std::string_view text) {
  const ByteView bytes = as_bytes(text);
  if (bytes.empty()) return 0;
  if (bytes[0] < 0x80) return 1;
  const auto length = static_cast<std::size_t>(std::countl_one(bytes[0]));
  if (length < 2 || length > 4 || length > bytes.size()) return 0;
  std::uint32_t code = bytes[0] & (0x7FU >> length);
  for (const std::uint8_t byte : bytes.subspan(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3FU);
  }
  const std::uint32_t least = length == 2 ? 0x80 : 1U << (5 * length - 4);
  return code >= least && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? length : 0;
}

bool is_utf8(std::string_view text) {
  char all_bits = 0;
  for (const char c : text) all_bits = static_cast<char>(all_bits | c);
  if ((all_bits & 0x80) == 0) return true;
  while (const std::size_t length = utf8_length(text)) text.remove_prefix(length);
  return text.empty();
}

std::uint32_t take_utf8(std::string_view& text) {
  const ByteView bytes = as_bytes(text).first(std::max<std::size_t>(utf8_length(text), 1));
  std::uint32_t code = bytes.size() == 1 ? bytes[0] : bytes[0] & (0x7FU >> bytes.size());
  for (const std::uint8_t byte : bytes.subspan(1)) code = code << 6 | (byte & 0x3FU);
  text.remove_prefix(bytes.size());
  return code;
}

void append_utf8(std::string& text, std::uint32_t code) {
  // The first byte holds 7, 5, 4 or 3 bits of the code, and each further byte 6.
  unsigned more = 0;
  for (const std::uint32_t first_of_longer : {0x80, 0x800, 0x10000}) {
    more += code >= first_of_longer ? 1 : 0;
  }
  text += static_cast<char>(more == 0 ? code : 0xFF80U >> more | code >> (6 * more));
  for (unsigned i = more; i-- > 0;) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

const char* wide_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (start.size() < 4) return nullptr;
  if (start[1] == 0 && start[3] == 0) return start[2] == 0 ? "UTF-32LE" : "UTF-16LE";
  if (start[0] == 0 && start[2] == 0) return start[1] == 0 ? "UTF-32BE" : "UTF-16BE";
  return nullptr;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const ByteView bytes = as_bytes(text);
    const std::size_t length = utf8_length(text);
    const bool is_control =
        bytes[0] < 0x20 || bytes[0] == 0x7F || (length == 2 && bytes[0] == 0xC2 && bytes[1] < 0xA0);
    const bool escaped = length == 0 || is_control;
    result += escaped ? fmt::format("\\x{:02X}", bytes[0]) : std::string(text.substr(0, length));
    text.remove_prefix(escaped ? 1 : length);
  }
  return result;
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  return '"' + printable(text.substr(0, longest)) + (text.size() > longest ? "...\"" : "\"");
}

std::string at_place(const Place& place, std::string_view text) {
  std::string result;
  if (place.line != 0) {
    result = place.column != 0 ? fmt::format("line {}, column {}: ", place.line, place.column)
                               : fmt::format("line {}: ", place.line);
  } else if (place.offset) {
    result = fmt::format("byte {}: ", *place.offset);
  }
  if (!place.path.empty()) result += place.path + ": ";
  return result.append(text);
}

}  // namespace biocodec

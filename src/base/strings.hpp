// Helpers for text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"
#include "biocodec/text.hpp"

namespace biocodec {

/// The same memory, seen as the other type.
inline std::string_view as_text(ByteView bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline ByteView as_bytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline Bytes to_bytes(std::string_view text) { return {text.begin(), text.end()}; }

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// Without white space at either end.
std::string_view trim(std::string_view text);
/// Of ASCII letters alone.
std::string lower_case(std::string_view text);
/// All parts, also the empty ones.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The non-empty runs between any of `separators`.
std::vector<std::string_view> words(std::string_view text, std::string_view separators = " \t");
/// Whether `word` is one of those that spaces part in `list`.
bool has_word(std::string_view list, std::string_view word);
std::string join(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// Decimal, with an optional sign and nothing else.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// Whether a byte of UTF-8 has the form 10xxxxxx, and so starts no character.
inline bool is_utf8_continuation(char byte) { return (byte & 0xC0) == 0x80; }
/// The bytes of the first UTF-8 character, or 0 if there is none.
std::size_t utf8_length(std::string_view text);
bool is_utf8(std::string_view text);
/// Takes the first character off text that is UTF-8.
std::uint32_t take_utf8(std::string_view& text);
void append_utf8(std::string& text, std::uint32_t code);
/// From an encoding that iconv knows. With `is_prefix`, a character cut off at the end is no fault.
std::optional<std::string> recode_to_utf8(std::string_view source, const char* encoding,
                                          bool is_prefix = false);
/// UTF-16 or UTF-32, by a byte-order mark or zero bytes. Null for encodings of single bytes.
const char* wide_encoding(std::string_view start);

/// Printable, shortened if long, and in quotation marks.
std::string quote(std::string_view text);

/// "line 3, column 7: a.b: text", or "byte 12: a.b: text", as far as the place is known.
std::string at_place(const Place& place, std::string_view text);

}  // namespace biocodec

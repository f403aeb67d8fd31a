// Finds a text's character encoding and line ends.

#include "capture/text_input.hpp"

#include <algorithm>

#include "base/strings.hpp"

namespace biocodec::capture {
namespace {

// Line ends become "\n", and the full-width forms that East Asian keyboards give become ASCII.
std::string normalized(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    const ByteView rest = as_bytes(text.substr(i));
    if (rest[0] == '\r') {
      if (!text.substr(i).starts_with("\r\n") && !text.substr(i).starts_with("\r\r\n")) {
        result += '\n';
      }
      continue;
    }
    // U+FF01 to U+FF5E are "!" to "~".
    const int ascii =
        rest[0] == 0xEF && rest.size() >= 3 ? (rest[1] - 0xBC) * 64 + rest[2] - 0x60 : 0;
    const bool is_full_width = ascii >= '!' && ascii <= '~';
    result += is_full_width ? static_cast<char>(ascii) : text[i];
    if (is_full_width) i += 2;
  }
  return result;
}

}  // namespace

std::optional<std::string> decode_text(ByteView bytes, bool is_prefix) {
  constexpr std::string_view byte_order_mark = "\ufeff";
  constexpr char dos_end_of_file = 0x1A;
  std::string_view source = as_text(bytes);
  std::optional<std::string> recoded;
  if (const char* encoding = wide_encoding(source)) {
    recoded = recode_to_utf8(source, encoding, is_prefix);
    if (!recoded) return std::nullopt;
    source = *recoded;
  }
  if (source.ends_with(dos_end_of_file)) source.remove_suffix(1);
  const auto is_control = [](char c) {
    return static_cast<unsigned char>(c) < ' ' && !is_space(c) && c != '\x1B';
  };
  if (std::ranges::any_of(source, is_control)) return std::nullopt;
  if (!source.starts_with(byte_order_mark) && !is_utf8(source)) {
    // Channel names and numbers are ASCII, so a wrong guess can only garble a title.
    recoded = recode_to_utf8(source, "WINDOWS-1252", is_prefix);
    if (recoded) source = *recoded;
  }
  while (source.starts_with(byte_order_mark)) source.remove_prefix(byte_order_mark.size());
  return normalized(source);
}

std::optional<std::string> start_as_text(ByteView bytes, std::size_t probe_size) {
  return decode_text(bytes.first(std::min(bytes.size(), probe_size)), true);
}

bool starts_as_xml(ByteView bytes) {
  constexpr std::string_view declaration_in_ebcdic = "\x4C\x6F\xA7\x94";
  const auto text = start_as_text(bytes, 1024);
  return (text && trim(*text).starts_with('<')) ||
         as_text(bytes).starts_with(declaration_in_ebcdic);
}

}  // namespace biocodec::capture

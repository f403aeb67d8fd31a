#include "api/text_input.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <memory>

#include "glue/text/strings.hpp"

namespace biocodec::api {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> recode(std::string_view source, const char* encoding, bool is_prefix) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return std::nullopt;
  const std::unique_ptr<void, decltype(&iconv_close)> owner(handle, iconv_close);
  std::string text(3 * source.size(), '\0');
  char* in = const_cast<char*>(source.data());  // iconv does not write to it.
  char* out = text.data();
  std::size_t in_left = source.size();
  std::size_t out_left = text.size();
  iconv(handle, &in, &in_left, &out, &out_left);
  if (in_left != 0 && !(is_prefix && errno == EINVAL)) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

// Null for encodings of single bytes.
const char* wide_encoding(std::string_view start) {
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (start.size() < 4) return nullptr;
  if (start[1] == 0 && start[3] == 0) return start[2] == 0 ? "UTF-32LE" : "UTF-16LE";
  if (start[0] == 0 && start[2] == 0) return start[1] == 0 ? "UTF-32BE" : "UTF-16BE";
  return nullptr;
}

// Line ends become "\n", and the full-width forms that East Asian keyboards give become ASCII.
std::string normalized(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    const ByteView rest = glue::as_bytes(text.substr(i));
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
  std::string_view source = glue::as_text(bytes);
  std::optional<std::string> recoded;
  if (const char* encoding = wide_encoding(source)) {
    recoded = recode(source, encoding, is_prefix);
    if (!recoded) return std::nullopt;
    source = *recoded;
  }
  if (source.ends_with(dos_end_of_file)) source.remove_suffix(1);
  const auto is_control = [](char c) {
    return static_cast<unsigned char>(c) < ' ' && !glue::is_space(c) && c != '\x1B';
  };
  if (std::ranges::any_of(source, is_control)) return std::nullopt;
  if (!source.starts_with(byte_order_mark) && !glue::is_utf8(source)) {
    // Channel names and numbers are ASCII, so a wrong guess can only garble a title.
    recoded = recode(source, "WINDOWS-1252", is_prefix);
    if (recoded) source = *recoded;
  }
  while (source.starts_with(byte_order_mark)) source.remove_prefix(byte_order_mark.size());
  return normalized(source);
}

}  // namespace biocodec::api

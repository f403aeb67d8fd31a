// Turns other character encodings into UTF-8, with iconv.

#include <iconv.h>

#include <cerrno>
#include <memory>

#include "base/strings.hpp"

namespace biocodec {

std::optional<std::string> recode_to_utf8(std::string_view source, const char* encoding,
                                          bool is_prefix) {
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

}  // namespace biocodec

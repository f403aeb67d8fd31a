// In place of base/recoding.cpp, as iconv's tables would make the module much larger.

#include <emscripten.h>

#include "base/strings.hpp"

// Returns the size, or -1.
// clang-format off
EM_JS(int, decode_with_host, (const char* source, int size, const char* encoding, bool is_prefix, char* target), {
  const name = UTF8ToString(encoding);
  const bytes = HEAPU8.slice(source, source + size);
  try {
    let text = "";
    if (name.startsWith("UTF-32")) {
      const view = new DataView(bytes.buffer);
      for (let at = 0; at < size; at += 4) text += String.fromCodePoint(view.getUint32(at, name.endsWith("LE")));
    } else {
      text = new TextDecoder(name, {fatal: true, ignoreBOM: true}).decode(bytes, {stream: !!is_prefix});
    }
    return new TextEncoder().encodeInto(text, HEAPU8.subarray(target, target + 3 * size)).written;
  } catch (error) {
    return -1;
  }
})
// clang-format on

namespace biocodec {

std::optional<std::string> recode_to_utf8(std::string_view source, const char* encoding,
                                          bool is_prefix) {
  std::string text(3 * source.size(), '\0');
  const int size = decode_with_host(source.data(), static_cast<int>(source.size()), encoding,
                                    is_prefix, text.data());
  if (size < 0) return std::nullopt;
  text.resize(static_cast<std::size_t>(size));
  return text;
}

}  // namespace biocodec

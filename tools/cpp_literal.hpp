#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

namespace biocodec::tools {

/// A std::string_view literal of any bytes, broken after each of their lines.
inline std::string cpp_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '\n') {
      literal += "\\n\"\n    \"";
    } else if (c == '"' || c == '\\') {
      literal += {'\\', c};
    } else if (c < ' ' || c > '~') {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    } else {
      literal += c;
    }
  }
  return literal + "\"sv";
}

}  // namespace biocodec::tools

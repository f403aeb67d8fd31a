// Binary records that travel as text.
#pragma once

#include <span>
#include <string_view>

#include "biocodec/format.hpp"

namespace biocodec::capture {

/// What could be read of text in one wrapping.
struct WrappedBytes {
  Bytes bytes;
  std::size_t bad_line = 0;  ///< Where the text stops being that wrapping; 0 if it does not.
};

struct TextWrapping {
  const char* name;
  /// Takes any text. Throws Error only for a limit.
  WrappedBytes (*read)(std::string_view text, const Limits& limits);
};

/// Hex dumps and base64, in the order in which to try them.
std::span<const TextWrapping> text_wrappings();

}  // namespace biocodec::capture

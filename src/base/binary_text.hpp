// Hexadecimal and base64 (RFC 4648). The readers skip white space.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "biocodec/format.hpp"

namespace biocodec {

/// In capitals, with `separator` between the bytes.
std::string to_hex(ByteView bytes, std::string_view separator = "");
/// Absent unless it is pairs of digits.
std::optional<Bytes> from_hex(std::string_view text);

/// With padding, on one line.
std::string to_base64(ByteView bytes);
/// Also takes the URL alphabet and missing padding.
std::optional<Bytes> from_base64(std::string_view text);

}  // namespace biocodec

// Text files as people's programs save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "biocodec/format.hpp"

namespace biocodec::capture {

/// As UTF-8 with "\n" between lines, from what a byte-order mark or zero bytes show; Windows-1252
/// if it is no Unicode. Absent if the bytes are not text. With `is_prefix`, a character cut off at
/// the end is no fault.
std::optional<std::string> decode_text(ByteView bytes, bool is_prefix = false);

}  // namespace biocodec::capture

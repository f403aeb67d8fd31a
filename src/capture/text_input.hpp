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

/// `decode_text` of the first `probe_size` bytes.
std::optional<std::string> start_as_text(ByteView bytes, std::size_t probe_size);

/// In any encoding that XML may have.
bool starts_as_xml(ByteView bytes);

}  // namespace biocodec::capture

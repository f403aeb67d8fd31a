#pragma once

#include <optional>
#include <string_view>

#include "biocodec/format.hpp"

// Binary records that travel as text.
namespace biocodec::capture {

/// The kind of record that bytes start as, if any.
using KindFinder = std::optional<Kind> (*)(ByteView);

/// The bytes of a hex dump or of base64 text, if they start like a record or `any_content` is set.
/// Throws Error for text that starts as a record's dump and then breaks off.
std::optional<Bytes> unwrap_text(std::string_view text, bool any_content, KindFinder kind_of,
                                 const Limits& limits);

}  // namespace biocodec::capture

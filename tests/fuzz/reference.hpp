// asn1c as a second opinion.
#pragma once

#include <optional>

#include "biocodec/format.hpp"

namespace biocodec::fuzz {

/// Through asn1c's generated codec alone: from UPER, DER or XER to UPER or DER. Absent if it
/// refuses.
std::optional<Bytes> recode_with_asn1c(Kind kind, ByteView input, Encoding from, Encoding to);

}  // namespace biocodec::fuzz

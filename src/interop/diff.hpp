// Differences between two records.
#pragma once

#include "asn1/runtime/codecs.hpp"
#include "biocodec/interop.hpp"

namespace biocodec::interop {

/// Of two values of one type. Long runs of items that differ are folded.
std::vector<ValueDifference> diff_values(const runtime::Value& left, const runtime::Value& right);

/// Compares what the values lack of their inputs, and adds to `found`. Returns the path of a part
/// that cannot be compared, as the two encodings hold it in different forms.
std::optional<std::string> diff_opaque_parts(const runtime::Source& left,
                                             const runtime::Source& right,
                                             std::vector<ValueDifference>& found);

/// For two inputs that read as `value`. Absent if their bytes are the same.
std::optional<BitDifference> diff_bits(const runtime::Source& left, const runtime::Source& right,
                                       const runtime::Value& value);

}  // namespace biocodec::interop

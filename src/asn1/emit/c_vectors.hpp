// The values that a C codec is tested with. tools/c-codec/check_vectors.c describes their file.
#pragma once

#include "asn1/emit/forest.hpp"

namespace biocodec::emit {

/// For each type: every alternative and enumeration value, each optional member, the ends of each
/// range, and a few values at random.
std::string vectors_text(const Forest& forest);

}  // namespace biocodec::emit

// ITU-T X.691, unaligned and aligned. The two differ in padding, and in the widths of some numbers
// and characters.
#pragma once

#include "asn1/runtime/codecs.hpp"

namespace biocodec::runtime {

ReadFunction read_uper;
/// Takes empty strings with or without padding; see aligned_reader.cpp.
ReadFunction read_aper;
ReadFunction read_aper_unpadded;
WriteFunction write_uper;
WriteFunction write_aper;

}  // namespace biocodec::runtime

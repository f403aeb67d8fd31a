#pragma once

#include "runtime/codecs.hpp"

// ITU-T X.691, unaligned and aligned. The two differ in padding, and in the widths of some numbers
// and characters.
namespace biocodec::runtime {

ReadFunction read_per;
WriteFunction write_uper;
WriteFunction write_aper;

}  // namespace biocodec::runtime

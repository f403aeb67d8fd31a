#pragma once

#include "runtime/schema/type.hpp"

namespace biocodec::runtime {

/// Takes sizes and offsets from asn1c's descriptors, so that values of `root` are its C structs.
void adopt_c_structs(Node& root, asn_TYPE_descriptor_s& descriptor);

}  // namespace biocodec::runtime

// Lets the runtime read and write the C structs that asn1c has generated, in place.
#pragma once

#include "asn1/runtime/schema/type.hpp"

namespace biocodec::glue {

/// Takes sizes and offsets from asn1c's descriptors, so that values of `root` are its C structs. An
/// INTEGER is held as asn1c holds it, in a long or as bytes. Throws an Error, with file and line,
/// for any member that asn1c holds in a way that the runtime does not.
void adopt_c_structs(runtime::Node& root, asn_TYPE_descriptor_s& descriptor);

}  // namespace biocodec::glue

// XML under an XSD, driven by the type's bindings.
#pragma once

#include "asn1/runtime/codecs.hpp"

namespace biocodec::runtime {

/// Validates, then binds.
ReadFunction read_xml;
/// Does not consult the XSD, but checks all constraints of the ASN.1 module.
ReadFunction bind_xml;
/// Throws Error for a value that the XSD would refuse.
WriteFunction write_xml;

}  // namespace biocodec::runtime

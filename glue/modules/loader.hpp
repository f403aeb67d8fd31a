#pragma once

#include "glue/modules/interfaces.hpp"

// Each function loads its module once, and throws Error if that fails.
namespace biocodec::glue {

const XmlModule& xml_library();
const XsdModule& xsd_validator();
const CompressionModule& compressor(Compression algorithm);

}  // namespace biocodec::glue

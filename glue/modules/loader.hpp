#pragma once

#include "glue/modules/interfaces.hpp"

// Each function loads its module once, and throws Error if that fails.
namespace biocodec::glue {

const XmlParserModule& xml_parser();
const XsdModule& xsd_validator();
const CompressionModule& compressor(Compression algorithm);

}  // namespace biocodec::glue

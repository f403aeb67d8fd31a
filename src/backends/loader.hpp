#pragma once

#include "backends/interfaces.hpp"

// Each function finds its back end once. It throws an `unsupported` Error if the build has left it
// out, and a `system` Error if its module cannot be loaded.
namespace biocodec::backends {

const XmlBackend& xml_backend();
const XsdBackend& xsd_backend();
const CompressionBackend& compression_backend(Compression algorithm);

}  // namespace biocodec::backends

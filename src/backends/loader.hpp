// Each function finds its back end once. It throws an `unsupported` Error if the build has left it
// out, and a `system` Error if its module cannot be loaded.
#pragma once

#include "backends/interfaces.hpp"

namespace biocodec::backends {

/// Each loads its back end at the first call. Throws Error if it is left out or cannot be loaded.
const XmlBackend& xml_backend();
const XsdBackend& xsd_backend();
const CompressionBackend& compression_backend(Compression algorithm);

}  // namespace biocodec::backends

// A look at a payload before libarchive gets it.
#pragma once

#include <cstddef>
#include <string>

#include "biocodec/time_series.hpp"

namespace biocodec::backends {

/// libarchive allocates whatever a header asks for, and tells neither an entry's method nor where
/// the archive ends. This looks at the few bytes that decide these before libarchive sees them.
struct ArchiveDemand {
  enum class Container { compress, zip, seven_zip };

  Container container = Container::compress;
  std::size_t memory = 0;  ///< For the PPMd model.
  std::string fault{};     ///< Why the payload is not what `algorithm` calls for.
};

/// Takes any bytes, and reads no further than headers and directories.
ArchiveDemand demand_of(Compression algorithm, ByteView payload);

}  // namespace biocodec::backends

// The parameters object of the compact format, where it comes apart from its data.
#pragma once

#include "biocodec/time_series.hpp"

namespace biocodec::glue {

struct Parameters {
  CompactDetails details;
  bool has_descriptions;
};

/// Reads a compact parameters object (B1) of either edition on its own.
Parameters read_parameters(ByteView parameters, const Limits& limits);

}  // namespace biocodec::glue

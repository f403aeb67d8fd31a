#pragma once

#include <map>

#include "formats/measurements.hpp"

namespace biocodec::formats {

/// Adds each measured channel to `series` as counts, with a scale if its unit is known.
void quantize(const std::map<Channel, Measured>& channels, TimeSeries& series,
              Diagnostics& warnings);

}  // namespace biocodec::formats

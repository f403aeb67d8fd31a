#pragma once

#include "signature/capture/measurements.hpp"

namespace biocodec::signature {

/// Adds each measured channel to `series` as counts, with a scale if its unit is known.
void quantize(const std::map<Channel, Measured>& channels, TimeSeries& series, Warnings& warnings);

}  // namespace biocodec::signature

// From measured values to the counts of a record.
#pragma once

#include <map>

#include "capture/measurements.hpp"

namespace biocodec::capture {

/// Adds each measured channel to `series` as counts, with a scale if its unit is known.
void quantize(const std::map<Channel, Measured>& channels, TimeSeries& series,
              Diagnostics& warnings);

/// Whether some origin and factor make all of them whole counts of 16 bits.
bool fit_without_rounding(const std::vector<double>& values);

}  // namespace biocodec::capture

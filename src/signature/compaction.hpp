// Between the counts of Kind::full and the one-byte counts of Kind::compact (19794-7, 9.4).
#pragma once

#include "biocodec/time_series.hpp"

namespace biocodec::signature {

/// Thins the samples if there are more than `limits` allows. Reports each channel's greatest error.
TimeSeries to_compact(const TimeSeries& full, const CompactDetails& limits, Diagnostics& warnings);

/// Turns the steps of T into times.
void from_compact(TimeSeries& series, Diagnostics& warnings);

}  // namespace biocodec::signature

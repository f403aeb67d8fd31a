// The measures behind 19794-11, C.2 and C.3.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "biocodec/time_series.hpp"

namespace biocodec::signature {

/// How often a stroke crosses itself and so closes a loop.
std::size_t count_loops(const TimeSeries& series);

/// For each signing, the root mean square of its features' relative distances from their medians.
std::vector<double> variabilities(std::span<const TimeSeries> signatures);

}  // namespace biocodec::signature

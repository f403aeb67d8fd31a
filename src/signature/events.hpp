// Between a time series with the units of Kind::full and the events of 19794-11, clause 7.
#pragma once

#include <cstddef>
#include <vector>

#include "biocodec/processed.hpp"
#include "biocodec/time_series.hpp"

namespace biocodec::signature {

struct SampleEvent {
  std::size_t sample;
  Event event;  ///< Its time is not set.
};

/// From the first pen-down to the last pen-up. Throws Error unless `smoothing` is odd, 1 to 255.
std::vector<SampleEvent> find_events(const TimeSeries& series, int smoothing);

/// `smoothing` is M of 19794-11, 7.2.3. Throws Error if the pen never touches.
EventSeries derive_events(const TimeSeries& series, int smoothing, Diagnostics& warnings);

struct Estimate {
  TimeSeries series;
  std::vector<SampleEvent> events;  ///< Where each event has ended up.
};

/// A series through the events, monotone between any two of them.
Estimate estimate_series(const EventSeries& source, Diagnostics& warnings);

}  // namespace biocodec::signature

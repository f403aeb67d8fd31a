// Where the pen is down and what time it is, in a series with the units of Kind::full.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "biocodec/time_series.hpp"

namespace biocodec::signature {

/// Indices of samples.
struct Stroke {
  std::size_t down;
  std::size_t last_contact;
  std::size_t up;  ///< With a force channel, the sample after the last contact if there is one.
};

/// By S wherever that shows a stroke, else as below.
std::vector<Stroke> find_strokes(const TimeSeries& series);
/// By F, as 19794-11 has it; by S if F is absent or shows fewer strokes; with neither, one stroke.
std::vector<Stroke> find_event_strokes(const TimeSeries& series);

struct Timeline {
  std::vector<std::int64_t> ticks;  ///< Since the first sample.
  std::optional<double> ticks_per_second;
};

/// From T, or else DT. Absent if the series has neither.
std::optional<Timeline> timeline_of(const TimeSeries& series);

/// Throws Error, saying that `purpose` needs it, if the channel has no values.
const Column& required_values(const TimeSeries& series, Channel channel, const char* purpose);

/// 1 if the channel has no scale.
double counts_per_unit(const TimeSeries& series, Channel channel);

struct Point {
  double x;
  double y;
};

/// In millimetres if both X and Y have a scale, else in counts.
std::vector<Point> positions_of(const TimeSeries& series, const char* purpose);

struct Box {
  Point low;
  Point high;

  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
};

/// Around the ink, or around all positions if there is none.
Box bounds_of(const std::vector<Point>& positions, const std::vector<Stroke>& strokes);

}  // namespace biocodec::signature

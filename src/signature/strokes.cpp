// Finds where the pen is down, and the time of each sample.

#include "signature/strokes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "signature/model/channels.hpp"

namespace biocodec::signature {
namespace {

// Each run of non-zero values, with `up` on its last sample.
std::vector<Stroke> runs_of(const Column* column) {
  std::vector<Stroke> runs;
  for (std::size_t i = 0; column != nullptr && i < column->size(); ++i) {
    if ((*column)[i] == 0) continue;
    if (i == 0 || (*column)[i - 1] == 0) runs.push_back({i, i, i});
    runs.back().last_contact = runs.back().up = i;
  }
  return runs;
}

}  // namespace

std::vector<Stroke> find_strokes(const TimeSeries& series) {
  std::vector<Stroke> strokes = runs_of(model::values_of(series, Channel::s));
  if (strokes.empty()) return find_event_strokes(series);
  // 19794-7, 7.8: S is still 0 where the pen lands. A writer that starts with 1 does not keep to
  // that.
  if (strokes.front().down == 0) return strokes;
  for (Stroke& stroke : strokes) --stroke.down;
  return strokes;
}

std::vector<Stroke> find_event_strokes(const TimeSeries& series) {
  const std::size_t count = series.sample_count();
  const Column* force = model::values_of(series, Channel::f);
  const Column* state = model::values_of(series, Channel::s);
  if (count == 0) return {};
  if (force == nullptr && state == nullptr) return {{0, count - 1, count - 1}};
  std::vector<Stroke> by_force = runs_of(force);
  std::vector<Stroke> by_state = runs_of(state);
  if (by_state.size() > by_force.size()) {
    // 19794-7, 7.8: S is still 0 on the sample where the pen lands.
    for (Stroke& stroke : by_state) stroke.down -= stroke.down > 0 ? 1 : 0;
    return by_state;
  }
  for (Stroke& stroke : by_force) stroke.up = std::min(stroke.up + 1, count - 1);
  return by_force;
}

std::optional<Timeline> timeline_of(const TimeSeries& series) {
  const Column* time = model::values_of(series, Channel::t);
  const ChannelData* source = series.find(time != nullptr ? Channel::t : Channel::dt);
  if (source == nullptr) return std::nullopt;
  Timeline timeline{std::vector<std::int64_t>(series.sample_count()), {}};
  if (source->scale) timeline.ticks_per_second = source->scale->counts_per_unit();
  for (std::size_t i = 1; i < timeline.ticks.size(); ++i) {
    if (time != nullptr) {
      timeline.ticks[i] = (*time)[i] - (*time)[0];
    } else {
      timeline.ticks[i] = timeline.ticks[i - 1] + (source->constant ? 1 : source->values[i]);
    }
  }
  return timeline;
}

const Column& required_values(const TimeSeries& series, Channel channel, const char* purpose) {
  const Column* values = model::values_of(series, channel);
  if (values != nullptr && !values->empty()) return *values;
  throw Error(ErrorCategory::unrepresentable,
              fmt::format("{} needs values in channel {}", purpose, model::info(channel).name));
}

double counts_per_unit(const TimeSeries& series, Channel channel) {
  const ChannelData* data = series.find(channel);
  return data != nullptr && data->scale ? data->scale->counts_per_unit() : 1;
}

std::vector<Point> positions_of(const TimeSeries& series, const char* purpose) {
  model::require_equal_columns(series);
  const Column& x = required_values(series, Channel::x, purpose);
  const Column& y = required_values(series, Channel::y, purpose);
  const bool calibrated =
      series.channels.at(Channel::x).scale && series.channels.at(Channel::y).scale;
  const double x_scale = calibrated ? counts_per_unit(series, Channel::x) : 1;
  const double y_scale = calibrated ? counts_per_unit(series, Channel::y) : 1;
  std::vector<Point> positions(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) positions[i] = {x[i] / x_scale, y[i] / y_scale};
  return positions;
}

Box bounds_of(const std::vector<Point>& positions, const std::vector<Stroke>& strokes) {
  if (strokes.empty()) {
    return bounds_of(positions, {{0, positions.size() - 1, positions.size() - 1}});
  }
  Box box{positions[strokes[0].down], positions[strokes[0].down]};
  for (const Stroke& stroke : strokes) {
    for (std::size_t i = stroke.down; i <= stroke.last_contact; ++i) {
      box.low = {std::min(box.low.x, positions[i].x), std::min(box.low.y, positions[i].y)};
      box.high = {std::max(box.high.x, positions[i].x), std::max(box.high.y, positions[i].y)};
    }
  }
  return box;
}

}  // namespace biocodec::signature

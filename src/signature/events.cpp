// Finds pen events, turning points and overall features in a time series (19794-11, clause 7).

#include "signature/events.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/column.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "signature/model/channels.hpp"
#include "signature/model/statistics.hpp"
#include "signature/strokes.hpp"

namespace biocodec::signature {
namespace {

constexpr const char* deriving = "a processed record";

// 7.2.3. Two neighbouring sums over M samples differ by the sample that enters less the one that
// leaves, so no sum is ever formed and the time does not depend on M.
Turn turn_at(const Column* values, std::size_t n, std::size_t half) {
  if (values == nullptr || n < half + 2 || n + half + 2 >= values->size()) return Turn::none;
  const auto slope = [&](std::size_t from) {
    const int step = (*values)[from + half + 1] - (*values)[from - half];
    return (step > 0 ? 1 : 0) - (step < 0 ? 1 : 0);
  };
  const int before = slope(n - 1);
  const int after = slope(n);
  if (before == after || slope(n - 2) != before || slope(n + 1) != after) return Turn::none;
  return before > after ? Turn::peak : Turn::trough;
}

template <class T>
T to_field(std::int64_t value, const char* what) {
  if (std::in_range<T>(value)) return static_cast<T>(value);
  throw Error(ErrorCategory::unrepresentable,
              fmt::format("a processed record cannot hold {} of {}", what, value));
}

// 7.3 e.
std::uint16_t correlation_of(const Column& x, const Column& y, std::size_t first,
                             std::size_t last) {
  model::Moments of_x;
  model::Moments of_y;
  of_x.add(x, first, last + 1);
  of_y.add(y, first, last + 1);
  if (of_x.spread() == 0 || of_y.spread() == 0) return 1000;
  std::int64_t products = 0;
  for (std::size_t i = first; i <= last; ++i) products += std::int64_t{x[i]} * y[i];
  const auto covariance = static_cast<long double>(model::WideInt{of_x.count} * products -
                                                   model::WideInt{of_x.sum} * of_y.sum);
  const long double r = covariance / std::sqrt(static_cast<long double>(of_x.spread()) *
                                               static_cast<long double>(of_y.spread()));
  return static_cast<std::uint16_t>(std::max(1.0L, std::floor(1000 * (1 + r) + 0.5L)));
}

// 7.3 c to e.
OverallFeatures features_of(const TimeSeries& series) {
  const std::vector<Stroke> strokes = find_event_strokes(series);
  const auto in_contact = [&](Channel channel) {
    model::Moments moments;
    const Column* values = model::values_of(series, channel);
    if (values == nullptr) return moments;
    for (const Stroke& stroke : strokes) moments.add(*values, stroke.down, stroke.last_contact + 1);
    return moments;
  };
  const model::Moments x = in_contact(Channel::x);
  const model::Moments y = in_contact(Channel::y);
  const model::Moments f = in_contact(Channel::f);
  return {0,
          to_field<std::int16_t>(x.mean(), "a mean"),
          to_field<std::int16_t>(y.mean(), "a mean"),
          to_field<std::uint16_t>(f.mean(), "a mean"),
          static_cast<std::uint16_t>(x.deviation()),
          static_cast<std::uint16_t>(y.deviation()),
          static_cast<std::uint16_t>(f.deviation()),
          correlation_of(required_values(series, Channel::x, deriving),
                         required_values(series, Channel::y, deriving), strokes.front().down,
                         strokes.back().up)};
}

void set_times(EventSeries& result, const std::vector<SampleEvent>& found, const Timeline& timeline,
               Diagnostics& warnings) {
  const auto stored = [&](const SampleEvent& event, double scale) {
    const auto ticks = static_cast<double>(timeline.ticks[event.sample]);
    const double time = timeline.ticks_per_second
                            ? ticks * 1000 * scale / *timeline.ticks_per_second
                            : ticks * scale;
    return static_cast<std::int64_t>(std::floor(time + 0.5));
  };
  const SampleEvent& latest = *std::ranges::max_element(
      found, {}, [&](const SampleEvent& event) { return timeline.ticks[event.sample]; });
  double scale = 1;
  while (stored(latest, scale) > 65535) scale /= 2;
  if (scale < 1) {
    warn(warnings, "time-divided",
         fmt::format("times are divided by {} to fit 16 bits", 1 / scale));
  }
  if (timeline.ticks_per_second) result.t_scale = Scale(scale);
  for (const SampleEvent& event : found) {
    result.events.emplace_back(event.event).t =
        to_field<std::uint16_t>(stored(event, scale), "a time");
  }
  result.features.total_time =
      to_field<std::uint16_t>(result.events.back().t - result.events.front().t, "a total time");
}

void warn_of_losses(const TimeSeries& series, std::size_t events, Diagnostics& warnings) {
  warn(warnings, "samples-dropped",
       fmt::format("only events are kept: {} of {} samples", events, series.sample_count()));
  std::vector<std::string> dropped;
  std::vector<std::string> described;
  for (const auto& [channel, data] : series.channels) {
    const bool is_kept = channel == Channel::x || channel == Channel::y || channel == Channel::t ||
                         channel == Channel::dt || channel == Channel::f || channel == Channel::s;
    if (!is_kept) {
      dropped.emplace_back(model::info(channel).name);
    } else if (data.minimum || data.maximum || data.mean || data.deviation || data.detrended) {
      described.emplace_back(model::info(channel).name);
    }
  }
  if (!dropped.empty()) {
    warn(warnings, "not-held", "a processed record cannot hold the channels " + join(dropped));
  }
  if (!described.empty()) {
    warn(warnings, "not-held",
         "a processed record cannot hold the stated attributes of " + join(described));
  }
}

}  // namespace

std::vector<SampleEvent> find_events(const TimeSeries& series, int smoothing) {
  if (smoothing < 1 || smoothing > 255 || smoothing % 2 == 0) {
    throw Error(ErrorCategory::usage,
                fmt::format("the smoothing must be odd, 1 to 255, not {}", smoothing));
  }
  model::require_equal_columns(series);
  const Column& x = required_values(series, Channel::x, deriving);
  const Column& y = required_values(series, Channel::y, deriving);
  const Column* f = model::values_of(series, Channel::f);
  const std::vector<Stroke> strokes = find_event_strokes(series);
  const auto half = static_cast<std::size_t>(smoothing / 2);

  std::vector<SampleEvent> found;
  auto stroke = strokes.begin();
  for (std::size_t n = strokes.empty() ? 0 : stroke->down; stroke != strokes.end(); ++n) {
    Event event{.pen_down = n == stroke->down,
                .pen_up = n == stroke->up,
                .x_turn = turn_at(&x, n, half),
                .y_turn = turn_at(&y, n, half),
                .f_turn = turn_at(f, n, half)};
    if (event.pen_up) ++stroke;
    if (event == Event{}) continue;
    event.x = to_field<std::int16_t>(x[n], "an X");
    event.y = to_field<std::int16_t>(y[n], "a Y");
    event.f = to_field<std::uint16_t>(f != nullptr ? (*f)[n] : 0, "an F");
    found.push_back({n, event});
  }
  return found;
}

EventSeries derive_events(const TimeSeries& series, int smoothing, Diagnostics& warnings) {
  const std::vector<SampleEvent> found = find_events(series, smoothing);
  const std::optional<Timeline> timeline = timeline_of(series);
  if (found.empty() || !timeline) {
    throw Error(ErrorCategory::unrepresentable,
                timeline ? "the pen never touches the surface, so there are no events"
                         : "a processed record needs channel T or DT");
  }
  const auto scale_of = [&](Channel channel) {
    const ChannelData* data = series.find(channel);
    return data != nullptr ? data->scale : std::nullopt;
  };
  EventSeries result{.features = features_of(series),
                     .x_scale = scale_of(Channel::x),
                     .y_scale = scale_of(Channel::y),
                     .f_scale = scale_of(Channel::f),
                     .smoothing = static_cast<std::uint8_t>(smoothing),
                     .capture = series.capture,
                     .extended_data = series.extended_data};
  set_times(result, found, *timeline, warnings);
  warn_of_losses(series, found.size(), warnings);
  return result;
}

}  // namespace biocodec::signature

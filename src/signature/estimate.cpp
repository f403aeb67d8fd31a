// Estimates a time series from the events of a processed record.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "signature/events.hpp"

namespace biocodec::signature {
namespace {

// A cubic through the events whose slopes keep each piece monotone (Fritsch and Butland, 1984).
class MonotoneCurve {
 public:
  template <class Member>
  MonotoneCurve(const std::vector<Event>& events, Member value, Turn Event::*turn)
      : events_(events), slopes_(events.size()) {
    for (const Event& event : events) values_.push_back(event.*value);
    for (std::size_t i = 0; i < events.size(); ++i) {
      if (events[i].*turn != Turn::none) continue;
      // A stroke's end takes the slope of its own side.
      const double before = i > 0 && !events[i].pen_down ? secant(i - 1) : secant(i);
      const double after = i + 1 < events.size() && !events[i].pen_up ? secant(i) : before;
      if (before * after > 0) slopes_[i] = 2 * before * after / (before + after);
    }
  }

  int at(std::size_t piece, int time) const {
    const double span = events_[piece + 1].t - events_[piece].t;
    const double rise = values_[piece + 1] - values_[piece];
    const double u = (time - events_[piece].t) / span;
    // Between 0 and 3 times the secant, an end slope cannot cause an overshoot.
    const auto relative = [&](double slope) {
      return rise == 0 ? 0 : std::clamp(slope * span / rise, 0.0, 3.0);
    };
    const double share =
        u * u * (3 - 2 * u) +
        u * (1 - u) * ((1 - u) * relative(slopes_[piece]) - u * relative(slopes_[piece + 1]));
    return static_cast<int>(std::lround(values_[piece] + rise * share));
  }

 private:
  double secant(std::size_t piece) const {
    if (piece + 1 >= events_.size() || events_[piece + 1].t <= events_[piece].t) return 0;
    return (values_[piece + 1] - values_[piece]) / (events_[piece + 1].t - events_[piece].t);
  }

  const std::vector<Event>& events_;
  std::vector<double> values_;
  std::vector<double> slopes_;
};

struct Columns {
  std::vector<int> x, y, t, f, s;

  void add(int x_value, int y_value, int time, int force, bool is_ink) {
    x.push_back(x_value);
    y.push_back(y_value);
    t.push_back(time);
    f.push_back(force);
    s.push_back(is_ink ? 1 : 0);
  }
};

// Counts per millisecond become counts per second, which a Scale may be too small for.
std::optional<Scale> per_second(std::optional<Scale> per_millisecond, std::vector<int>& times,
                                Diagnostics& warnings) {
  if (!per_millisecond) return std::nullopt;
  double wanted = 1000 * per_millisecond->counts_per_unit();
  int divisor = 1;
  for (; wanted > Scale::largest; wanted /= 2) divisor *= 2;
  if (divisor > 1) {
    for (int& time : times) time = (time + divisor / 2) / divisor;
    warn(warnings, "time-divided",
         fmt::format("times are divided by {} so that their scale fits", divisor));
  }
  return Scale(wanted);
}

}  // namespace

Estimate estimate_series(const EventSeries& source, Diagnostics& warnings) {
  constexpr double sampling_interval_ms = 10;
  const std::vector<Event>& events = source.events;
  const MonotoneCurve x(events, &Event::x, &Event::x_turn);
  const MonotoneCurve y(events, &Event::y, &Event::y_turn);
  const MonotoneCurve f(events, &Event::f, &Event::f_turn);
  const bool has_force =
      std::ranges::any_of(events, [](const Event& event) { return event.f != 0; });
  const double counts_per_ms = source.t_scale ? source.t_scale->counts_per_unit() : 0;
  const int step = std::max(1, static_cast<int>(std::lround(sampling_interval_ms * counts_per_ms)));

  Estimate estimate;
  Columns columns;
  bool is_down = false;
  int latest = 0;  // No stretch of time is sampled twice, even if time runs backward.
  for (std::size_t i = 0; i < events.size(); ++i) {
    const Event& event = events[i];
    estimate.events.push_back({columns.t.size(), event});
    columns.add(event.x, event.y, event.t, event.f, is_down);
    // 19794-7, 7.8: a dot takes a sample on which the pen lands and one on which it lifts.
    if (event.pen_down && event.pen_up && !is_down) {
      columns.add(event.x, event.y, event.t, event.f, true);
    }
    if (event.pen_down != event.pen_up) is_down = event.pen_down;
    latest = std::max<int>(latest, event.t);
    for (int time = latest + step; i + 1 < events.size() && time < events[i + 1].t; time += step) {
      columns.add(x.at(i, time), y.at(i, time), time, is_down ? std::max(1, f.at(i, time)) : 0,
                  is_down);
    }
  }

  TimeSeries& series = estimate.series;
  series.capture = source.capture;
  series.extended_data = source.extended_data;
  const std::optional<Scale> t_scale = per_second(source.t_scale, columns.t, warnings);
  series.channels = {{Channel::x, {columns.x, source.x_scale}},
                     {Channel::y, {columns.y, source.y_scale}},
                     {Channel::t, {columns.t, t_scale}},
                     {Channel::s, {columns.s}}};
  if (has_force) series.channels[Channel::f] = {columns.f, source.f_scale};
  warn(warnings, "estimate",
       fmt::format("the time series is an estimate: {} samples interpolated through {} events, "
                   "without the overall features",
                   columns.t.size(), events.size()));
  return estimate;
}

}  // namespace biocodec::signature

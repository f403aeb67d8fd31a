// Applies the options' calibration to measured values, and makes a TimeSeries of them.

#include "capture/measurements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "base/time.hpp"
#include "capture/quantize.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::capture {
namespace {

constexpr double mm_per_inch = 25.4;

void apply_calibration_options(Measurements& measurements, const ImportOptions& options) {
  for (const auto& [channel, scale] : options.scales) {
    const auto found = measurements.channels.find(channel);
    if (found == measurements.channels.end() || !(scale > 0) || !std::isfinite(scale)) {
      throw Error(
          ErrorCategory::usage,
          fmt::format("the scale for {} must be positive, and the file must have that channel",
                      model::info(channel).name));
    }
    Calibration& calibration = found->second.calibration;
    if (calibration.unit) {
      calibration.scale = scale;
    } else {
      calibration = {1 / scale};
    }
  }
  for (const auto& rate : {options.dpi, options.sample_rate}) {
    if (rate && !(*rate > 0 && std::isfinite(*rate))) {
      throw Error(ErrorCategory::usage, "the dpi and the sample rate must be positive");
    }
  }
  for (auto& [channel, measured] : measurements.channels) {
    if (options.dpi && (channel == Channel::x || channel == Channel::y) &&
        !measured.calibration.unit) {
      measured.calibration = {mm_per_inch / *options.dpi};
    }
  }
}

// A number of seconds, milliseconds, microseconds or nanoseconds since 1970 shows its unit by its
// size.
std::optional<DateTime> recognise_epoch(Measured& time) {
  for (const double unit : {1.0, 1e-3, 1e-6, 1e-9}) {
    if (!is_recent_unix_time(time.values.front() * unit)) continue;
    // A tick counter in milliseconds reaches that size within weeks. It shows by its steps of 1 or
    // more.
    const double span = time.values.back() - time.values.front();
    const bool may_be_ticks = unit == 1.0 && span >= static_cast<double>(time.values.size()) - 1;
    if (time.calibration.unit ? std::abs(*time.calibration.unit / unit - 1) > 1e-9 : may_be_ticks) {
      continue;
    }
    time.calibration.unit = unit;
    return from_unix_milliseconds(
        static_cast<std::int64_t>(time.values.front() * (unit * 1000) + 1e-3));
  }
  return std::nullopt;
}

// The same direction, from 0 to 360 degrees.
void wrap_angles(Channel channel, Measured& angles, Diagnostics& warnings) {
  if (!angles.calibration.unit || std::ranges::min(angles.values) >= 0) return;
  for (double& angle : angles.values) angle += angle < 0 ? 360 / *angles.calibration.unit : 0;
  warn(warnings, "angles-turned",
       fmt::format("negative angles in {} have a full turn added", model::info(channel).name));
}

// 19794-7, 7.6: equal intervals need no values, if a scale can state them.
std::optional<Scale> uniform_rate(const Measured& intervals) {
  const auto [min, max] = std::ranges::minmax(intervals.values);
  const Calibration& calibration = intervals.calibration;
  if (min != max || min <= 0 || !calibration.unit || calibration.scale) return std::nullopt;
  const double rate = 1 / (min * *calibration.unit);
  if (rate < Scale::smallest || rate > Scale::largest) return std::nullopt;
  if (std::abs(Scale(rate).counts_per_unit() / rate - 1) > 1e-9) return std::nullopt;
  return Scale(rate);
}

}  // namespace

TimeSeries to_time_series(Measurements measurements, const ImportOptions& options,
                          Diagnostics& warnings) {
  auto& channels = measurements.channels;
  TimeSeries series;
  series.capture.device = options.device;
  series.capture.time = measurements.time.value_or(DateTime{});
  apply_calibration_options(measurements, options);
  for (const Channel channel : along_y) {
    if (!measurements.y_down || !channels.contains(channel)) continue;
    for (double& value : channels[channel].values) value = -value;
  }
  for (const Channel channel : {Channel::a, Channel::r}) {
    if (channels.contains(channel)) wrap_angles(channel, channels[channel], warnings);
  }
  if (channels.contains(Channel::t) && !measurements.time) {
    series.capture.time = recognise_epoch(channels[Channel::t]).value_or(DateTime{});
  }
  if (options.time) series.capture.time = *options.time;

  const bool has_time = channels.contains(Channel::t) || channels.contains(Channel::dt);
  const bool takes_rate = options.sample_rate && !measurements.has_used_rate;
  if (takes_rate && has_time) {
    throw Error(ErrorCategory::usage, "the file has times, so it takes no sample rate");
  }
  std::optional<Scale> rate = channels.contains(Channel::dt) && channels.size() > 1
                                  ? uniform_rate(channels[Channel::dt])
                                  : std::nullopt;
  if (takes_rate) rate = Scale(*options.sample_rate);
  if (!rate && !channels.contains(Channel::dt) && measurements.sample_rate) {
    rate = Scale(*measurements.sample_rate);
  }
  if (rate) {
    series.channels[Channel::dt] = {.scale = rate, .constant = true};
    channels.erase(Channel::dt);
  } else if (!has_time) {
    warn(warnings, "no-time", "there is no time column");
  }
  quantize(channels, series, warnings);
  return series;
}

}  // namespace biocodec::capture

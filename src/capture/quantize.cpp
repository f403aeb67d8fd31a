// Finds for each channel the factor that makes its values whole counts with the least loss.

#include "capture/quantize.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "base/diagnostics.hpp"
#include "signature/model/channels.hpp"
#include "signature/rescale.hpp"

namespace biocodec::capture {
namespace {

// Channels that get one factor: count = (value - origin) * factor.
class FactorSearch {
 public:
  void add(Channel channel, const Measured& measured) {
    const auto [min, max] = std::ranges::minmax(measured.values);
    const bool starts_at_zero = channel == Channel::t && !measured.calibration.as_stored;
    parts_.push_back(
        {channel, &measured, min, max, starts_at_zero ? min : 0, model::count_range(channel)});
    if (min < parts_.back().origin && parts_.back().range.min == 0) {
      throw Error(ErrorCategory::unrepresentable,
                  fmt::format("channel {} cannot be negative, but has the value {}",
                              model::info(channel).name, min));
    }
    if (!std::isfinite(max - min)) {
      throw Error(ErrorCategory::unrepresentable, "the numbers are too large");
    }
  }

  void store(TimeSeries& series, Diagnostics& warnings) {
    const double factor = choose_factor();
    for (const Part& part : parts_) {
      series.channels[part.channel] = to_channel(part, factor, warnings);
    }
  }

  bool has_exact_factor() { return exact_factor().has_value(); }

 private:
  struct Part {
    Channel channel;
    const Measured* measured;
    double min;
    double max;
    double origin;
    model::CountRange range;

    double room() const {
      const double unlimited = std::numeric_limits<double>::max();
      return std::min(max > origin ? range.max / (max - origin) : unlimited,
                      min < origin ? range.min / (min - origin) : unlimited);
    }
  };

  const Calibration& calibration() const { return parts_.front().measured->calibration; }

  double greatest_factor() const {
    double most = calibration().unit ? Scale::largest * *calibration().unit : 1e12;
    for (const Part& part : parts_) most = std::min(most, part.room());
    return most * (1 + 1e-12);
  }

  // What parsing and subtracting may have done to a value that was a whole count.
  static double tolerance(const Part& part, double factor) {
    return 1e-6 +
           2 * std::numeric_limits<double>::epsilon() * std::max(-part.min, part.max) * factor;
  }

  bool is_exact(double factor) {
    for (const Part& part : parts_) {
      const std::vector<double>& values = part.measured->values;
      const auto is_whole = [&](double value) {
        const double count = (value - part.origin) * factor;
        return std::abs(count - std::nearbyint(count)) <= tolerance(part, factor) &&
               (value == part.origin || std::abs(count) > 0.5 || factor >= 1);
      };
      // The value that ruled out the last factor most likely rules out this one.
      if (!is_whole(values[witness_])) return false;
      const auto odd = std::ranges::find_if_not(values, is_whole);
      if (odd == values.end()) continue;
      witness_ = static_cast<std::size_t>(odd - values.begin());
      return false;
    }
    return true;
  }

  std::optional<double> exact_factor() {
    const std::optional<double> unit = calibration().unit;
    const double most = greatest_factor();
    const auto suits = [&](double factor) {
      return factor <= most && (!unit || factor / *unit >= Scale::smallest) && is_exact(factor);
    };
    const bool is_time =
        parts_.front().channel == Channel::t || parts_.front().channel == Channel::dt;
    const double milliseconds = is_time && unit ? 1000 * *unit : 1;
    for (const double factor : {1.0, milliseconds, 10.0, 100.0, 1e3, 1e4, 0.1, 0.01, 1e-3, 1e-6}) {
      if (suits(factor)) return factor;
    }
    // Values that were counts at some scale before.
    for (unsigned code = 0; code <= 0xFFFF; ++code) {
      const double factor = Scale::from_code(static_cast<std::uint16_t>(code)).counts_per_unit();
      if (factor > most) break;
      if (suits(factor)) return factor;
    }
    return std::nullopt;
  }

  // Only the origin of X and Y is free (19794-7, 6.1).
  bool centre_positions(double least_gain) {
    const double before = greatest_factor();
    const std::vector<Part> unmoved = parts_;
    for (Part& part : parts_) {
      if (part.channel != Channel::x && part.channel != Channel::y) return false;
      if (part.room() < before * least_gain) part.origin = std::ceil(part.min / 2 + part.max / 2);
    }
    if (greatest_factor() >= before * least_gain) return true;
    parts_ = unmoved;
    return false;
  }

  double choose_factor() {
    const std::optional<double> unit = calibration().unit;
    if (calibration().as_stored || calibration().scale) {
      const double factor =
          unit && calibration().scale ? Scale(*calibration().scale).counts_per_unit() * *unit : 1;
      if (factor <= greatest_factor()) return factor;
      throw Error(ErrorCategory::unrepresentable,
                  fmt::format("channel {} does not fit 16 bits at the given scale",
                              model::info(parts_.front().channel).name));
    }
    if (const auto factor = exact_factor()) return *factor;
    // An origin moves only to keep the values exact, or for a great gain in precision.
    const std::vector<Part> unmoved = parts_;
    if (greatest_factor() < 1 && centre_positions(1 / greatest_factor())) {
      if (const auto factor = exact_factor()) return *factor;
    }
    parts_ = unmoved;
    centre_positions(32);
    const double most = greatest_factor() / (1 + 1e-12);
    if (unit) return signature::scale_at_most(most / *unit).counts_per_unit() * *unit;
    const double decade = std::pow(10, std::floor(std::log10(most)));
    for (const double step : {5, 2}) {
      if (most >= step * decade) return step * decade;
    }
    return decade;
  }

  static ChannelData to_channel(const Part& part, double factor, Diagnostics& warnings) {
    const Calibration& calibration = part.measured->calibration;
    const model::ChannelInfo& channel = model::info(part.channel);
    std::vector<int> counts;
    double error = 0;
    for (const double value : part.measured->values) {
      const double count = (value - part.origin) * factor;
      counts.push_back(static_cast<int>(std::lround(count)));
      error = std::max(error, std::abs(count - counts.back()));
    }
    ChannelData data{counts};
    const auto warn = [&](Code code, const std::string& text) {
      biocodec::warn(warnings, code, fmt::format("{}: {}", channel.name, text));
    };
    if (calibration.unit) {
      data.scale = Scale(std::min(factor / *calibration.unit, Scale::largest));
      const double scale_error =
          std::abs(data.scale->counts_per_unit() * *calibration.unit / factor - 1);
      if (scale_error > 1e-9) {
        warn("scale-rounded", fmt::format("the scale is rounded by {:.2g} %", 100 * scale_error));
      }
    } else if (factor != 1) {
      warn("values-multiplied",
           fmt::format("the values are multiplied by {:g} to make whole counts; their unit is "
                       "unknown, so no scale is stated",
                       factor));
    } else if (channel.unit == "s" && !calibration.as_stored) {
      warn("time-unit-unknown", "its unit is unknown, so no scale is stated");
    }
    if (part.origin != 0 && part.channel != Channel::t) {
      warn("origin-moved",
           fmt::format("the origin moves to {} so that the values fit", part.origin));
    }
    if (error > tolerance(part, factor)) {
      warn("values-rounded", fmt::format("the values are rounded; greatest error {:.3g} {}",
                                         error / factor * calibration.unit.value_or(1),
                                         calibration.unit ? channel.unit : "in the file's unit"));
    }
    return data;
  }

  std::vector<Part> parts_;
  std::size_t witness_ = 0;
};

}  // namespace

bool fit_without_rounding(const std::vector<double>& values) {
  const Measured uncalibrated{values};
  FactorSearch search;
  search.add(Channel::t, uncalibrated);  // T is counted from its least value.
  return search.has_exact_factor();
}

void quantize(const std::map<Channel, Measured>& channels, TimeSeries& series,
              Diagnostics& warnings) {
  const auto is_uncalibrated = [&](Channel channel) {
    return channels.contains(channel) && !channels.at(channel).calibration.unit;
  };
  // With no scales to say otherwise, the aspect holds only if X and Y have one factor.
  const bool paired = is_uncalibrated(Channel::x) && is_uncalibrated(Channel::y);
  for (const auto& [channel, measured] : channels) {
    if (paired && channel == Channel::y) continue;
    FactorSearch search;
    search.add(channel, measured);
    if (paired && channel == Channel::x) search.add(Channel::y, channels.at(Channel::y));
    search.store(series, warnings);
  }
}

}  // namespace biocodec::capture

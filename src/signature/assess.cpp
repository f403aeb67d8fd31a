// The indicators of 19794-11, Annex C, for each signature and across several.

#include "biocodec/assess.hpp"

#include <algorithm>

#include "signature/model/channels.hpp"
#include "signature/shape.hpp"
#include "signature/strokes.hpp"

namespace biocodec {
namespace signature {
namespace {

Indicator at_least(const char* name, const char* clause, std::optional<double> value,
                   const char* unit, double threshold) {
  return {name,
          clause,
          value,
          unit,
          threshold,
          false,
          value ? std::optional(*value >= threshold) : std::nullopt};
}

Indicator at_most(const char* name, const char* clause, std::optional<double> value,
                  const char* unit, double threshold) {
  Indicator indicator = at_least(name, clause, value, unit, threshold);
  indicator.is_upper_bound = true;
  if (value) indicator.met = *value <= threshold;
  return indicator;
}

// Of the intervals between samples in contact, so that pauses between strokes do not count.
struct Sampling {
  std::optional<double> rate;
  std::optional<double> longest_gap_ms;
};

Sampling sampling_of(const TimeSeries& series, const std::vector<Stroke>& strokes) {
  const auto timeline = timeline_of(series);
  if (!timeline || !timeline->ticks_per_second) return {};
  std::int64_t intervals = 0;
  std::int64_t total = 0;
  std::int64_t longest = 0;
  for (const Stroke& stroke : strokes) {
    for (std::size_t i = stroke.down + 1; i <= stroke.last_contact; ++i) {
      const std::int64_t interval = timeline->ticks[i] - timeline->ticks[i - 1];
      ++intervals;
      total += interval;
      longest = std::max(longest, interval);
    }
  }
  if (total <= 0) return {};
  return {static_cast<double>(intervals) * *timeline->ticks_per_second / static_cast<double>(total),
          1000 * static_cast<double>(longest) / *timeline->ticks_per_second};
}

std::vector<Indicator> indicators_of(const TimeSeries& series, const AssessOptions& options) {
  const auto loops = static_cast<double>(count_loops(series));
  const std::vector<Stroke> strokes = find_strokes(series);
  double in_contact = 0;
  for (const Stroke& stroke : strokes) {
    in_contact += static_cast<double>(stroke.last_contact - stroke.down + 1);
  }
  const auto resolution = [&](Channel channel) {
    return series.channels.at(channel).scale ? std::optional(counts_per_unit(series, channel))
                                             : std::nullopt;
  };
  const Sampling sampling = sampling_of(series, strokes);
  return {
      at_least("quantity", "19794-11, C.1", in_contact, "samples in contact",
               static_cast<double>(options.min_samples)),
      at_least("loops", "19794-11, C.2", loops, "", static_cast<double>(options.min_loops)),
      at_least("x_resolution", "19794-7, B.2", resolution(Channel::x), "per mm", 4),
      at_least("y_resolution", "19794-7, B.3", resolution(Channel::y), "per mm", 4),
      at_least("sampling_rate", "19794-7, B.4", sampling.rate, "Hz", 50),
      at_most("longest_gap", "19794-7, B.4", sampling.longest_gap_ms, "ms", 20),
      at_least("force_channel", "19794-7, B.7",
               model::values_of(series, Channel::f) != nullptr ? 1 : 0, "", 1),
  };
}

}  // namespace
}  // namespace signature

Assessment assess(std::span<const TimeSeries> signatures, const AssessOptions& options) {
  // Of two signings that differ, neither is the odd one.
  const bool comparable = signatures.size() >= 3;
  const std::vector<double> variabilities =
      comparable ? signature::variabilities(signatures) : std::vector<double>();
  Assessment assessment;
  for (std::size_t i = 0; i < signatures.size(); ++i) {
    auto& indicators =
        assessment.signatures.emplace_back(signature::indicators_of(signatures[i], options));
    const Indicator variability = signature::at_most(
        "variability", "19794-11, C.3", comparable ? std::optional(variabilities[i]) : std::nullopt,
        "", options.max_variability);
    indicators.insert(indicators.begin() + 2, variability);
    if (!variability.met.value_or(true)) assessment.outliers.push_back(i);
  }
  if (comparable) assessment.consistent = 2 * assessment.outliers.size() < signatures.size();
  return assessment;
}

}  // namespace biocodec

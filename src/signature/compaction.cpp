// Fits a time series into the one-byte values of the compact format, and back.

#include "signature/compaction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/column.hpp"
#include "base/diagnostics.hpp"
#include "signature/model/channels.hpp"
#include "signature/rescale.hpp"
#include "signature/strokes.hpp"

namespace biocodec::signature {
namespace {

// The ends of all strokes, and the rest spread evenly.
std::vector<std::size_t> choose_samples(const TimeSeries& series, std::size_t most) {
  const std::size_t count = series.sample_count();
  std::vector<bool> is_needed(count, count <= most);
  if (count > most) {
    is_needed.front() = is_needed.back() = true;
    for (const Stroke& stroke : find_strokes(series)) {
      is_needed[stroke.down] = is_needed[stroke.last_contact] = is_needed[stroke.up] = true;
    }
  }
  const auto needed =
      static_cast<std::size_t>(std::count(is_needed.begin(), is_needed.end(), true));
  if (needed > most) {
    throw Error(
        ErrorCategory::unrepresentable,
        fmt::format("the parameters allow {} samples, but the ends of the strokes alone take {}",
                    most, needed));
  }
  std::vector<std::size_t> kept;
  const std::size_t spare = count - needed;
  std::size_t credit = spare / 2;
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_needed[i]) {
      credit += most - needed;
      if (credit < spare) continue;
      credit -= spare;
    }
    kept.push_back(i);
  }
  return kept;
}

class Compactor {
 public:
  Compactor(const TimeSeries& full, std::vector<std::size_t> kept, Diagnostics& warnings)
      : full_(full), kept_(std::move(kept)), warnings_(warnings) {}

  TimeSeries run() {
    TimeSeries compact = full_;
    for (auto& [channel, data] : compact.channels) {
      const bool thinned = kept_.size() != full_.sample_count();
      if ((channel == Channel::dt && (thinned || !data.constant)) ||
          (channel == Channel::t && !data.constant)) {
        compact_time(channel, data);
      } else {
        compact_values(channel, data);
      }
    }
    if (is_lossy_) warnings_.insert(warnings_.end(), reports_.begin(), reports_.end());
    return compact;
  }

 private:
  // The mapping that makes the most of a byte, before its factor is made to suit a Scale.
  Mapping ideal_mapping(Channel channel) const {
    const Extent used = extent_of(full_.channels.at(channel).values);
    const model::CountRange range = model::count_range(channel, Kind::compact);
    if (range.min <= used.min && used.max <= range.max) return {};
    // Only the origin of X and Y is free (19794-7, 6.1).
    if (channel == Channel::x || channel == Channel::y) {
      const int origin = used.min + (used.max - used.min + 1) / 2;
      return {used.max - used.min <= 255 ? 1 : 127.0 / (origin - used.min), origin};
    }
    if (used.min < 0 && range.min == 0) {
      throw Error(ErrorCategory::unrepresentable,
                  fmt::format("channel {} cannot hold {}", model::info(channel).name, used.min));
    }
    return {static_cast<double>(range.max) / std::max(-used.min, used.max)};
  }

  // Returns the factor that the new scale really stands for.
  static double adopt_factor(ChannelData& data, double factor) {
    if (!data.scale || factor == 1) return factor;
    const double old_scale = data.scale->counts_per_unit();
    data.scale = scale_at_most(old_scale * factor);
    return data.scale->counts_per_unit() / old_scale;
  }

  void compact_values(Channel channel, ChannelData& data) {
    Mapping mapping = ideal_mapping(channel);
    // With no scales to say otherwise, the aspect holds only if X and Y shrink alike.
    if ((channel == Channel::x || channel == Channel::y) && full_.find(Channel::x) != nullptr &&
        full_.find(Channel::y) != nullptr &&
        !(full_.channels.at(Channel::x).scale && full_.channels.at(Channel::y).scale)) {
      mapping.factor = std::min(ideal_mapping(Channel::x).factor, ideal_mapping(Channel::y).factor);
    }
    mapping.factor = adopt_factor(data, mapping.factor);
    if (!data.constant) {
      std::vector<int> values;
      double error = 0;
      for (const std::size_t i : kept_) {
        const int old = data.values[i];
        // A light touch stays a touch.
        values.push_back(channel == Channel::f && old > 0 ? std::max(1, mapping(old))
                                                          : mapping(old));
        error = std::max(error, std::abs(values.back() / mapping.factor + mapping.origin - old));
      }
      data.values = values;
      report(channel, mapping, error);
    }
    restate_attributes(channel, data, &mapping, Kind::compact, warnings_);
  }

  // Times are rounded, not steps, so that errors do not add up.
  void compact_time(Channel channel, ChannelData& data) {
    std::vector<std::int64_t> times(full_.sample_count());
    for (std::size_t i = 0; i < times.size(); ++i) {
      const int constant_step = i == 0 ? 0 : 1;
      times[i] = data.constant ? constant_step : data.values[i];
      if (channel == Channel::dt && i > 0) times[i] += times[i - 1];
    }
    std::int64_t longest = 0;
    std::int64_t latest = 0;
    for (const std::size_t i : kept_) {
      longest = std::max(longest, times[i] - latest);
      latest = std::max(latest, times[i]);
    }
    const Mapping mapping{
        adopt_factor(data, longest <= 255 ? 1 : 254.0 / static_cast<double>(longest))};

    std::vector<int> steps;
    double elapsed = 0;
    double error = 0;
    for (const std::size_t i : kept_) {
      const auto time = static_cast<double>(times[i]);
      // A step cannot be negative: where time runs backward, it stands still instead.
      steps.push_back(
          static_cast<int>(std::max(0.0, std::floor(time * mapping.factor + 0.5) - elapsed)));
      elapsed += steps.back();
      error = std::max(error, std::abs(elapsed / mapping.factor - time));
    }
    const bool same_meaning = channel == Channel::dt && kept_.size() == times.size();
    data.values = steps;
    data.constant = false;
    report(channel, mapping, error);
    restate_attributes(channel, data, same_meaning ? &mapping : nullptr, Kind::compact, warnings_);
  }

  void report(Channel channel, const Mapping& mapping, double error) {
    const std::optional<Scale>& scale = full_.channels.at(channel).scale;
    std::string text =
        fmt::format("{}: greatest error {}, at a step of {}", model::info(channel).name,
                    amount(error, channel, scale), amount(1 / mapping.factor, channel, scale));
    if (mapping.origin != 0) {
      text += fmt::format("; the origin moves to {}, which the record cannot state",
                          amount(mapping.origin, channel, scale));
    }
    if (!scale && mapping.factor != 1) text += "; with no scale, the record cannot state that step";
    is_lossy_ |= error > 0 || mapping.origin != 0 || mapping.factor != 1;
    warn(reports_, "values-rounded", text);
  }

  const TimeSeries& full_;
  std::vector<std::size_t> kept_;
  Diagnostics& warnings_;
  Diagnostics reports_;
  bool is_lossy_ = false;
};

}  // namespace

TimeSeries to_compact(const TimeSeries& full, const CompactDetails& limits, Diagnostics& warnings) {
  const std::size_t count = full.sample_count();
  if (count < limits.min_samples.value_or(0) || limits.min_samples > limits.max_samples) {
    throw Error(ErrorCategory::unrepresentable,
                fmt::format("the parameters ask for {} to {} samples, but there are {}",
                            limits.min_samples.value_or(0), limits.max_samples.value_or(0), count));
  }
  std::vector<std::size_t> kept =
      choose_samples(full, limits.max_samples ? *limits.max_samples : count);
  if (kept.size() < count) {
    warn(warnings, "samples-dropped",
         fmt::format("{} of {} samples are kept, as the parameters allow no more", kept.size(),
                     count));
  }
  const auto stored = std::ranges::count_if(
      full.channels, [](const auto& entry) { return !entry.second.constant; });
  if (kept.size() * static_cast<std::size_t>(stored) + full.extended_data.size() > 0xFFFF) {
    warn(warnings, "compact-too-long",
         "the data takes more than the 65535 bytes that T-288 allows");
  }
  return Compactor(full, std::move(kept), warnings).run();
}

void from_compact(TimeSeries& series, Diagnostics& warnings) {
  if (model::values_of(series, Channel::t) == nullptr) return;
  ChannelData& data = series.channels.at(Channel::t);
  std::vector<std::int64_t> times(data.values.size());
  for (std::size_t i = 0; i < times.size(); ++i) {
    times[i] = data.values[i] + (i > 0 ? times[i - 1] : 0);
  }
  const bool fits = times.empty() || times.back() <= 65535;
  if (!fits && series.find(Channel::dt) == nullptr) {
    warn(warnings, "time-as-steps", "the signing is too long for T, so its steps are stored as DT");
    series.channels[Channel::dt] = data;
    series.channels.erase(Channel::t);
    return;
  }
  Mapping mapping;
  while (!fits && static_cast<double>(times.back()) * mapping.factor > 65535) mapping.factor /= 2;
  if (!fits) {
    warn(warnings, "values-rounded",
         "T is made coarser to fit 16 bits; greatest error " +
             amount(0.5 / mapping.factor, Channel::t, data.scale));
    if (data.scale) data.scale = Scale(data.scale->counts_per_unit() * mapping.factor);
  }
  std::vector<int> counts(times.size());
  std::ranges::transform(times, counts.begin(),
                         [&](std::int64_t time) { return mapping(static_cast<double>(time)); });
  data.values = counts;
  restate_attributes(Channel::t, data, nullptr, Kind::full, warnings);
}

}  // namespace biocodec::signature

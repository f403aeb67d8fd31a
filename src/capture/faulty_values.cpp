// Deals with values that a device gets wrong: negative pressure, counters that wrap, and outliers.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/interpretation.hpp"
#include "capture/quantize.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::capture {
namespace {

class ValueCorrector {
 public:
  ValueCorrector(const CaptureTable& table, const ChosenColumns& chosen, Diagnostics& warnings)
      : table_(table), chosen_(chosen), warnings_(warnings) {}

  void run() {
    if (chosen_.contains(Channel::f)) take_negative_pressure(chosen_.at(Channel::f)->values);
    for (const auto& [channel, column] : chosen_) {
      if (column->meaning.calibration.as_stored) continue;
      if (channel == Channel::t &&
          !(table_.facts.is_own && std::ranges::min(column->values) == 0)) {
        unwrap_counter(column->values);
      }
      // Speeds and intervals do have far ends.
      if (channel <= Channel::z || channel == Channel::t || channel >= Channel::f) {
        check_outliers(channel, *column);
      }
      const bool may_be_negative =
          model::info(channel).is_signed || channel == Channel::t ||
          (channel != Channel::e && channel >= Channel::a && column->meaning.calibration.unit);
      const auto negative =
          std::ranges::find_if(column->values, [](double value) { return value < 0; });
      if (may_be_negative || negative == column->values.end()) continue;
      table_.refuse(negative - column->values.begin(), *column, fmt::format("{}", *negative),
                    fmt::format("0 or more, as {} cannot be negative", model::info(channel).name));
    }
  }

 private:
  // Rows are kept, since dropping one would shift the time of those after it.
  template <class IsBad>
  void replace_by_neighbours(std::initializer_list<Channel> channels, const char* what,
                             IsBad is_bad) {
    std::vector<bool> bad(table_.rows());
    for (std::size_t i = 0; i < bad.size(); ++i) bad[i] = is_bad(i);
    const auto count = std::ranges::count(bad, true);
    auto good = static_cast<std::size_t>(std::find(bad.begin(), bad.end(), false) - bad.begin());
    if (count == 0 || good == bad.size()) return;
    for (std::size_t i = 0; i < bad.size(); ++i) {
      if (!bad[i]) good = i;
      for (const Channel channel : channels) {
        if (chosen_.contains(channel)) {
          chosen_.at(channel)->values[i] = chosen_.at(channel)->values[good];
        }
      }
    }
    warn(warnings_, "values-replaced",
         fmt::format(
             "a sample in the air that has {} takes the values of the one before ({} in all)", what,
             count),
         table_.place_of(std::find(bad.begin(), bad.end(), true) - bad.begin()));
  }

  // Some tablets mark a sample in the air so, and then report nonsense in other channels.
  void take_negative_pressure(std::vector<double>& force) {
    const auto first = std::ranges::find_if(force, [](double value) { return value < 0; });
    if (first == force.end()) return;
    warn(warnings_, "pressure-negative",
         "a negative pressure is taken for a pen in the air, and becomes 0",
         table_.place_of(first - force.begin()));
    const auto value_of = [&](Channel channel, std::size_t i) {
      return chosen_.contains(channel) ? chosen_.at(channel)->values[i] : NAN;
    };
    const auto is_impossible = [&](Channel channel, std::size_t i, double most) {
      const auto unit =
          chosen_.contains(channel) ? chosen_.at(channel)->meaning.calibration.unit : std::nullopt;
      // With no unit, they may be hundredths of a degree.
      return value_of(channel, i) < 0 || value_of(channel, i) * unit.value_or(0.01) > most;
    };
    replace_by_neighbours(
        {Channel::x, Channel::y, Channel::a, Channel::e}, "no position", [&](std::size_t i) {
          return force[i] < 0 && value_of(Channel::x, i) == 0 && value_of(Channel::y, i) == 0;
        });
    replace_by_neighbours({Channel::a, Channel::e}, "impossible angles", [&](std::size_t i) {
      return force[i] < 0 &&
             (is_impossible(Channel::a, i, 360) || is_impossible(Channel::e, i, 90));
    });
    for (double& value : force) value = std::max(value, 0.0);
  }

  void unwrap_counter(std::vector<double>& times) {
    const auto [min, max] = std::ranges::minmax(times);
    const double period = max < 0x1p16 ? 0x1p16 : 0x1p32;
    const auto wraps = [&](double before, double after) { return before - after > 0.5 * period; };
    // One wild value also jumps, but comes back.
    const auto leaps = [&](double before, double after) { return after - before > 0.5 * period; };
    const auto first = std::ranges::adjacent_find(times, wraps);
    if (min < 0 || max >= period || first == times.end() ||
        std::ranges::adjacent_find(times, leaps) != times.end()) {
      return;
    }
    warn(warnings_, "counter-wrapped",
         fmt::format("the time is taken for a counter that wrapped at {:.0f}", period),
         table_.place_of(first + 1 - times.begin()));
    double added = 0;
    double before = times.front();
    for (double& time : times) {
      if (wraps(before, time)) added += period;
      before = time;
      time += added;
    }
  }

  // A value far from the others is refused if 16 bits could hold it only by making them coarser.
  void check_outliers(Channel channel, CaptureColumn& column) {
    constexpr std::size_t least_count = 5;
    const std::vector<double>& values = column.values;
    if (values.size() < least_count) return;
    std::vector<double> sorted = values;
    std::ranges::sort(sorted);
    const std::size_t few = std::max<std::size_t>(1, sorted.size() / 20);
    const double low = sorted[few];
    const double high = sorted[sorted.size() - 1 - few];
    if (low == high) return;
    const bool is_time = channel == Channel::t;
    // Several times that are late and in order may be a dot that was added after a pause.
    const bool may_be_late_dot =
        std::ranges::is_sorted(values) && sorted.back() - sorted.end()[-2] < high - low;
    // How many times the usual span a value may lie outside it.
    const double spans_for_time = may_be_late_dot ? 100 : 5;
    const double spans_for_others = 20;
    const double reach = (high - low) * (is_time ? spans_for_time : spans_for_others);
    const auto is_outlier = [&](std::size_t i) {
      const double distance = std::max(low - values[i], values[i] - high);
      // No pause explains a time that is out of order.
      const bool comes_back =
          is_time && (values[i] > high ? i + 1 < values.size() && values[i + 1] <= high
                                       : i > 0 && values[i - 1] >= low);
      return distance > (comes_back ? high - low : reach);
    };
    std::size_t first = 0;
    while (first < values.size() && !is_outlier(first)) ++first;
    if (first == values.size()) return;
    const bool would_coarsen = !fit_without_rounding(values);
    if (!would_coarsen && (!is_time || table_.facts.is_own)) return;
    if (!is_time && channel != Channel::f && chosen_.contains(Channel::f)) {
      const std::vector<double>& force = chosen_.at(Channel::f)->values;
      replace_by_neighbours({channel}, "a value far from all others",
                            [&](std::size_t i) { return force[i] == 0 && is_outlier(i); });
    }
    for (std::size_t i = first; i < values.size(); ++i) {
      if (!is_outlier(i)) continue;
      const std::string found = fmt::format("{}", values[i]);
      const std::string others = fmt::format("the others, which lie around {} to {}", low, high);
      if (would_coarsen) table_.refuse(i, column, found, "a value near " + others);
      return warn(warnings_, "outlier", fmt::format("the time {} is far from {}", found, others),
                  table_.place_of(i));
    }
  }

  const CaptureTable& table_;
  const ChosenColumns& chosen_;
  Diagnostics& warnings_;
};

}  // namespace

void correct_values(const CaptureTable& table, const ChosenColumns& chosen, Diagnostics& warnings) {
  ValueCorrector(table, chosen, warnings).run();
}

}  // namespace biocodec::capture

// Works out channel S from a file's breaks, buttons, stroke numbers or events.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/interpretation.hpp"

namespace biocodec::capture {
namespace {

class PenStateBuilder {
 public:
  PenStateBuilder(const CaptureTable& table, Measurements& measurements, Diagnostics& warnings)
      : table_(table),
        measurements_(measurements),
        warnings_(warnings),
        in_contact_(table.rows(), true),
        starts_(table.rows() + 1) {
    const auto force = measurements.channels.find(Channel::f);
    if (force != measurements.channels.end()) force_ = force->second.values;
  }

  void run(const std::vector<CaptureColumn*>& pen) {
    bool has_strokes = take_breaks();
    bool has_flags = false;
    for (CaptureColumn* column : pen) {
      const PenRole role = column->meaning.role;
      if (role < PenRole::stroke_index && !keep_low_bits(*column)) continue;
      if (role < PenRole::stroke_index && !is_contact_flag(*column)) {
        warn_of_rivals(*column, pen);
        measurements_.channels[Channel::s] = {std::move(column->values)};
        return;
      }
      has_strokes |= role == PenRole::event ? take_events(*column, has_flags) : take(*column);
      has_flags |= role < PenRole::stroke_index;
    }
    if (has_strokes) shift_to_segments();
  }

 private:
  bool take_breaks() {
    for (auto next = table_.breaks.begin(); next != table_.breaks.end();) {
      const auto [first, is_down] = *next++;
      starts_[first] = true;
      for (std::size_t i = first; i < (next != table_.breaks.end() ? next->first : table_.rows());
           ++i) {
        in_contact_[i] = is_down;
      }
    }
    return !table_.breaks.empty();
  }

  // Returns whether the flags say anything.
  bool keep_low_bits(CaptureColumn& column) {
    bool is_odd = false;
    for (std::size_t i = 0; i < column.values.size(); ++i) {
      double& value = column.values[i];
      if (value < 0) table_.refuse(i, column, fmt::format("{}", value), "0 or 1");
      if (value > 1 && !is_odd) {
        warn(warnings_, "button-bits",
             "a button value is above 1; only its low bit, the pen tip, is kept",
             table_.place_of(i));
      }
      is_odd |= value > 1;
      value = std::fmod(value, 2);
    }
    const auto [min, max] = std::ranges::minmax(column.values);
    if (table_.facts.is_own || (max == 1 && (min == 0 || std::ranges::count(force_, 0) == 0))) {
      return true;
    }
    warn(warnings_, "column-dropped",
         fmt::format("the column {} is always {}, so it is left out", quote(column.name), max));
    return false;
  }

  bool is_contact_flag(const CaptureColumn& column) const {
    const PenRole role = column.meaning.role;
    if (role <= PenRole::contact) return role == PenRole::contact;
    const std::vector<double>& flags = column.values;
    if (flags.front() == 1) return true;
    // Where S rises, the sample before has pressure already.
    std::size_t rises = 0;
    std::size_t after_pressure = 0;
    for (std::size_t i = 1; i < force_.size(); ++i) {
      if (flags[i] <= flags[i - 1]) continue;
      ++rises;
      after_pressure += force_[i - 1] > 0 ? 1 : 0;
    }
    if (rises > 0) return 2 * after_pressure < rises;
    const bool is_contact = role == PenRole::switch_state || column.has_words;
    // A layout that is known to have S has no pressure to show it by.
    if (table_.facts.surely_milliseconds && !is_contact) return false;
    warn(warnings_, "contact-assumed",
         fmt::format("{} is taken to be {} on the sample where the pen lands", quote(column.name),
                     is_contact ? "1 already" : "still 0"));
    return is_contact;
  }

  // S itself says it all, so whatever else tells of strokes is not used.
  void warn_of_rivals(const CaptureColumn& segments, const std::vector<CaptureColumn*>& pen) {
    std::vector<std::string> rivals;
    for (const CaptureColumn* column : pen) {
      if (column != &segments) rivals.push_back(quote(column->name));
    }
    for (std::size_t i = 1; i < segments.values.size(); ++i) {
      if (!starts_[i] || segments.values[i] == 0) continue;
      rivals.emplace_back("the breaks between strokes");
      break;
    }
    if (rivals.empty()) return;
    warn(warnings_, "columns-unused",
         fmt::format("{} gives the strokes; not used: {}", quote(segments.name), join(rivals)));
  }

  // These two return whether the column shows any stroke.
  bool take(const CaptureColumn& column) {
    const PenRole role = column.meaning.role;
    for (std::size_t i = 0; i < column.values.size(); ++i) {
      if (role == PenRole::stroke_index || role == PenRole::stroke_end) {
        if (column.values[i] != 0) starts_[role == PenRole::stroke_end ? i + 1 : i] = true;
      } else if (column.values[i] == 0) {
        in_contact_[i] = false;
      }
    }
    return true;
  }

  bool take_events(const CaptureColumn& column, bool has_flags) {
    std::vector<bool> is_down(column.values.size());
    bool is_sound = std::ranges::count(column.values, event_down) > 0;
    const bool has_drags = std::ranges::count(column.values, event_drag) > 0;
    for (std::size_t i = 0; i < is_down.size(); ++i) {
      const bool was_down = i > 0 && is_down[i - 1] && column.values[i - 1] != event_up;
      const bool lands = column.values[i] == event_down;
      is_down[i] = was_down || lands;
      // Other programs number their events otherwise.
      const bool repeats = i > 0 && column.values[i - 1] == column.values[i];
      if (!is_down[i] && column.values[i] == event_drag) is_sound = false;
      if (!column.has_words && repeats && (lands || (!has_drags && column.values[i] == event_up))) {
        is_sound = false;
      }
    }
    if (!is_sound) {
      warn(warnings_, "column-dropped",
           fmt::format("the events in {} do not run down, move, up, so it is left out",
                       quote(column.name)));
      return false;
    }
    for (std::size_t i = 0; i < is_down.size(); ++i) {
      if (column.values[i] == event_down) starts_[i] = true;
      if (!has_flags) in_contact_[i] = is_down[i];
    }
    return true;
  }

  // 19794-7, 7.8: S is 0 where the pen lands, so a stroke of one point needs a second sample.
  void shift_to_segments() {
    const std::size_t count = table_.rows();
    const auto continues = [&](std::size_t i) {
      return i > 0 && i < count && in_contact_[i] && in_contact_[i - 1] && !starts_[i];
    };
    std::vector<std::size_t> source;
    std::vector<double> state;
    for (std::size_t i = 0; i < count; ++i) {
      source.push_back(i);
      state.push_back(continues(i) ? 1 : 0);
      if (!in_contact_[i] || continues(i) || continues(i + 1)) continue;
      source.push_back(i);
      state.push_back(1);
    }
    for (auto& [channel, measured] : measurements_.channels) {
      std::vector<double> values(source.size());
      for (std::size_t i = 0; i < source.size(); ++i) {
        const bool is_copy = i > 0 && source[i] == source[i - 1];
        values[i] = is_copy && channel == Channel::dt ? 0 : measured.values[source[i]];
      }
      measured.values = std::move(values);
    }
    measurements_.channels[Channel::s] = {std::move(state)};
    if (source.size() == count) return;
    warn(warnings_, "single-points",
         fmt::format("a stroke of one point takes two samples, for landing and lifting ({} in all)",
                     source.size() - count));
  }

  const CaptureTable& table_;
  Measurements& measurements_;
  Diagnostics& warnings_;
  std::span<const double> force_;
  std::vector<bool> in_contact_;
  std::vector<bool> starts_;
};

}  // namespace

void add_pen_state(const CaptureTable& table, const std::vector<CaptureColumn*>& pen,
                   Measurements& measurements, Diagnostics& warnings) {
  PenStateBuilder(table, measurements, warnings).run(pen);
}

}  // namespace biocodec::capture

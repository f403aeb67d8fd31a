// Chooses among a CaptureTable's columns, and settles their units and the direction of Y.

#include "capture/interpretation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"

namespace biocodec::capture {
namespace {

bool is_gap(double value) { return std::isnan(value); }

class Interpreter {
 public:
  Interpreter(CaptureTable& table, const ImportOptions& options, Diagnostics& warnings)
      : table_(table), facts_(table.facts), options_(options), warnings_(warnings) {}

  Measurements run() {
    Diagnostics unread;
    table_.unread.report(unread);
    if (table_.rows() == 0) {
      throw Error(ErrorCategory::malformed,
                  "no samples follow" + (unread.empty() ? "" : "; " + unread[0].text), header());
    }
    check_count();
    check_renamings();
    warnings_.insert(warnings_.end(), table_.remarks.begin(), table_.remarks.end());
    warnings_.insert(warnings_.end(), unread.begin(), unread.end());
    choose_columns();
    if (chosen_.contains(Channel::t) && !table_.time_origins.empty()) {
      settle_time();
      add_time_origins(table_, *chosen_[Channel::t], time_scale());
    }
    correct_values(table_, chosen_, warnings_);
    for (const Channel channel : {Channel::f, Channel::t}) drop_if_blank(channel);
    if (chosen_.contains(Channel::t)) {
      settle_time();
      refuse_restarts(table_, *chosen_[Channel::t], pen_);
    }
    if (chosen_.empty()) throw Error(ErrorCategory::malformed, "no column is a channel", header());

    Measurements measurements{.y_down = settle_y(), .has_used_rate = facts_.has_used_rate};
    if (facts_.is_own || !chosen_.contains(Channel::t)) {
      measurements.sample_rate = facts_.sample_rate;
    }
    if (facts_.epoch) measurements.time = start_time(*facts_.epoch);
    for (const auto& [channel, column] : chosen_) {
      measurements.channels[channel] = {std::move(column->values), column->meaning.calibration};
    }
    add_pen_state(table_, pen_, measurements, warnings_);
    return measurements;
  }

 private:
  Place header() const { return {"", {}, facts_.line}; }

  void check_count() const {
    const std::size_t stated = facts_.stated_count.value_or(table_.rows());
    const auto [fewer, more] = std::minmax({stated, table_.rows()});
    if (fewer == more) return;
    const std::string text =
        fmt::format("found a count of {}, but {} samples follow", stated, table_.rows());
    // More than that is missing from a file that was cut off.
    if (more - fewer > 1 + more / 50) throw Error(ErrorCategory::malformed, text, header());
    warn(warnings_, "count-wrong", text + "; all of those are read", header());
  }

  void check_renamings() const {
    for (const auto& [old_name, new_name] : ColumnOptions(options_.columns).renamings) {
      const auto has_it = [&, &name = old_name](const CaptureColumn& column) {
        return plain_name(column.name) == name;
      };
      if (new_name.empty() || std::ranges::any_of(table_.columns, has_it)) continue;
      throw Error(ErrorCategory::malformed,
                  fmt::format("there is no column {} to rename", quote(old_name)), header());
    }
  }

  bool is_complete(CaptureColumn& column) const {
    column.values.resize(table_.rows(), NAN);
    const auto gap = std::ranges::find_if(column.values, is_gap);
    if (gap == column.values.end()) return true;
    const std::string name = quote(column.name);
    const auto channel = column.meaning.channel;
    const bool is_vital = column.meaning.rank == 0 &&
                          (channel == Channel::x || channel == Channel::y || channel == Channel::t);
    const auto row = static_cast<std::size_t>(gap - column.values.begin());
    if (std::ranges::all_of(column.values, is_gap)) {
      warn(warnings_, "column-empty", fmt::format("the column {} is empty", name));
    } else if (is_vital || (!facts_.allows_gaps && column.meaning.rank == 0)) {
      table_.refuse(row, column, "nothing", channel == Channel::s ? "0 or 1" : "a number");
    } else {
      warn(warnings_, "column-dropped",
           fmt::format("only some points have a value for {}, so it is left out", name),
           table_.place_of(row));
    }
    return false;
  }

  // Of S, there may be one column of flags, and one for each other way to tell strokes.
  static auto slot_of(const ColumnMeaning& meaning) {
    return std::pair(meaning.channel.value_or(Channel::s),
                     meaning.role < PenRole::stroke_index ? PenRole::none : meaning.role);
  }

  void choose_columns() {
    std::map<std::pair<Channel, PenRole>, CaptureColumn*> owners;
    std::vector<std::string> unused;
    const auto rank_of = [](const CaptureColumn* column) {
      return column->is_named_by_user ? 0 : 1 + column->meaning.rank;
    };
    for (CaptureColumn& column : table_.columns) {
      // A browser's "button" says which one changed, and is -1 if none did.
      const bool is_change =
          column.meaning.role == PenRole::button && std::ranges::count(column.values, -1) > 0;
      if (!column.meaning.is_used() || is_change) {
        if (!column.is_named_by_user) unused.push_back(quote(column.name));
        continue;
      }
      if (!is_complete(column)) continue;
      CaptureColumn*& owner = owners[slot_of(column.meaning)];
      if (owner != nullptr && rank_of(owner) == rank_of(&column)) {
        throw Error(
            ErrorCategory::malformed,
            fmt::format("{} and {} mean the same channel", quote(owner->name), quote(column.name)),
            header(), Code("duplicate-column"));
      }
      CaptureColumn* other = &column;
      if (owner == nullptr || rank_of(other) < rank_of(owner)) std::swap(owner, other);
      if (other != nullptr) unused.push_back(quote(other->name));
    }
    for (const auto& [slot, column] : owners) {
      slot.first == Channel::s ? pen_.push_back(column)
                               : static_cast<void>(chosen_[slot.first] = column);
      if (column->meaning.unknown_unit.empty()) continue;
      warn(warnings_, "unit-unknown",
           fmt::format("the unit of {} is not a known one, so its calibration stays unknown",
                       quote(column->name)));
    }
    if (!unused.empty()) {
      warn(warnings_, "columns-unused", "columns that are not used: " + join(unused));
    }
  }

  void drop_if_blank(Channel channel) {
    const auto found = chosen_.find(channel);
    if (found == chosen_.end() || facts_.is_own || (channel == Channel::t && table_.rows() == 1)) {
      return;
    }
    if (std::ranges::any_of(found->second->values, [](double value) { return value != 0; })) return;
    warn(warnings_, "column-dropped",
         fmt::format("the column {} is always 0, so it is left out", quote(found->second->name)));
    chosen_.erase(found);
  }

  std::optional<double> time_scale() const {
    const auto scale = options_.scales.find(Channel::t);
    return scale != options_.scales.end() && scale->second > 0 ? std::optional(scale->second)
                                                               : std::nullopt;
  }

  void settle_time() {
    CaptureColumn& time = *chosen_.at(Channel::t);
    if (!time_scale()) settle_time_unit(facts_, time, warnings_);
  }

  bool settle_y() const {
    const bool down = options_.y_down.value_or(facts_.y_down.value_or(false));
    if (!options_.y_down && (!facts_.y_down || facts_.y_is_guess) && chosen_.contains(Channel::y)) {
      warn(warnings_, "y-axis-assumed",
           down ? "Y is taken to grow downward, as on a screen"
                : "Y is taken to grow upward, as in the standard; on a screen it grows downward");
    }
    return down;
  }

  std::optional<DateTime> start_time(std::int64_t epoch) const {
    const auto time = chosen_.find(Channel::t);
    const bool counts_on = time != chosen_.end() && !facts_.is_own;
    const double start = static_cast<double>(epoch) +
                         (counts_on ? 1000 * time->second->values.front() *
                                          time->second->meaning.calibration.unit.value_or(0)
                                    : 0);
    constexpr double year_10000 = 2.534e14;
    if (!(start >= 0 && start < year_10000)) return std::nullopt;
    DateTime moment = from_unix_milliseconds(std::llround(start));
    if (moment.millisecond == 0) moment.millisecond.reset();
    return moment;
  }

  CaptureTable& table_;
  const CaptureFacts& facts_;
  const ImportOptions& options_;
  Diagnostics& warnings_;
  ChosenColumns chosen_;
  std::vector<CaptureColumn*> pen_;
};

}  // namespace

Measurements to_measurements(CaptureTable table, const ImportOptions& options,
                             Diagnostics& warnings) {
  return Interpreter(table, options, warnings).run();
}

}  // namespace biocodec::capture

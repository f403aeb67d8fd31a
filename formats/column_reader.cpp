#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"
#include "formats/capture_files.hpp"
#include "formats/column_layout.hpp"
#include "model/channels.hpp"

namespace biocodec::formats {
namespace {

[[noreturn]] void refuse_line(std::size_t line, const std::string& cause) {
  throw Error(ErrorCategory::malformed, cause, {"", {}, line});
}

class ColumnReader {
 public:
  ColumnReader(ColumnLayout layout, const Limits& limits, Diagnostics& warnings)
      : layout_(std::move(layout)), limits_(limits), warnings_(warnings) {}

  Measurements run() {
    check_header();
    find_decimal_mark();
    measurements_.y_down = layout_.y_down;
    std::size_t count = 0;
    for_each_row([&](const Row& row) {
      for (const std::size_t k : used_) take_cell(row, k, count);
      ++count;
    });
    if (count == 0) refuse_line(layout_.line, "no samples follow");
    if (layout_.stated_count && count != layout_.stated_count) {
      refuse_line(layout_.line, fmt::format("found a count of {}, but {} samples follow",
                                            *layout_.stated_count, count));
    }
    if (odd_button_line_ != 0) {
      warn(warnings_, "button-bits",
           "a button value is above 1; only its low bit, the pen tip, is kept",
           {"", {}, odd_button_line_});
    }
    return std::move(measurements_);
  }

 private:
  void check_header() {
    const bool has_pen_state = std::ranges::find(layout_.meanings, std::optional(Channel::s),
                                                 &ColumnMeaning::channel) != layout_.meanings.end();
    std::map<std::optional<Channel>, std::size_t> owners;
    std::vector<std::string> unused;
    for (std::size_t k = 0; k < layout_.meanings.size(); ++k) {
      const ColumnMeaning& meaning = layout_.meanings[k];
      const std::string name = quote(layout_.names[k]);
      if (!meaning.is_used() || (meaning.is_stroke_index && has_pen_state)) {
        if (!layout_.names[k].empty()) unused.push_back(name);
        continue;
      }
      if (const auto [owner, is_new] = owners.emplace(meaning.channel, k); !is_new) {
        throw Error(ErrorCategory::malformed,
                    fmt::format("{} and {} mean the same channel",
                                quote(layout_.names[owner->second]), name),
                    {"", {}, layout_.line}, "duplicate-column");
      }
      if (!meaning.unknown_unit.empty()) {
        warn(warnings_, "unit-unknown",
             fmt::format("the unit of {} is not a known one, so its calibration stays unknown",
                         name));
      }
      used_.push_back(k);
      if (meaning.channel) {
        measurements_.channels[*meaning.channel].calibration = meaning.calibration;
      }
    }
    if (measurements_.channels.empty()) refuse_line(layout_.line, "no column is a channel");
    if (!unused.empty())
      warn(warnings_, "columns-unused", "columns that are not used: " + join(unused));
  }

  template <class Visit>
  void for_each_row(Visit visit) const {
    RowReader rows = layout_.rows;
    Row row;
    for (std::size_t count = 0; rows.next(row);) {
      // "#N/A" or a colour may also start a row of samples.
      if (row.cells[0].starts_with('#') && !looks_like_samples(row)) continue;
      if (++count > limits_.samples) exceed_sample_limit(limits_.samples, {"", {}, row.line});
      // Between spaces, nothing shows which cell of a short row is the missing one.
      if ((rows.delimiter() == ' ' && row.cells.size() < layout_.names.size()) ||
          row.cells.size() > layout_.names.size()) {
        refuse_line(row.line, fmt::format("found {} values, expected {}", row.cells.size(),
                                          layout_.names.size()));
      }
      row.cells.resize(layout_.names.size());
      visit(row);
    }
  }

  // The whole file has one decimal mark, and most files show it somewhere.
  void find_decimal_mark() {
    struct Sighting {
      std::size_t line;
      std::string_view cell;
    };
    std::map<DecimalMark, Sighting> first;
    for_each_row([&](const Row& row) {
      for (const std::size_t k : used_) {
        const DecimalMark mark = decimal_mark_of(row.cells[k]);
        if (mark != DecimalMark::unseen && !first.contains(mark) && is_number(row.cells[k])) {
          first[mark] = {row.line, row.cells[k]};
        }
      }
    });
    if (first.contains(DecimalMark::point) && first.contains(DecimalMark::comma)) {
      const auto [earlier, later] = std::ranges::minmax(
          first[DecimalMark::point], first[DecimalMark::comma], {}, &Sighting::line);
      refuse_line(later.line, fmt::format("{} has another decimal mark than {} in line {}",
                                          quote(later.cell), quote(earlier.cell), earlier.line));
    }
    decimal_comma_ = first.contains(DecimalMark::comma);
    if (decimal_comma_ || first.contains(DecimalMark::point)) return;
    // Otherwise semicolons go with decimal commas, and all other delimiters with points.
    decimal_comma_ = layout_.rows.delimiter() == ';';
    const auto doubt = first.find(decimal_comma_ ? DecimalMark::point_or_grouping
                                                 : DecimalMark::comma_or_grouping);
    if (doubt == first.end()) return;
    refuse_line(
        doubt->second.line,
        fmt::format(
            "{} may be a fraction or thousands; save the file with decimal points and no grouping",
            quote(doubt->second.cell)));
  }

  std::optional<double> pen_state(std::string_view cell, std::size_t line) {
    const std::string word = lower_case(cell);
    if (word == "true" || word == "down" || word == "yes") return 1;
    if (word == "false" || word == "up" || word == "no") return 0;
    const auto number = parse_number(cell, decimal_comma_);
    if (!number || *number < 0 || *number != std::floor(*number)) return std::nullopt;
    if (*number > 1 && odd_button_line_ == 0) odd_button_line_ = line;
    return std::fmod(*number, 2);
  }

  void take_cell(const Row& row, std::size_t k, std::size_t index) {
    const std::string_view cell = row.cells[k];
    const std::optional<Channel> channel = layout_.meanings[k].channel;
    if (!channel) {
      if (index == 0 || cell != stroke_) measurements_.stroke_starts.push_back(index);
      stroke_ = cell;
      return;
    }
    Measured& measured = measurements_.channels[*channel];
    std::optional<double> value =
        channel == Channel::s ? pen_state(cell, row.line) : parse_number(cell, decimal_comma_);
    if (channel == Channel::t && (index == 0 ? !value : has_dates_)) {
      const auto time = parse_time(cell);
      has_dates_ = true;
      measured.calibration = {1e-3};
      value.reset();
      if (time && is_possible(time->utc)) {
        value = static_cast<double>(to_unix_milliseconds(time->utc));
      }
      if (time && !time->has_zone && index == 0) {
        warn(warnings_, "zone-assumed", "the times have no zone and are taken as UTC");
      }
    }
    if (!value) {
      refuse_line(row.line,
                  fmt::format("found {} in the column {}, expected {}",
                              cell.empty() ? "nothing" : quote(cell), quote(layout_.names[k]),
                              channel == Channel::s ? "0 or 1" : "a number"));
    }
    measured.values.push_back(*value);
  }

  ColumnLayout layout_;
  const Limits& limits_;
  Diagnostics& warnings_;
  std::vector<std::size_t> used_;
  Measurements measurements_;
  bool decimal_comma_ = false;
  bool has_dates_ = false;
  std::string_view stroke_;
  std::size_t odd_button_line_ = 0;
};

}  // namespace

bool is_column_text(std::string_view text) { return find_layout(text, {}).has_value(); }

TimeSeries read_column_text(std::string_view text, const ImportOptions& options,
                            const Limits& limits, Diagnostics& warnings) {
  std::optional<ColumnLayout> layout = find_layout(text, options.columns);
  if (!layout) {
    throw Error(ErrorCategory::unsupported,
                "this text is no known record, and no header names two channels", {"", {}, 1},
                "no-header");
  }
  return to_time_series(ColumnReader(std::move(*layout), limits, warnings).run(), options,
                        warnings);
}

}  // namespace biocodec::formats

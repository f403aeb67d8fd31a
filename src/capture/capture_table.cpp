// Gives columns their meanings, and parses cells into them.

#include "capture/capture_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"
#include "capture/delimited_text.hpp"

namespace biocodec::capture {
namespace {

std::string checked_name(std::string_view name) {
  name = trim(name);
  if (name.empty() || name == "-" || name == "_" || name == "skip") return "";
  const ColumnMeaning meaning = meaning_of(name);
  if (meaning.is_used() && meaning.unknown_unit.empty()) return std::string(name);
  throw Error(ErrorCategory::usage, fmt::format("{} is no known channel and unit", quote(name)), {},
              Code("bad-column-names"));
}

std::optional<double> event_value(std::string_view text) {
  const std::string word = lower_case(text);
  const auto ends_with_any = [&](std::string_view endings) {
    return std::ranges::any_of(words(endings),
                               [&](std::string_view end) { return word.ends_with(end); });
  };
  if (ends_with_any("down start began begin")) return event_down;
  if (ends_with_any("up end ended cancel cancelled")) return event_up;
  if (ends_with_any("move moved update over enter out leave")) return 0;
  return std::nullopt;
}

// The numbers of Android's MotionEvent, with Samsung's for a pen whose button is held.
std::optional<double> android_event_value(std::string_view cell, bool decimal_comma) {
  const std::string text = fmt::format("{:g}", parse_number(cell, decimal_comma).value_or(-1));
  if (has_word("0 211", text)) return event_down;
  if (has_word("1 3 212 214", text)) return event_up;
  if (has_word("2 213", text)) return event_drag;
  if (has_word("7 9 10 11 12", text)) return 0;  // Hovering, and buttons.
  return std::nullopt;
}

}  // namespace

ColumnOptions::ColumnOptions(const std::vector<std::string>& columns) {
  for (const std::string_view entry : columns) {
    const std::size_t equals = entry.find('=');
    if (equals == std::string::npos) {
      in_order.push_back(checked_name(entry));
    } else {
      renamings[plain_name(entry.substr(0, equals))] = checked_name(entry.substr(equals + 1));
    }
  }
  if (in_order.empty() || renamings.empty()) return;
  throw Error(ErrorCategory::usage,
              "columns are either named in order or by OLD=NEW pairs, not both", {},
              Code("bad-column-names"));
}

std::optional<std::string> ColumnOptions::name_for(std::string_view name,
                                                   std::size_t position) const {
  if (position < in_order.size()) return in_order[position];
  const auto renamed = renamings.empty() ? renamings.end() : renamings.find(plain_name(name));
  return renamed != renamings.end() ? std::optional(renamed->second) : std::nullopt;
}

ColumnMeaning ColumnOptions::meaning_for(std::string_view name, std::size_t position) const {
  const auto own = name_for(name, position);
  if (own) return meaning_of(*own);
  return in_order.empty() ? meaning_of(name) : ColumnMeaning{};
}

std::size_t CaptureTable::add_column(std::string_view name,
                                     const std::optional<ColumnMeaning>& meaning) {
  constexpr std::size_t most = 1000;
  if (columns.size() == most) {
    throw Error(ErrorCategory::unsupported, "more than 1000 columns", {"", {}, facts.line});
  }
  const auto own = options_->name_for(name, columns.size());
  columns.push_back({name.empty() ? own.value_or("") : std::string(name),
                     meaning && !own ? *meaning : options_->meaning_for(name, columns.size()),
                     own.has_value()});
  return columns.size() - 1;
}

std::size_t CaptureTable::column_named(std::string_view name) {
  const auto found = std::ranges::find(columns, name, &CaptureColumn::name);
  return found != columns.end() ? found - columns.begin() : add_column(name);
}

void CaptureTable::add_row(std::size_t line) {
  if (rows() == limits_->samples) exceed_sample_limit(limits_->samples, {"", {}, line});
  lines_.push_back(static_cast<std::uint32_t>(line));
}

void CaptureTable::drop_rows_from(std::size_t row) {
  lines_.resize(row);
  breaks.erase(breaks.lower_bound(row), breaks.end());
  paths_.erase(paths_.lower_bound(row), paths_.end());
  for (CaptureColumn& column : columns) column.values.resize(std::min(column.values.size(), row));
}

void CaptureTable::set(std::size_t column, double value) {
  if (!columns[column].meaning.is_used()) return;
  columns[column].values.resize(rows(), NAN);
  columns[column].values.back() = value;
}

std::optional<double> CaptureTable::pen_value(CaptureColumn& column, std::string_view text,
                                              bool decimal_comma) {
  if (column.meaning.role == PenRole::event) {
    const bool is_android =
        is_digit(text.front()) &&
        (column.is_named_by_user || plain_name(column.name).starts_with("action"));
    column.has_words |= !is_android;
    return is_android ? android_event_value(text, decimal_comma) : event_value(text);
  }
  if (column.meaning.role == PenRole::stroke_index) {
    const bool is_new = column.label != text;
    column.label = text;
    return is_new ? 1 : 0;
  }
  const auto number = parse_number(text, decimal_comma);
  if (number) return *number == std::floor(*number) ? number : std::nullopt;
  const std::string word = lower_case(text);
  column.has_words = true;
  if (word == "true" || word == "down" || word == "yes") return 1;
  if (word == "false" || word == "up" || word == "no") return 0;
  return std::nullopt;
}

std::optional<double> CaptureTable::date_value(CaptureColumn& column, std::string_view text) {
  const auto time = parse_time(text);
  if (!time || !is_possible(time->utc)) return std::nullopt;
  if (!time->has_zone && !column.has_dates) {
    warn(remarks, "zone-assumed", "the times have no zone and are taken as UTC");
  }
  column.has_dates = true;
  column.meaning.calibration = {1e-3};
  return static_cast<double>(to_unix_milliseconds(time->utc));
}

void CaptureTable::set(std::size_t column, std::string_view text, bool decimal_comma) {
  CaptureColumn& target = columns[column];
  if (!target.meaning.is_used() || text.empty()) return;
  const bool is_pen = target.meaning.role != PenRole::none;
  std::optional<double> value;
  if (is_pen) {
    value = pen_value(target, text, decimal_comma);
  } else if (!target.has_dates) {
    value = parse_number(text, decimal_comma);
  }
  if (!value && target.meaning.channel == Channel::t &&
      (target.has_dates || target.values.empty())) {
    value = date_value(target, text);
  }
  if (value) return set(column, *value);
  // Such names, "type" for one, often mean something else.
  const bool is_weak = target.meaning.rank > 0 || target.meaning.role == PenRole::stroke_end;
  if (!is_weak || target.is_named_by_user || !target.values.empty()) {
    const char* flag =
        target.meaning.role == PenRole::event ? "down, move or up of one pen" : "0 or 1";
    refuse(rows() - 1, target, quote(text), is_pen ? flag : "a number");
  }
  target.meaning = {};
}

Place CaptureTable::place_of(std::size_t row, const CaptureColumn* column) const {
  Place place{"", {}, lines_.at(row)};
  if (auto array = paths_.upper_bound(row); array != paths_.begin()) {
    --array;
    place.path = printable(fmt::format("{}[{}]{}", array->second.first,
                                       array->second.second + row - array->first,
                                       column != nullptr ? "." + column->name : ""));
  }
  return place;
}

void CaptureTable::refuse(std::size_t row, const CaptureColumn& column, const std::string& found,
                          std::string_view expected) const {
  throw Error(
      ErrorCategory::malformed,
      fmt::format("found {} in the column {}, expected {}", found, quote(column.name), expected),
      place_of(row, &column));
}

}  // namespace biocodec::capture

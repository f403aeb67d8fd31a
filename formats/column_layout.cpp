#include "formats/column_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numbers>

#include "base/strings.hpp"

namespace biocodec::formats {
namespace {

// A comma comes late, as it may also be a decimal mark.
constexpr std::string_view delimiters = "\t;,| ";
constexpr int most_title_rows = 100;
constexpr std::size_t most_columns = 1000;

using Renamings = std::map<std::string, std::string>;

bool is_skip(std::string_view name) {
  return name.empty() || name == "-" || name == "_" || name == "skip";
}

void add_option_column(ColumnLayout& layout, std::string_view name, std::string_view label) {
  const ColumnMeaning meaning = meaning_of(name);
  if (!is_skip(name) && (!meaning.is_used() || !meaning.unknown_unit.empty())) {
    throw Error(ErrorCategory::usage, fmt::format("{} is no known channel and unit", quote(name)),
                {}, "bad-column-names");
  }
  layout.meanings.push_back(meaning);
  layout.names.emplace_back(is_skip(name) ? "" : label);
}

// The CSV of Wacom's Universal Ink Library: screen coordinates, radians, and strokes in "idx".
void apply_universal_ink(ColumnLayout& layout) {
  if (std::ranges::find(layout.names, "spliney", plain_name) == layout.names.end()) return;
  layout.y_down = true;
  for (std::size_t k = 0; k < layout.names.size(); ++k) {
    const std::string name = plain_name(layout.names[k]);
    if (name == "idx") layout.meanings[k].is_stroke_index = true;
    if ((name == "sensoraltitude" || name == "sensorazimuth" || name == "sensorrotation") &&
        !layout.meanings[k].calibration.unit) {
      layout.meanings[k].calibration.unit = 180 / std::numbers::pi;
    }
  }
}

// A second header row that holds nothing but units.
void take_unit_row(ColumnLayout& layout) {
  ColumnLayout with_units = layout;
  Row row;
  if (!with_units.rows.next(row) || row.cells.size() > layout.meanings.size()) return;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    const bool is_unit = layout.meanings[k].is_used()
                             ? apply_unit(with_units.meanings[k], row.cells[k])
                             : !is_number(row.cells[k]);
    if (!is_unit) return;
  }
  layout = with_units;
}

ColumnLayout layout_from_header(const RowReader& rows, Row header, const Renamings& renamings) {
  ColumnLayout layout{rows};
  layout.line = header.line;
  // A header that is written as a comment.
  if (rows.delimiter() == ' ' && (header.cells[0] == "#" || header.cells[0] == "%")) {
    header.cells.erase(header.cells.begin());
  }
  for (const std::string_view cell : header.cells) {
    if (const auto renamed = renamings.find(plain_name(cell)); renamed != renamings.end()) {
      add_option_column(layout, renamed->second, cell);
    } else {
      layout.meanings.push_back(meaning_of(cell));
      layout.names.emplace_back(cell.empty() ? "(no name)" : cell);
    }
  }
  return layout;
}

// Of the rows before the first sample, the one that names the most channels, and at least two.
std::optional<ColumnLayout> find_header(std::string_view text, const Renamings& renamings) {
  std::optional<ColumnLayout> best;
  std::ptrdiff_t best_score = 1;
  for (const char delimiter : delimiters) {
    RowReader rows(text, delimiter);
    Row row;
    for (int n = 0; n < most_title_rows && rows.next(row) && row.cells.size() <= most_columns;
         ++n) {
      if (looks_like_samples(row) && best) break;
      if (looks_like_samples(row) || row.cells.size() < 2) continue;
      ColumnLayout layout = layout_from_header(rows, row, renamings);
      const auto score = std::ranges::count_if(layout.meanings, &ColumnMeaning::is_used);
      // Of two equally good rows, the earlier is a title.
      if (score > best_score || (best && score == best_score && row.line > best->line)) {
        best_score = score;
        best = std::move(layout);
      }
    }
  }
  if (best) {
    apply_universal_ink(*best);
    take_unit_row(*best);
  }
  return best;
}

// A count, then x, y, time, button and, in task 2, azimuth, altitude and pressure.
std::optional<ColumnLayout> find_svc2004(std::string_view text) {
  for (const char delimiter : delimiters) {
    RowReader rows(text, delimiter);
    Row row;
    if (!rows.next(row) || row.cells.size() != 1) continue;
    const auto count = parse_integer(row.cells[0]);
    ColumnLayout layout{rows};
    layout.line = row.line;
    if (!count || *count < 0 || !rows.next(row) ||
        (row.cells.size() != 7 && row.cells.size() != 4) ||
        !std::ranges::all_of(
            row.cells, [](std::string_view cell) { return parse_integer(cell).has_value(); })) {
      continue;
    }
    layout.stated_count = *count;
    for (const char* name : {"x", "y", "time(ms)", "button", "azimuth", "altitude", "pressure"}) {
      if (layout.names.size() == row.cells.size()) break;
      add_option_column(layout, name, name);
      const auto channel = layout.meanings.back().channel;
      if (channel == Channel::a || channel == Channel::e) {
        layout.meanings.back().calibration.unit = 0.1;
      }
    }
    return layout;
  }
  return std::nullopt;
}

std::optional<ColumnLayout> layout_by_position(std::string_view text,
                                               const std::vector<std::string>& columns) {
  ColumnLayout layout{RowReader(text, ' ')};
  for (const std::string& name : columns) add_option_column(layout, name, name);
  std::optional<Row> misfit;
  for (const char delimiter : delimiters) {
    RowReader rows(text, delimiter);
    Row row;
    layout.rows = rows;
    for (int n = 0; n < most_title_rows && rows.next(row); ++n, layout.rows = rows) {
      if (!looks_like_samples(row)) continue;
      if (row.cells.size() == columns.size()) return layout;
      if (!misfit) misfit = row;
      // A title such as "Rate 200" has words in it.
      if (std::ranges::all_of(row.cells, is_number)) break;
    }
  }
  if (!misfit) return std::nullopt;
  throw Error(ErrorCategory::malformed,
              fmt::format("found {} columns, but {} are named; give \"-\" for each to skip",
                          misfit->cells.size(), columns.size()),
              {"", {}, misfit->line}, "column-count");
}

}  // namespace

std::optional<ColumnLayout> find_layout(std::string_view text,
                                        const std::vector<std::string>& columns) {
  Renamings renamings;
  std::vector<std::string> positional;
  for (const std::string& entry : columns) {
    const std::size_t equals = entry.find('=');
    if (equals == std::string::npos) {
      positional.emplace_back(trim(entry));
    } else {
      renamings[plain_name(entry.substr(0, equals))] =
          trim(std::string_view(entry).substr(equals + 1));
    }
  }
  if (!positional.empty() && !renamings.empty()) {
    throw Error(ErrorCategory::usage,
                "columns are either named in order or by OLD=NEW pairs, not both", {},
                "bad-column-names");
  }
  if (!positional.empty()) return layout_by_position(text, positional);
  if (auto layout = renamings.empty() ? find_svc2004(text) : std::nullopt) return layout;
  auto layout = find_header(text, renamings);
  for (const auto& [old_name, new_name] : renamings) {
    if (layout && !is_skip(new_name) &&
        std::ranges::find(layout->names, old_name, plain_name) == layout->names.end()) {
      throw Error(ErrorCategory::malformed,
                  fmt::format("the header has no column {} to rename", quote(old_name)),
                  {"", {}, layout->line});
    }
  }
  return layout;
}

}  // namespace biocodec::formats

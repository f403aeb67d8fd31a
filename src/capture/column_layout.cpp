// Finds the delimiter, the header and any row of units in column text.

#include "capture/column_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::capture {
namespace {

constexpr int most_title_rows = 100;
constexpr std::size_t most_columns = 1000;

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

// Up to a few lines of other things may follow a header, and its samples may be parted differently.
void skip_to_samples(ColumnLayout& layout) {
  constexpr int most_extra_rows = 10;
  RowReader start = layout.rows;
  std::optional<std::size_t> count;
  Diagnostics remarks;
  for (int n = 0; n < most_extra_rows; ++n) {
    Row row;
    for (const char delimiter : layout.rows.delimiter() + std::string(delimiters)) {
      if (!start.with(delimiter).next(row)) return;
      const bool is_same = delimiter == layout.rows.delimiter();
      if (is_same ? row.cells.size() < 2 || std::ranges::none_of(row.cells, is_number) ||
                        row.cells[0].ends_with(':')
                  : row.cells.size() != layout.names.size() || !looks_like_samples(row)) {
        continue;
      }
      layout.rows = start.with(delimiter);
      layout.facts.stated_count = count;
      layout.remarks = remarks;
      return;
    }
    start = start.with(' ');
    start.next(row);
    const auto number = parse_integer(row.cells.back());
    const std::string label = plain_name(row.cells[0]);
    if (row.cells.size() == 2 && number >= 0 &&
        (label == "datasize" || label == "count" || label == "samples")) {
      count = number;
    } else if (std::ranges::all_of(row.cells, is_number)) {
      return;
    } else if (!row.cells[0].starts_with('#')) {
      warn(remarks, "line-skipped", "this line is no sample, and is skipped", {"", {}, row.line});
    }
  }
}

ColumnLayout layout_from_header(const RowReader& rows, Row header, const ColumnOptions& options) {
  ColumnLayout layout{rows};
  layout.facts.line = header.line;
  // A header that is written as a comment.
  if (rows.delimiter() == ' ' && (header.cells[0] == "#" || header.cells[0] == "%")) {
    header.cells.erase(header.cells.begin());
  }
  for (const std::string_view cell : header.cells) {
    layout.meanings.push_back(options.meaning_for(cell, layout.names.size()));
    layout.names.emplace_back(cell.empty() ? "(no name)" : cell);
  }
  return layout;
}

// Of the rows before the first sample, the one that names the most channels, and at least two.
std::optional<ColumnLayout> find_header(std::string_view text, const ColumnOptions& options) {
  std::optional<ColumnLayout> best;
  std::ptrdiff_t best_score = 1;
  for (const char delimiter : delimiters) {
    RowReader rows(text, delimiter);
    Row row;
    for (int n = 0; n < most_title_rows && rows.next(row) && row.cells.size() <= most_columns;
         ++n) {
      if (looks_like_samples(row) && best) break;
      if (looks_like_samples(row) || row.cells.size() < 2) continue;
      ColumnLayout layout = layout_from_header(rows, row, options);
      const auto score = std::ranges::count_if(layout.meanings, [](const ColumnMeaning& meaning) {
        return meaning.is_used() && meaning.role < PenRole::stroke_end;
      });
      // Of two equally good rows, the earlier is a title.
      if (score > best_score || (best && score == best_score && row.line > best->facts.line)) {
        best_score = score;
        best = std::move(layout);
      }
    }
  }
  if (best) {
    take_unit_row(*best);
    skip_to_samples(*best);
    recognise_writer(*best);
  }
  return best;
}

std::optional<ColumnLayout> layout_by_position(std::string_view text,
                                               const std::vector<std::string>& columns) {
  ColumnLayout layout{RowReader(text, ' ')};
  layout.names.resize(columns.size());
  for (const std::string& name : columns) layout.meanings.push_back(meaning_of(name));
  std::optional<Row> why_unmapped;
  for (const char delimiter : delimiters) {
    RowReader rows(text, delimiter);
    Row row;
    layout.rows = rows;
    for (int n = 0; n < most_title_rows && rows.next(row); ++n, layout.rows = rows) {
      if (!looks_like_samples(row)) continue;
      if (row.cells.size() == columns.size()) return layout;
      if (!why_unmapped) why_unmapped = row;
      // A title such as "Rate 200" has words in it.
      if (std::ranges::all_of(row.cells, is_number)) break;
    }
  }
  if (!why_unmapped) return std::nullopt;
  throw Error(ErrorCategory::malformed,
              fmt::format("found {} columns, but {} are named; give \"-\" for each to skip",
                          why_unmapped->cells.size(), columns.size()),
              {"", {}, why_unmapped->line}, Code("column-count"));
}

// A title may have a number in it. A line that is mostly numbers is more likely a sample at fault.
void warn_of_lost_samples(std::string_view text, ColumnLayout& layout) {
  RowReader rows(text, layout.rows.delimiter());
  for (Row row; rows.next(row) && row.line < layout.rows.line();) {
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(row.cells, is_number));
    const auto is_here = [&](const Diagnostic& remark) { return remark.place.line == row.line; };
    const bool is_row = numbers >= 2 || (numbers == 1 && row.cells.size() == layout.names.size());
    if (!is_row || row.cells[0].starts_with('#') || std::ranges::any_of(layout.remarks, is_here)) {
      continue;
    }
    warn(layout.remarks, "line-skipped", "this line has numbers, but is taken for a title",
         {"", {}, row.line});
  }
}

}  // namespace

std::optional<ColumnLayout> find_layout(std::string_view text, const ColumnOptions& options) {
  auto corpus = find_corpus_layout(text);
  if (corpus && options.in_order.empty()) return corpus;
  auto layout = options.in_order.empty() ? find_header(text, options)
                                         : layout_by_position(text, options.in_order);
  if (layout && corpus) layout->facts.y_down = corpus->facts.y_down;
  if (layout) warn_of_lost_samples(text, *layout);
  return layout;
}

}  // namespace biocodec::capture

// Reads column text, such as CSV, into a CaptureTable.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/capture_files.hpp"
#include "capture/column_layout.hpp"
#include "capture/readers.hpp"

namespace biocodec::capture {
namespace {

[[noreturn]] void refuse_line(std::size_t line, const std::string& cause) {
  throw Error(ErrorCategory::malformed, cause, {"", {}, line});
}

class ColumnReader {
 public:
  ColumnReader(ColumnLayout layout, const Limits& limits)
      : layout_(std::move(layout)), limits_(limits) {}

  void fill(CaptureTable& table) {
    table.facts = layout_.facts;
    table.remarks = layout_.remarks;
    for (std::size_t k = 0; k < layout_.names.size(); ++k) {
      table.add_column(layout_.names[k], layout_.meanings[k]);
      if (table.columns[k].meaning.is_used()) used_.push_back(k);
    }
    find_decimal_mark();
    for_each_row([&](const Row& row) {
      table.add_row(row.line);
      for (const std::size_t k : used_) table.set(k, row.cells[k], decimal_comma_);
    });
    apply_pointer_event_units(table);
  }

 private:
  // "#N/A" or a colour may also start a row of samples.
  bool is_comment(const Row& row) const {
    if (!row.cells[0].starts_with('#') || looks_like_samples(row)) return false;
    const auto has_number = [&](std::size_t k) {
      return k < row.cells.size() && is_number(row.cells[k]);
    };
    return row.cells.size() > layout_.names.size() || std::ranges::count_if(used_, has_number) < 2;
  }

  template <class Visit>
  void for_each_row(Visit visit) const {
    RowReader rows = layout_.rows;
    Row row;
    for (std::size_t count = 0; rows.next(row);) {
      if (is_comment(row)) continue;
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

  ColumnLayout layout_;
  const Limits& limits_;
  std::vector<std::size_t> used_;
  bool decimal_comma_ = false;
};

}  // namespace

bool is_column_text(std::string_view text) {
  return find_layout(text, ColumnOptions({})).has_value();
}

CaptureTable read_column_text(const ReaderInput& input) {
  std::optional<ColumnLayout> layout = find_layout(as_text(input.bytes), input.columns);
  if (!layout) {
    throw Error(ErrorCategory::unsupported,
                "this text is no known record, and no header names two channels", {"", {}, 1},
                Code("no-header"));
  }
  CaptureTable table(input.columns, input.limits);
  ColumnReader(std::move(*layout), input.limits).fill(table);
  return table;
}

}  // namespace biocodec::capture

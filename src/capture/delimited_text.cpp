// Splits delimited text into cells, and parses numbers under either decimal mark.

#include "capture/delimited_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "base/strings.hpp"

namespace biocodec::capture {
namespace {

std::string_view trim_cell(std::string_view cell) {
  constexpr std::string_view no_break_space = "\u00a0";
  for (cell = trim(cell); cell.starts_with(no_break_space);) {
    cell = trim(cell.substr(2));
  }
  while (cell.ends_with(no_break_space)) cell = trim(cell.substr(0, cell.size() - 2));
  return cell;
}

// "1,234,567" for a comma.
bool is_grouped(std::string_view digits, char mark) {
  if (digits.starts_with('-') || digits.starts_with('+')) digits.remove_prefix(1);
  const std::vector<std::string_view> groups = split(digits, mark);
  return groups[0].size() - 1 < 3 && groups[0][0] != '0' &&
         std::ranges::all_of(groups, [&](const std::string_view& group) {
           return (&group == groups.data() || group.size() == 3) &&
                  std::ranges::all_of(group, is_digit);
         });
}

std::optional<double> parse_plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc{} || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

}  // namespace

std::string_view RowReader::take_cell() {
  const auto is_padding = [&](char c) { return c == ' ' || (c == '\t' && delimiter_ != '\t'); };
  while (!rest_.empty() && is_padding(rest_.front())) rest_.remove_prefix(1);
  // Up to `closing`, a delimiter is part of the cell.
  std::size_t closing = 0;
  if (rest_.starts_with('"')) {
    closing = rest_.find('"', 1);
    while (closing < rest_.size() - 1 && rest_[closing + 1] == '"') {
      closing = rest_.find('"', closing + 2);
    }
    if (closing == std::string_view::npos) closing = 0;
    line_ += static_cast<std::size_t>(std::ranges::count(rest_.substr(0, closing), '\n'));
  }
  std::size_t end = closing;
  while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != delimiter_ &&
         (delimiter_ != ' ' || rest_[end] != '\t')) {
    ++end;
  }
  const std::string_view cell = trim_cell(rest_.substr(0, end));
  rest_.remove_prefix(end);
  return closing != 0 && cell.size() == closing + 1 ? trim_cell(cell.substr(1, closing - 1)) : cell;
}

bool RowReader::next(Row& row) {
  for (row.cells.clear(); row.cells.empty() && !rest_.empty();) {
    row.line = line_;
    for (bool more = true; more;) {
      const std::string_view cell = take_cell();
      const bool is_unit = delimiter_ == ' ' && !row.cells.empty() &&
                           (cell.starts_with('(') || cell.starts_with('['));
      if (is_unit) {
        row.cells.back() = {
            row.cells.back().data(),
            static_cast<std::size_t>(cell.data() + cell.size() - row.cells.back().data())};
      } else {
        row.cells.push_back(cell);
      }
      more = !rest_.empty() && rest_.front() != '\n';
      rest_.remove_prefix(std::min<std::size_t>(1, rest_.size()));
    }
    ++line_;
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  }
  return !row.cells.empty();
}

DecimalMark decimal_mark_of(std::string_view cell) {
  const std::size_t last = cell.find_last_of(".,");
  if (last == std::string_view::npos) return DecimalMark::unseen;
  const bool is_point = cell[last] == '.';
  if (!is_grouped(cell, cell[last])) return is_point ? DecimalMark::point : DecimalMark::comma;
  // A mark that comes twice is not the decimal one.
  if (cell.find(cell[last]) != last) return is_point ? DecimalMark::comma : DecimalMark::point;
  return is_point ? DecimalMark::point_or_grouping : DecimalMark::comma_or_grouping;
}

std::optional<double> parse_number(std::string_view cell, bool decimal_comma) {
  if (!decimal_comma) {
    if (const auto value = parse_plain_number(cell)) return value;
  }
  constexpr std::size_t longest_number = 100;
  if (cell.size() > longest_number) return std::nullopt;
  const char grouping = decimal_comma ? '.' : ',';
  std::string text(cell);
  if (text.starts_with("\u2212")) text.replace(0, 3, "-");
  for (const std::string_view mark : {" ", "'", "\u00a0", "\u202f", "\u2019"}) {
    for (std::size_t at = 0; (at = text.find(mark)) != std::string::npos;) {
      text.replace(at, mark.size(), 1, grouping);
    }
  }
  const std::size_t point = std::min(text.find(decimal_comma ? ',' : '.'), text.size());
  if (text.find(grouping) != std::string::npos &&
      (text.rfind(grouping) > point ||
       !is_grouped(std::string_view(text).substr(0, point), grouping))) {
    return std::nullopt;
  }
  std::erase(text, grouping);
  std::ranges::replace(text, ',', '.');
  return parse_plain_number(text);
}

bool is_number(std::string_view cell) {
  return parse_number(cell, false) || parse_number(cell, true);
}

bool looks_like_samples(const Row& row) {
  return row.cells.size() >= 2 &&
         2 * std::ranges::count_if(row.cells, is_number) >= std::ssize(row.cells);
}

}  // namespace biocodec::capture

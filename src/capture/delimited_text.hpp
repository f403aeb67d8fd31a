// Rows, cells and numbers of delimited text.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace biocodec::capture {

struct Row {
  std::size_t line = 0;
  /// Trimmed, without quotation marks, and without empty cells at the end.
  std::vector<std::string_view> cells{};
};

/// The rows of delimited text (RFC 4180, with "\n" between lines), except blank ones.
class RowReader {
 public:
  /// A space as `delimiter` stands for any run of spaces and tabs.
  RowReader(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  /// False at the end of the text.
  bool next(Row& row);
  /// From here on with another delimiter.
  RowReader with(char delimiter) const {
    RowReader other = *this;
    other.delimiter_ = delimiter;
    return other;
  }
  char delimiter() const { return delimiter_; }
  /// At which the next row starts, or the blank lines before it.
  std::size_t line() const { return line_; }

 private:
  std::string_view take_cell();

  std::string_view rest_;
  char delimiter_;
  std::size_t line_ = 1;
};

/// What a number's spelling shows of its file's decimal mark.
enum class DecimalMark { unseen, point, comma, point_or_grouping, comma_or_grouping };

/// Of any cell; `unseen` if it shows nothing.
DecimalMark decimal_mark_of(std::string_view cell);

/// The other mark, spaces and apostrophes may group thousands. Absent unless finite.
std::optional<double> parse_number(std::string_view cell, bool decimal_comma);

/// Under either decimal mark.
bool is_number(std::string_view cell);

/// Whether at least half of two or more cells are numbers.
bool looks_like_samples(const Row& row);

}  // namespace biocodec::capture

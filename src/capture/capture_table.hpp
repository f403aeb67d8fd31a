// The table that the reader of every capture format fills.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/unread_parts.hpp"
#include "capture/column_names.hpp"

namespace biocodec::capture {

/// ImportOptions::columns.
class ColumnOptions {
 public:
  explicit ColumnOptions(const std::vector<std::string>& columns);

  /// What the user calls the column of that name and position, if anything. Empty for a skip.
  std::optional<std::string> name_for(std::string_view name, std::size_t position) const;
  ColumnMeaning meaning_for(std::string_view name, std::size_t position) const;

  std::vector<std::string> in_order;
  std::map<std::string, std::string> renamings;  ///< By plain_name.
};

struct CaptureColumn {
  std::string name;
  ColumnMeaning meaning;
  bool is_named_by_user = false;
  std::vector<double> values{};  ///< Only if it is used. NaN where a cell is empty.
  bool has_dates = false;
  bool has_words = false;
  std::string label{};  ///< The last of a stroke index.
};

/// What a format's reader knows beyond its cells.
struct CaptureFacts {
  std::optional<bool> y_down{};
  bool y_is_guess = false;
  /// Of times that have no unit, unless their steps are too small for it.
  bool usually_milliseconds = false;
  bool surely_milliseconds = false;
  /// This library could have written it, so whatever a record can hold stays as it is.
  bool is_own = false;
  /// A column other than X, Y and time that has gaps is dropped, not refused.
  bool allows_gaps = false;
  std::optional<std::int64_t> epoch{};  ///< The milliseconds since 1970 from which T counts.
  std::optional<double> sample_rate{};
  bool has_used_rate = false;  ///< The reader made its times from ImportOptions::sample_rate.
  std::optional<std::size_t> stated_count{};
  std::size_t line = 1;  ///< Of the header.
};

/// All that a reader makes of its file: named columns, breaks between strokes, and where each row
/// came from. `to_measurements` does the rest, the same for every format.
class CaptureTable {
 public:
  CaptureTable(const ColumnOptions& options, const Limits& limits)
      : options_(&options), limits_(&limits) {}

  /// Returns its index. It means what the user says, or else `meaning`, or else what its name says.
  std::size_t add_column(std::string_view name, const std::optional<ColumnMeaning>& meaning = {});
  /// Adds it if it is new.
  std::size_t column_named(std::string_view name);

  /// Starts a row, from that line of the file. Throws Error at the limit on samples.
  void add_row(std::size_t line);
  /// Of the last row. Throws Error if the text is no value for that column.
  void set(std::size_t column, std::string_view text, bool decimal_comma = false);
  void set(std::size_t column, double value);
  /// Before the rows of a stroke, or of a stretch in the air.
  void start_stroke(bool is_in_contact = true) { breaks[rows()] = is_in_contact; }
  /// The rows from here on are the items of this array, from that index.
  void set_path(std::string path, std::size_t index = 0) {
    paths_[rows()] = {std::move(path), index};
  }
  void drop_rows_from(std::size_t row);

  std::size_t rows() const { return lines_.size(); }
  /// The row's line, or its path in JSON.
  Place place_of(std::size_t row, const CaptureColumn* column = nullptr) const;
  /// Throws "found ... in the column ..., expected ..." at that row.
  [[noreturn]] void refuse(std::size_t row, const CaptureColumn& column, const std::string& found,
                           std::string_view expected) const;

  std::vector<CaptureColumn> columns;
  std::map<std::size_t, bool> breaks;  ///< From that row on, whether the pen is down.
  /// From that row on, the milliseconds from which T counts.
  std::map<std::size_t, double> time_origins;
  CaptureFacts facts;
  Diagnostics remarks;
  UnreadParts unread;

 private:
  std::optional<double> pen_value(CaptureColumn& column, std::string_view text, bool decimal_comma);
  std::optional<double> date_value(CaptureColumn& column, std::string_view text);

  const ColumnOptions* options_;
  const Limits* limits_;
  std::vector<std::uint32_t> lines_;
  std::map<std::size_t, std::pair<std::string, std::size_t>> paths_;
};

/// Values of PenRole::event.
inline constexpr double event_down = 1;
inline constexpr double event_up = 2;
inline constexpr double event_drag = 3;  ///< A move that only happens while the pen is down.

}  // namespace biocodec::capture

// In XER and JER, all rows of a table are one text but for their numbers.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/reading.hpp"
#include "base/output_buffer.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {

/// Writes `pattern` for each row from `first` on, with its cells in place of the "#".
void write_text_rows(const Node& row, const Table& table, std::size_t first,
                     std::string_view pattern, OutputBuffer& out);

struct RowSyntax {
  std::string_view before_name;
  std::string_view after_name;
  std::string (&row_end)(const Node& row);
  /// Of a row that follows another. A space stands for any white space, and "#" for a number.
  std::string (&pattern)(const Node& row, std::uint32_t present);
  /// An item that holds TextRows::mark.
  std::string_view marker;
  /// How the parts start that the parser passes over, and that could therefore hide a marker.
  std::array<std::string_view, 2> hazards;
};

/// A document with the rows of its tables cut out, so that its parser need not go through them.
/// Each table keeps its first row, and then has a marker. Rows count only if the parser meets their
/// marker as an item of that table.
class TextRows {
 public:
  /// No name in ASN.1 has a dot.
  static constexpr std::string_view mark = "table.rows";

  TextRows(const Source& source, const RowSyntax& syntax);

  bool has_any() const { return !runs_.empty(); }
  std::string_view rest() const { return rest_; }
  /// For a reader that has met a marker. Ends the reading unless the next rows belong there.
  void put_back(Reading& reading);
  bool are_all_back() const { return next_ == runs_.size(); }

 private:
  std::string rest_;
  std::vector<TableBuilder> runs_;
  std::size_t next_ = 0;
};

/// Calls `read(document, rows)`: without a trace, on what is left once the rows are cut out. Any
/// fault then makes the value unsound, as only the whole document has the right lines.
template <class Read>
bool read_with_rows(const Source& source, const RowSyntax& syntax, const Trace* trace, Read read) {
  if (trace != nullptr || source.type.planned_lists().empty()) return read(source.bytes, nullptr);
  TextRows rows(source, syntax);
  if (!rows.has_any()) return read(source.bytes, nullptr);
  try {
    return read(as_bytes(rows.rest()), &rows) && rows.are_all_back();
  } catch (const Error&) {
    return false;
  }
}

}  // namespace biocodec::runtime

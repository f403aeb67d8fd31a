// The items of a [COLUMNS] list never get a value each. Codecs see one row at a time, or the
// columns themselves.
#pragma once

#include <array>
#include <bit>
#include <optional>
#include <vector>

#include "asn1/runtime/value/constraints.hpp"
#include "asn1/runtime/value/transpose.hpp"
#include "base/column.hpp"

namespace biocodec::runtime {

inline constexpr std::size_t most_columns = 32;

/// Calls `visit(member, its index)` for each member in `present`.
template <class Visit>
void for_each_column(const Node& row, std::uint32_t present, Visit visit) {
  // Taking 1 away and AND-ing clears the lowest bit that is set: 01100 -> 01000.
  for (; present != 0; present &= present - 1) {
    const auto k = static_cast<std::size_t>(std::countr_zero(present));
    visit(row.children[k], k);
  }
}

/// For writing each value as its distance from the member's lower bound.
inline Lane<const std::uint16_t> lane_of(const Node& member, const Column& column,
                                         std::size_t first_row) {
  return {ColumnAccess::cells(column).data() + first_row, member.layout.bits == 16,
          static_cast<std::uint16_t>(ColumnAccess::base(column) - member.range.min)};
}

/// Shows the rows of a Table one after the other, as a value of the item's type.
class RowCursor {
 public:
  RowCursor(const Node& row, const Table& table);
  /// That row. It is valid until the next call.
  void* at(std::size_t index);

 private:
  const Node& row_;
  const Table& table_;
  Arena arena_;
  void* value_;
};

/// Calls `visit(item, index)` for each item of any list.
template <class Visit>
void for_each_item(const Value& whole, const Node& list, void* value, Visit visit) {
  if (!list.layout.columns) {
    std::size_t index = 0;
    for (void* item : items_at(value)) visit(item, index++);
    return;
  }
  const Table& table = whole.table_of(value);
  RowCursor cursor(list.item(), table);
  for (std::size_t i = 0; i < table.rows; ++i) visit(cursor.at(i), i);
}

/// Of any list, also of one that is a table.
inline std::size_t item_count(const Value& whole, const Node& list, void* value) {
  return list.layout.columns ? whole.table_of(value).rows : items_at(value).size();
}

/// For a [COLUMNS] list that was filled as any other. Throws an `unrepresentable` Error, with the
/// path, for a row that breaks a constraint or has other members than the first.
void turn_into_table(const Node& list, void* at, Value& whole);

/// Gathers rows into a Table. A cell is its number minus the member's lower bound.
class TableBuilder {
 public:
  explicit TableBuilder(const Node& row, std::uint32_t present = 0)
      : row_(row), present_(present) {}

  /// Fails if it has other members than the first.
  std::optional<Mismatch> add(void* row);

  const Node& row() const { return row_; }
  std::uint32_t present() const { return present_; }
  std::size_t rows() const { return rows_; }
  /// For a reader that fills the columns itself, once a row has been added: makes room, then takes
  /// the rows that were filled in. `next_cell` takes a member's index.
  void reserve(std::size_t more);
  std::uint16_t* next_cell(std::size_t member) const;
  void commit(std::size_t more) { rows_ += more; }

  /// The table, which takes over the columns.
  Table finish();

 private:
  const Node& row_;
  std::uint32_t present_;
  std::size_t rows_ = 0;
  std::size_t capacity_ = 0;
  ColumnAccess::Storage storage_;
};

}  // namespace biocodec::runtime

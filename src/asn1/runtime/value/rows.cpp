// Between a table's columns and single rows.

#include "asn1/runtime/value/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "asn1/runtime/value/path.hpp"

namespace biocodec::runtime {

RowCursor::RowCursor(const Node& row, const Table& table)
    : row_(row), table_(table), value_(arena_.allocate(row.size)) {
  for (const Node& member : row.children) {
    if (table.has(row.index_of(member))) add_member(value_, member, arena_);
  }
}

void* RowCursor::at(std::size_t index) {
  for_each_column(row_, table_.present, [&](const Node& member, std::size_t k) {
    number_at(member_of(value_, member)) = table_.columns[k][index];
  });
  return value_;
}

void turn_into_table(const Node& list, void* at, Value& whole) {
  TableBuilder table(list.item());
  for_each_child(list, at, [&](const Node& row, void* item, std::size_t index) {
    within(row, index, [&] {
      check_constraints(row, item);
      if (const auto mismatch = table.add(item)) {
        throw Error(ErrorCategory::unrepresentable, mismatch->sentence());
      }
    });
  });
  *static_cast<List*>(at) = {};
  whole.set_table(at, table.finish());
}

std::optional<Mismatch> TableBuilder::add(void* row) {
  std::uint32_t present = 0;
  for (const Node& member : row_.children) {
    if (member_of(row, member) != nullptr) present |= 1U << row_.index_of(member);
  }
  if (rows_ == 0) present_ = present;
  if (present != present_) {
    const int k = std::countr_zero(present ^ present_);
    const bool is_missing = (present_ >> k & 1U) != 0;
    return Mismatch{fmt::format("{}{}", is_missing ? "no " : "", row_.children[k].name),
                    "the same members as in the first item"};
  }
  reserve(1);
  for_each_column(row_, present, [&](const Node& member, std::size_t k) {
    *next_cell(k) =
        static_cast<std::uint16_t>(number_at(member_of(row, member)) - member.range.min);
  });
  commit(1);
  return std::nullopt;
}

void TableBuilder::reserve(std::size_t more) {
  if (rows_ + more <= capacity_) return;
  const std::size_t capacity = std::max(rows_ + more, 2 * capacity_);
  const auto columns = static_cast<std::size_t>(std::popcount(present_));
  ColumnAccess::Storage larger = ColumnAccess::allocate(capacity * columns);
  for (std::size_t k = 0; k < columns && rows_ > 0; ++k) {
    std::copy_n(storage_.get() + k * capacity_, rows_, larger.get() + k * capacity);
  }
  storage_ = std::move(larger);
  capacity_ = capacity;
}

std::uint16_t* TableBuilder::next_cell(std::size_t member) const {
  // Only the members that are present have columns, so this counts those before it.
  return storage_.get() + std::popcount(present_ & ((1U << member) - 1)) * capacity_ + rows_;
}

Table TableBuilder::finish() {
  Table table{rows_, present_, std::vector<Column>(row_.children.size())};
  for_each_column(row_, present_, [&](const Node& member, std::size_t k) {
    ColumnAccess::assign(table.columns[k], storage_, {next_cell(k) - rows_, rows_},
                         static_cast<int>(member.range.min));
  });
  return table;
}

}  // namespace biocodec::runtime

#include <fmt/core.h>

#include "glue/column_access.hpp"
#include "glue/engine/rows.hpp"
#include "glue/path.hpp"

namespace biocodec::glue {
namespace {

template <class Visit>
void for_each_table(const Node& node, void* value, Visit& visit) {
  if (node.layout.columns) {
    visit(node.item(), value);
    return;
  }
  for_each_child(node, value, [&](const Node& child, void* member, std::size_t index) {
    within(child, index, [&] { for_each_table(child, member, visit); });
  });
}

Table table_of(const Node& row, std::span<void*> items) {
  Table table{items.size(), 0, std::vector<Column>(row.children.size())};
  if (items.empty()) return table;
  std::vector<ColumnAccess::Storage> cells(row.children.size());
  for (const Node& member : row.children) {
    if (member_of(items[0], member) == nullptr) continue;
    const std::size_t k = row.index_of(member);
    table.present |= 1U << k;
    cells[k] = ColumnAccess::allocate(table.rows);
    ColumnAccess::assign(table.columns[k], cells[k], {cells[k].get(), table.rows},
                         static_cast<int>(member.layout.bias));
  }
  for (std::size_t i = 0; i < table.rows; ++i) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const Node& member = row.children[k];
      void* cell = member_of(items[i], member);
      if ((cell != nullptr) != table.has(k)) {
        throw Error(ErrorCategory::malformed,
                    fmt::format("{} is in {}", member.name,
                                table.has(k) ? "the first item but not in this one"
                                             : "this item but not in the first"),
                    {fmt::format("[{}]", i)});
      }
      if (cell == nullptr) continue;
      cells[k].get()[i] = static_cast<std::uint16_t>(number_at(cell) - member.layout.bias);
    }
  }
  return table;
}

}  // namespace

void add_row_nodes(Value& value) {
  if (value.has_row_nodes || value.tables.empty()) return;
  auto table = value.tables.begin();
  auto fill = [&](const Node& row, void* list) {
    for (std::size_t i = 0; i < table->rows; ++i) {
      void* item = value.arena.append(list, row.size);
      for (std::size_t k = 0; k < row.children.size(); ++k) {
        if (!table->has(k)) continue;
        number_at(add_member(item, row.children[k], value.arena)) = table->columns[k][i];
      }
    }
    ++table;
  };
  for_each_table(value.type(), value.root(), fill);
  value.has_row_nodes = true;
}

void add_tables(Value& value) {
  auto collect = [&](const Node& row, void* list) {
    value.tables.push_back(table_of(row, items_at(list)));
  };
  for_each_table(value.type(), value.root(), collect);
  value.has_row_nodes = true;
}

}  // namespace biocodec::glue

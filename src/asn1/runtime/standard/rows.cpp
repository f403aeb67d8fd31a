// Moves samples between the rows of the standard encoding and a table's columns.

#include "asn1/runtime/standard/rows.hpp"

#include <bit>

#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/transpose.hpp"

namespace biocodec::runtime {

std::uint32_t announced_members(const Node& row, const Slots& slots) {
  std::uint32_t present = 0;
  std::uint32_t bit = 1;
  for (const Node& member : row.children) {
    if (!member.optional || is_announced(row, member, slots)) present |= bit;
    bit <<= 1;
  }
  return present;
}

std::size_t row_size(const Node& row, std::uint32_t present) {
  std::size_t size = 0;
  for_each_column(row, present,
                  [&](const Node& member, std::size_t) { size += member.layout.bits / 8; });
  return size;
}

void unpack_rows(const Node& row, ByteView bytes, Table& table) {
  table.columns.resize(row.children.size());
  if (table.rows == 0) return;
  const auto storage = ColumnAccess::allocate(table.rows * std::popcount(table.present));
  std::array<Lane<std::uint16_t>, most_columns> lanes;
  std::size_t count = 0;
  for_each_column(row, table.present, [&](const Node& member, std::size_t k) {
    std::uint16_t* cells = storage.get() + count * table.rows;
    ColumnAccess::assign(table.columns[k], storage, {cells, table.rows},
                         static_cast<int>(member.layout.bias));
    lanes[count++] = {cells, member.layout.bits == 16, 0};
  });
  rows_to_columns(bytes, {lanes.data(), count});
}

void pack_rows(const Node& row, const Table& table, std::size_t first_row,
               std::span<std::uint8_t> bytes) {
  std::array<Lane<const std::uint16_t>, most_columns> lanes;
  std::size_t count = 0;
  for_each_column(row, table.present, [&](const Node& member, std::size_t k) {
    lanes[count++] = lane_of(member, table.columns[k], first_row);
  });
  columns_to_rows({lanes.data(), count}, bytes);
}

}  // namespace biocodec::runtime

// Moves blocks of rows between PER's bits and a table's columns.

#include "asn1/runtime/per/rows.hpp"

#include <algorithm>
#include <array>

namespace biocodec::runtime {
namespace {

// A block of rows stays in the cache from one step to the next. With one row more than whole
// squares, the vectors of the last square stay inside it.
constexpr std::size_t per_block_rows = 513;
constexpr std::size_t most_map_lanes = most_columns / 16;
// It lies on the stack, so a function that has one must not be inlined into one that recurs.
using RowBlock = std::array<std::uint8_t, per_block_rows * 2 * (most_columns + most_map_lanes)>;
using MapColumns = std::array<std::array<std::uint16_t, per_block_rows>, most_map_lanes>;

std::size_t leading_count(std::span<const std::uint16_t> cells, std::uint16_t value) {
  std::uint16_t differences = 0;
  for (const std::uint16_t cell : cells) differences |= static_cast<std::uint16_t>(cell ^ value);
  if (differences == 0) return cells.size();
  return std::ranges::find_if(cells, [&](std::uint16_t cell) { return cell != value; }) -
         cells.begin();
}

}  // namespace

PerRows::PerRows(const Node& row, std::uint32_t present, bool aligned)
    : row_(row), present_(present) {
  std::uint32_t rest = present;
  for (const Node& member : row.children) {
    if ((rest & 1U) != 0) cell_bytes_ += member.layout.bits / 8;
    if (member.optional) {
      map_ = map_ << 1 | (rest & 1U);
      ++map_bits_;
    }
    rest >>= 1;
  }
  const std::size_t padding = aligned ? -map_bits_ % 8 : 0;
  map_ <<= padding;
  map_bits_ += padding;
}

template <class Visit>
void PerRows::for_each_map_lane(Visit visit) const {
  for (std::size_t rest = map_bits_; rest > 0;) {
    const std::size_t bits = std::min<std::size_t>(rest, 16);
    rest -= bits;
    visit(static_cast<std::uint16_t>(map_ >> rest & ((1U << bits) - 1)), bits == 16);
  }
}

// In the fragments that follow `count` rows, as far as the input can hold them.
std::size_t PerRows::rows_after(const PerInput::Window& window, std::size_t count) const {
  std::size_t rows = 0;
  for (std::size_t position = window.position;
       (position += count * row_bits()) + 16 <= window.end;) {
    const std::size_t length = take_bits(window.bytes, position, 8);
    count = length > fragment_mark ? (length - fragment_mark) * fragment_unit : fragment_unit;
    rows += std::min(count, (window.end - position) / row_bits());
    if (length <= fragment_mark) break;
  }
  return rows;
}

[[gnu::noinline]] std::size_t PerRows::read_block(ByteView bytes, std::size_t position,
                                                  std::size_t count,
                                                  const TableBuilder& table) const {
  RowBlock shifted;
  ByteView block = bytes.subspan(position / 8, count * row_bits() / 8);
  if (position % 8 != 0) {
    shift_bytes(block.data(), position % 8, {shifted.data(), block.size()});
    block = {shifted.data(), block.size()};
  }
  MapColumns maps;
  std::array<Lane<std::uint16_t>, most_columns + most_map_lanes> lanes;
  std::size_t used = 0;
  for_each_map_lane([&](std::uint16_t, bool is_wide) {
    lanes[used] = {maps[used].data(), is_wide, 0};
    ++used;
  });
  for_each_column(row_, present_, [&](const Node& member, std::size_t k) {
    lanes[used++] = {table.next_cell(k), member.layout.bits == 16, 0};
  });
  rows_to_columns(block, {lanes.data(), used});
  used = 0;
  for_each_map_lane([&](std::uint16_t map, bool) {
    count = leading_count({maps[used++].data(), count}, map);
  });
  return count;
}

std::size_t PerRows::read_singly(ByteView bytes, std::size_t position, std::size_t count,
                                 const TableBuilder& table) const {
  std::size_t fitting = 0;
  for (; fitting < count; ++fitting) {
    std::size_t at = position + fitting * row_bits();
    if (take_bits(bytes, at, static_cast<unsigned>(map_bits_)) != map_) break;
  }
  position += map_bits_;
  for_each_column(row_, present_, [&](const Node& member, std::size_t k) {
    std::uint16_t* cells = table.next_cell(k);
    for (std::size_t i = 0; i < fitting; ++i) {
      std::size_t at = position + i * row_bits();
      cells[i] = static_cast<std::uint16_t>(take_bits(bytes, at, member.layout.bits));
    }
    position += member.layout.bits;
  });
  return fitting;
}

std::size_t PerRows::read(PerInput& in, std::size_t count, bool ends_fragment, TableBuilder& table,
                          Reading& reading) const {
  PerInput::Window& window = in.window;
  count = std::min(count, in.bits_left() / row_bits());
  table.reserve(
      std::min(count + (ends_fragment ? rows_after(window, count) : 0), reading.limits().samples));
  for (std::size_t done = 0; done < count;) {
    const std::size_t wanted = std::min(per_block_rows, count - done);
    table.reserve(wanted);
    const std::size_t taken = map_bits_ % 8 == 0
                                  ? read_block(window.bytes, window.position, wanted, table)
                                  : read_singly(window.bytes, window.position, wanted, table);
    reading.commit_rows(taken, in.here());
    window.position += taken * row_bits();
    done += taken;
    if (taken < wanted) return done;
  }
  return count;
}

[[gnu::noinline]] void PerRows::write(BitWriter& out, const Table& table, std::size_t first,
                                      std::size_t count) const {
  out.expect((table.rows - first) * row_bits() / 8 + (table.rows - first) / fragment_unit);
  const bool has_whole_bytes = map_bits_ % 8 == 0;
  MapColumns maps;
  std::array<Lane<const std::uint16_t>, most_columns + most_map_lanes> lanes;
  std::size_t map_lanes = 0;
  if (has_whole_bytes) {
    for_each_map_lane([&](std::uint16_t map, bool is_wide) {
      std::fill_n(maps[map_lanes].begin(), std::min(count, per_block_rows), map);
      lanes[map_lanes] = {maps[map_lanes].data(), is_wide, 0};
      ++map_lanes;
    });
  }
  const std::size_t stride = cell_bytes_ + (has_whole_bytes ? map_bits_ / 8 : 0);
  for (std::size_t done = 0; done < count; done += per_block_rows) {
    std::size_t used = map_lanes;
    for_each_column(row_, present_, [&](const Node& member, std::size_t k) {
      lanes[used++] = lane_of(member, table.columns[k], first + done);
    });
    RowBlock buffer;
    const std::span block(buffer.data(), std::min(per_block_rows, count - done) * stride);
    columns_to_rows({lanes.data(), used}, block);
    if (has_whole_bytes) out.put_bytes(block);
    for (std::size_t at = 0; !has_whole_bytes && at < block.size(); at += stride) {
      out.put(map_, map_bits_);
      out.put_bytes(block.subspan(at, stride));
    }
  }
}

}  // namespace biocodec::runtime

// Reads and writes the rows of a table in DER, a block at a time.

#include "asn1/runtime/ber/rows.hpp"

#include <algorithm>
#include <array>

#include "base/wide_vectors.hpp"

namespace biocodec::runtime {
namespace {

constexpr std::size_t least_cell_size = 3;
constexpr std::size_t most_cell_size = 5;
constexpr std::size_t der_block_rows = 256;

// The contents octets of a cell. A negative number is inverted first: the shift makes all ones of
// it.
std::uint32_t size_of(std::int32_t number) {
  const std::int32_t magnitude = number ^ number >> 31;
  return 1 + (magnitude > 0x7F ? 1 : 0) + (magnitude > 0x7FFF ? 1 : 0);
}

BIOCODEC_WIDE_VECTORS std::uint32_t content_size(std::span<const std::uint16_t> cells, int base) {
  // The sum of `size_of`, worked out in 16 bits, of which a vector holds the most. Adding 128 moves
  // the numbers of one byte to 0..255, and wraps the lesser ones round to above that.
  //
  //     number      ..-129 | -128..127 | 128..32767 | 32768..
  //     bytes            2 |     1     |      2     | 3
  const auto shift = static_cast<std::uint16_t>(base + 0x80);
  const auto last_of_two = static_cast<std::uint16_t>(std::min(0x7FFF - base, 0xFFFF));
  std::uint32_t size = 0;
  for (const std::uint16_t cell : cells) {
    const std::uint16_t beyond_one = static_cast<std::uint16_t>(cell + shift) > 0xFF ? 2 : 1;
    size += static_cast<std::uint16_t>(cell > last_of_two ? 3 : beyond_one);
  }
  return size;
}

// A cell's length and up to three bytes of content as they stand in memory, the first lowest. Rows
// are taken apart into these, or put together from them, so that all arithmetic is on columns.
//
//     in DER      81 02 12 34      tag, length, content
//     stored      0x00'34'12'02    the four bytes after the tag, as one little-endian word
//
// A swap of bytes turns the content into a number's top bytes, and a signed shift brings it down.
using StoredCells = std::array<std::uint32_t, der_block_rows>;

BIOCODEC_WIDE_VECTORS void to_stored(std::span<const std::uint16_t> cells, int base,
                                     std::uint32_t* __restrict out) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::int32_t number = base + cells[i];
    const std::uint32_t size = size_of(number);
    out[i] = size | __builtin_bswap32(static_cast<std::uint32_t>(number) << (32 - 8 * size)) << 8;
  }
}

// Returns whether all are in range and in their shortest form.
BIOCODEC_WIDE_VECTORS bool from_stored(const std::uint32_t* stored, std::size_t count,
                                       std::int32_t min, std::uint32_t bits,
                                       std::uint16_t* __restrict cells) {
  std::uint32_t faults = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint32_t size = stored[i] & 0xFF;
    const std::int32_t number =
        static_cast<std::int32_t>(__builtin_bswap32(stored[i] >> 8)) >> (-8 * size & 31);
    const std::uint32_t cell = static_cast<std::uint32_t>(number) - static_cast<std::uint32_t>(min);
    faults |= (size ^ size_of(number)) | cell >> bits;
    cells[i] = static_cast<std::uint16_t>(cell);
  }
  return faults == 0;
}

struct Tags {
  Tags(const Node& row, std::uint32_t present) : of_row(row.short_tag) {
    for_each_column(row, present,
                    [&](const Node& member, std::size_t) { of_cells[count++] = member.short_tag; });
  }

  std::uint32_t of_row;
  std::size_t count = 0;
  std::array<std::uint32_t, most_columns> of_cells;
};

// Calls `action(count)`. For the usual counts that is a constant, so that loops over cells unroll.
template <std::size_t most = 8, class Action>
auto with_count(std::size_t count, Action action) {
  if (count == most) return action(std::integral_constant<std::size_t, most>());
  if constexpr (most > 2) return with_count<most - 1>(count, action);
  return action(count);
}

// The rows that start before `last_start` and end by `end`. Advances `at`, and returns how many.
template <class Count>
std::size_t split_rows(const Tags tags, Count count, const std::uint8_t*& at,
                       const std::uint8_t* last_start, const std::uint8_t* end,
                       StoredCells* columns) {
  const std::uint8_t* row = at;
  std::size_t rows = 0;
  for (; rows < der_block_rows && row < last_start; ++rows) {
    const std::uint8_t* next = row + 2 + row[1];
    const std::uint8_t* cell = row + 2;
    __builtin_prefetch(row + std::min<std::ptrdiff_t>(1024, end - row));
    std::uint32_t faults = row[0] ^ tags.of_row;
    for (std::size_t k = 0; k < count; ++k) {
      std::uint32_t stored = 0;
      std::memcpy(&stored, cell + 1, sizeof stored);
      faults |= cell[0] ^ tags.of_cells[k];
      columns[k][rows] = stored;
      cell += 2 + (stored & 3);
    }
    if (faults != 0 || cell != next || next > end) break;
    row = next;
  }
  at = row;
  return rows;
}

template <class Count>
std::uint8_t* join_rows(const Tags tags, Count count, const StoredCells* columns, std::size_t rows,
                        std::uint8_t* out) {
  for (std::size_t i = 0; i < rows; ++i) {
    std::uint8_t* start = out;
    out += 2;
    for (std::size_t k = 0; k < count; ++k) {
      const std::uint64_t stored = columns[k][i];
      const std::uint64_t cell = stored << 8 | tags.of_cells[k];
      std::memcpy(out, &cell, sizeof cell);
      out += 2 + (stored & 0xFF);
    }
    start[0] = static_cast<std::uint8_t>(tags.of_row);
    start[1] = static_cast<std::uint8_t>(out - start - 2);
  }
  return out;
}

}  // namespace

bool has_short_rows(const Node& list) {
  const auto has_short_tag = [](const Node& node) { return node.short_tag != 0; };
  return std::endian::native == std::endian::little && list.layout.has_row_plan &&
         has_short_tag(list.item()) && list.item().children.size() * most_cell_size < 0x80 &&
         std::ranges::all_of(list.item().children, has_short_tag);
}

// Its columns lie on the stack, so it must not be inlined into the reader, which recurs.
[[gnu::noinline]] std::size_t read_der_rows(ByteView input, std::size_t start, std::size_t end,
                                            TableBuilder& table, Reading& reading) {
  const Tags tags(table.row(), table.present());
  const std::size_t reach = 2 + tags.count * most_cell_size;
  if (input.size() < reach) return start;
  const std::uint8_t* last_start = input.data() + std::min(end, input.size() - reach + 1);
  table.reserve(
      std::min((end - start) / (2 + tags.count * least_cell_size), reading.limits().samples));
  std::array<StoredCells, most_columns> columns;
  for (std::size_t rows = der_block_rows; rows == der_block_rows;) {
    const std::uint8_t* at = input.data() + start;
    rows = with_count(tags.count, [&](auto count) {
      return split_rows(tags, count, at, last_start, input.data() + end, columns.data());
    });
    table.reserve(rows);
    bool is_sound = true;
    const StoredCells* column = columns.data();
    for_each_column(table.row(), table.present(), [&](const Node& member, std::size_t k) {
      is_sound &= from_stored(column++->data(), rows, static_cast<std::int32_t>(member.range.min),
                              member.layout.bits, table.next_cell(k));
    });
    if (!is_sound) break;
    reading.commit_rows(rows, Position::at_byte(start));
    start = static_cast<std::size_t>(at - input.data());
  }
  return start;
}

std::size_t der_rows_size(const Table& table) {
  std::size_t size = 2 * table.rows * (1 + std::popcount(table.present));
  for (std::size_t k = 0; k < table.columns.size(); ++k) {
    const Column& column = table.columns[k];
    if (table.has(k)) {
      size +=
          content_size(ColumnAccess::cells(column).first(table.rows), ColumnAccess::base(column));
    }
  }
  return size;
}

[[gnu::noinline]] std::uint8_t* write_der_rows(const Node& row, const Table& table,
                                               std::uint8_t* out) {
  const Tags tags(row, table.present);
  std::array<StoredCells, most_columns> columns;
  for (std::size_t first = 0; first < table.rows; first += der_block_rows) {
    const std::size_t rows = std::min(der_block_rows, table.rows - first);
    StoredCells* column = columns.data();
    for_each_column(row, table.present, [&](const Node&, std::size_t k) {
      to_stored(ColumnAccess::cells(table.columns[k]).subspan(first, rows),
                ColumnAccess::base(table.columns[k]), column++->data());
    });
    out = with_count(tags.count,
                     [&](auto count) { return join_rows(tags, count, columns.data(), rows, out); });
  }
  return out;
}

}  // namespace biocodec::runtime

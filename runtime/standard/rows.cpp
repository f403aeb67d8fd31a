#include "runtime/standard/rows.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "base/column.hpp"

namespace biocodec::runtime {
namespace {

// Rows become columns by transposing 8 x 8 words. The compiler's generic vectors map onto SSE2 and
// NEON, which every x86-64 and ARM64 processor has, so nothing is dispatched at run time.
constexpr std::size_t lanes = 8;
constexpr std::size_t vector_bytes = 16;
using Words = std::uint16_t __attribute__((vector_size(vector_bytes)));
using Square = std::array<Words, lanes>;

[[gnu::always_inline]] inline Square interleaved(const Square& in) {
  Square out;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < lanes / 2; ++i) {
    out[2 * i] = __builtin_shufflevector(in[i], in[i + 4], 0, 8, 1, 9, 2, 10, 3, 11);
    out[2 * i + 1] = __builtin_shufflevector(in[i], in[i + 4], 4, 12, 5, 13, 6, 14, 7, 15);
  }
  return out;
}

[[gnu::always_inline]] inline Square transposed(const Square& in) {
  return interleaved(interleaved(interleaved(in)));
}

template <class Cell>
struct Lane {
  Cell* cells;
  std::size_t offset;  ///< In a row.
  bool wide;
  std::uint16_t shift;  ///< From a cell to the stored number.
};

// Neighbouring members that one vector covers: all of two bytes, except perhaps the last.
template <class Cell>
std::size_t run_length(std::span<const Lane<Cell>> rest) {
  std::size_t length = 1;
  while (length < std::min(lanes, rest.size()) && rest[length - 1].wide) ++length;
  return length;
}

// The rows, in whole squares, from which a vector at `offset` stays inside the block.
std::size_t vector_rows(std::size_t block_size, std::size_t stride, std::size_t offset) {
  if (std::endian::native != std::endian::little || block_size < offset + vector_bytes) return 0;
  return ((block_size - offset - vector_bytes) / stride + 1) / lanes * lanes;
}

// With the length known, the shuffles for unused lanes are never compiled.
template <class Action>
void with_constant_length(std::size_t length, Action action) {
  [&]<std::size_t... n>(std::index_sequence<n...>) {
    ((length == n + 1 ? action(std::integral_constant<std::size_t, n + 1>{}) : void()), ...);
  }
  (std::make_index_sequence<lanes>{});
}

template <std::size_t length>
void unpack_run(const Lane<std::uint16_t>* run, const std::uint8_t* bytes, std::size_t stride,
                std::size_t rows) {
  std::array<std::uint16_t*, length> columns{};
  for (std::size_t i = 0; i < length; ++i) columns[i] = run[i].cells;
  const bool last_is_wide = run[length - 1].wide;
  for (std::size_t row = 0; row < rows; row += lanes) {
    Square square;
#pragma GCC unroll 8
    for (Words& words : square) {
      std::memcpy(&words, bytes, vector_bytes);
      bytes += stride;
    }
    square = transposed(square);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < length; ++i) {
      const Words cells =
          i + 1 < length || last_is_wide ? square[i] << 8 | square[i] >> 8 : square[i] & 0xFF;
      std::memcpy(columns[i] + row, &cells, vector_bytes);
    }
  }
}

// Each store runs over into the next row, which is written after it.
template <std::size_t length>
void pack_run(const Lane<const std::uint16_t>* lane_list, std::uint8_t* bytes, std::size_t stride,
              std::size_t rows) {
  std::array<Lane<const std::uint16_t>, length> run{};
  std::copy_n(lane_list, length, run.begin());
  for (std::size_t row = 0; row < rows; row += lanes) {
    Square square{};
#pragma GCC unroll 8
    for (std::size_t i = 0; i < length; ++i) {
      Words cells;
      std::memcpy(&cells, run[i].cells + row, vector_bytes);
      cells += run[i].shift;
      square[i] = i + 1 < length || run[i].wide ? cells << 8 | cells >> 8 : cells;
    }
    square = transposed(square);
#pragma GCC unroll 8
    for (const Words& words : square) {
      std::memcpy(bytes, &words, vector_bytes);
      bytes += stride;
    }
  }
}

}  // namespace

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
  for (; present != 0; present &= present - 1) {
    size += row.children[std::countr_zero(present)].layout.bits / 8;
  }
  return size;
}

void unpack_rows(const Node& row, ByteView bytes, Table& table) {
  table.columns.resize(row.children.size());
  if (table.rows == 0) return;
  const auto storage = ColumnAccess::allocate(table.rows * std::popcount(table.present));
  std::array<Lane<std::uint16_t>, 32> all;
  std::size_t count = 0;
  std::size_t stride = 0;
  for (std::uint32_t rest = table.present; rest != 0; rest &= rest - 1) {
    const int member = std::countr_zero(rest);
    const Layout& layout = row.children[member].layout;
    std::uint16_t* cells = storage.get() + count * table.rows;
    ColumnAccess::assign(table.columns[member], storage, {cells, table.rows},
                         static_cast<int>(layout.bias));
    all[count++] = {cells, stride, layout.bits == 16, 0};
    stride += layout.bits / 8;
  }
  for (std::span<const Lane<std::uint16_t>> rest(all.data(), count); !rest.empty();) {
    const auto run = rest.first(run_length(rest));
    const std::size_t done = vector_rows(bytes.size(), stride, run[0].offset);
    with_constant_length(run.size(), [&](auto length) {
      unpack_run<length>(run.data(), bytes.data() + run[0].offset, stride, done);
    });
    for (const auto& lane : run) {
      for (std::size_t i = done; i < table.rows; ++i) {
        const std::uint8_t* stored = &bytes[i * stride + lane.offset];
        lane.cells[i] =
            static_cast<std::uint16_t>(lane.wide ? stored[0] << 8 | stored[1] : *stored);
      }
    }
    rest = rest.subspan(run.size());
  }
}

void pack_rows(const Node& row, const Table& table, std::size_t first_row,
               std::span<std::uint8_t> bytes) {
  std::array<Lane<const std::uint16_t>, 32> all;
  std::size_t count = 0;
  std::size_t stride = 0;
  for (std::uint32_t rest = table.present; rest != 0; rest &= rest - 1) {
    const int member = std::countr_zero(rest);
    const Layout& layout = row.children[member].layout;
    const Column& column = table.columns[member];
    all[count++] = {ColumnAccess::cells(column).data() + first_row, stride, layout.bits == 16,
                    static_cast<std::uint16_t>(ColumnAccess::base(column) - layout.bias)};
    stride += layout.bits / 8;
  }
  // The first run goes first, as it writes over the members after it.
  const std::span<const Lane<const std::uint16_t>> used(all.data(), count);
  const std::size_t first_run = run_length(used);
  const std::size_t done = vector_rows(bytes.size(), stride, 0);
  with_constant_length(
      first_run, [&](auto length) { pack_run<length>(all.data(), bytes.data(), stride, done); });
  for (std::size_t k = 0; k < count; ++k) {
    const auto lane = all[k];
    for (std::size_t i = k < first_run ? done : 0; i * stride < bytes.size(); ++i) {
      const unsigned stored = lane.cells[i] + lane.shift;
      std::uint8_t* out = &bytes[i * stride + lane.offset];
      if (lane.wide) *out++ = static_cast<std::uint8_t>(stored >> 8);
      *out = static_cast<std::uint8_t>(stored);
    }
  }
}

}  // namespace biocodec::runtime

// Transposes rows and columns with vector instructions, and the last few rows one by one.

#include "asn1/runtime/value/transpose.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

namespace biocodec::runtime {
namespace {

// Squares of 8 x 8 words are transposed in the compiler's generic vectors: one at a time with SSE2
// or NEON, and two side by side with AVX2.
constexpr std::size_t side = 8;
using Single = std::uint16_t __attribute__((vector_size(16)));
using Double = std::uint16_t __attribute__((vector_size(32)));
using DoubleBytes = std::uint8_t __attribute__((vector_size(32)));

// Zips two vectors into two:
//
//     a0 a1 a2 a3 a4 a5 a6 a7        a0 b0 a1 b1 a2 b2 a3 b3
//     b0 b1 b2 b3 b4 b5 b6 b7   ->   a4 b4 a5 b5 a6 b6 a7 b7
//
// These take references, as a wide vector can be passed by value only where AVX is on.
[[gnu::always_inline]] inline void interleave(const Single& a, const Single& b, Single* out) {
  out[0] = __builtin_shufflevector(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
  out[1] = __builtin_shufflevector(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}
[[gnu::always_inline]] inline void swap_bytes(Single& words) { words = words << 8 | words >> 8; }
[[gnu::always_inline]] inline void load_row(Single& words, const std::uint8_t* row,
                                            std::size_t /*stride*/) {
  std::memcpy(&words, row, sizeof words);
}

#ifdef __x86_64__
// A Double is two Singles side by side: row i of one square, and row i of the square below it.
//
//     | row 0 | row 8 |
//     | row 1 | row 9 |   ...   so the columns come out as 16 cells in a row.
[[gnu::always_inline]] inline void interleave(const Double& a, const Double& b, Double* out) {
  out[0] = __builtin_shufflevector(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 8, 24, 9, 25, 10, 26, 11, 27);
  out[1] =
      __builtin_shufflevector(a, b, 4, 20, 5, 21, 6, 22, 7, 23, 12, 28, 13, 29, 14, 30, 15, 31);
}
[[gnu::always_inline]] inline void swap_bytes(Double& words) {
  const auto bytes = reinterpret_cast<DoubleBytes>(words);
  words = reinterpret_cast<Double>(
      __builtin_shufflevector(bytes, bytes, 1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14,
                              17, 16, 19, 18, 21, 20, 23, 22, 25, 24, 27, 26, 29, 28, 31, 30));
}
[[gnu::always_inline]] inline void load_row(Double& words, const std::uint8_t* row,
                                            std::size_t stride) {
  Single low;
  Single high;
  load_row(low, row, stride);
  load_row(high, row + side * stride, stride);
  words = __builtin_shufflevector(low, high, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}
#endif

// Zipping the upper half of a square with its lower half, once for each bit of the side, transposes
// it. For a side of 4 that takes two rounds:
//
//     a0 a1 a2 a3        a0 c0 a1 c1        a0 b0 c0 d0
//     b0 b1 b2 b3   ->   a2 c2 a3 c3   ->   a1 b1 c1 d1
//     c0 c1 c2 c3        b0 d0 b1 d1        a2 b2 c2 d2
//     d0 d1 d2 d3        b2 d2 b3 d3        a3 b3 c3 d3
template <class Words>
[[gnu::always_inline]] inline void transpose(std::array<Words, side>& square) {
#pragma GCC unroll 3
  for (int round = 0; round < 3; ++round) {
    std::array<Words, side> out;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < side / 2; ++i) interleave(square[i], square[i + 4], &out[2 * i]);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < side; ++i) square[i] = out[i];
  }
}

// From rows to columns. A vector is loaded from the start of each row, with whatever follows its
// lanes. A last lane of one byte is then the high byte of its word, and is shifted down.
//
//     row 0   x0 y0 s0 ? ? ? ? ?        x0 x1 x2 .. x7   ->  column x
//     row 1   x1 y1 s1 ? ? ? ? ?   ->   y0 y1 y2 .. y7   ->  column y
//     ...                               s0 s1 s2 .. s7   ->  column s
//
// With the length known, the shuffles for unused lanes are never compiled.
template <class Words, std::size_t length>
[[gnu::always_inline]] inline void move_run(const Lane<std::uint16_t>* run,
                                            const std::uint8_t* bytes, std::size_t stride,
                                            std::size_t rows) {
  std::array<std::uint16_t*, length> columns{};
  for (std::size_t i = 0; i < length; ++i) columns[i] = run[i].cells;
  const std::uint16_t last_shift = run[length - 1].wide ? 0 : 8;
  for (std::size_t row = 0; row < rows; row += sizeof(Words) / 2) {
    std::array<Words, side> square;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < side; ++i) load_row(square[i], bytes + (row + i) * stride, stride);
    transpose(square);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < length; ++i) {
      Words cells = square[i];
      swap_bytes(cells);
      if (i + 1 == length) cells >>= last_shift;
      std::memcpy(columns[i] + row, &cells, sizeof cells);
    }
  }
}

// From columns to rows, the same way back. Each store runs over into the next row, which is written
// after it:
//
//     store 0   x0 y0 s0 . . . . .
//     store 1            x1 y1 s1 . . . . .
template <class Words, std::size_t length>
[[gnu::always_inline]] inline void move_run(const Lane<const std::uint16_t>* lanes,
                                            std::uint8_t* bytes, std::size_t stride,
                                            std::size_t rows) {
  std::array<Lane<const std::uint16_t>, length> run{};
  std::copy_n(lanes, length, run.begin());
  const std::uint16_t last_shift = run[length - 1].wide ? 0 : 8;
  for (std::size_t row = 0; row < rows; row += sizeof(Words) / 2) {
    std::array<Words, side> square{};
#pragma GCC unroll 8
    for (std::size_t i = 0; i < length; ++i) {
      Words cells;
      std::memcpy(&cells, run[i].cells + row, sizeof cells);
      cells += run[i].shift;
      if (i + 1 == length) cells <<= last_shift;
      swap_bytes(cells);
      square[i] = cells;
    }
    transpose(square);
#pragma GCC unroll 16
    for (std::size_t i = 0; i < sizeof(Words) / 2; ++i, bytes += stride) {
      const Words words = square[i % side];
      constexpr int high = sizeof(Words) / 2 - side;
      const Single half =
          i < side ? __builtin_shufflevector(words, words, 0, 1, 2, 3, 4, 5, 6, 7)
                   : __builtin_shufflevector(words, words, high, high + 1, high + 2, high + 3,
                                             high + 4, high + 5, high + 6, high + 7);
      std::memcpy(bytes, &half, sizeof half);
    }
  }
}

template <class Words, class Cell, class Byte, std::size_t length = side>
[[gnu::always_inline]] inline void move_any_run(std::span<const Lane<Cell>> run, Byte* bytes,
                                                std::size_t stride, std::size_t rows) {
  if constexpr (length > 1) {
    if (run.size() < length) {
      return move_any_run<Words, Cell, Byte, length - 1>(run, bytes, stride, rows);
    }
  }
  move_run<Words, length>(run.data(), bytes, stride, rows);
}

#ifdef __x86_64__
template <class Cell, class Byte>
[[gnu::target("avx2")]] void move_with_avx2(std::span<const Lane<Cell>> run, Byte* bytes,
                                            std::size_t stride, std::size_t rows) {
  move_any_run<Double>(run, bytes, stride, rows);
}

// Writing is bound by its stores. This gathers four rows of up to 16 bytes for each.
// The zips work within each quarter of a vector, so `by_rows` first deals a column's 32 cells out
// to the quarters. `by_bytes` then closes the gaps between the rows, and swaps each word's bytes.
//
//     column     0 1 2 3 4 5 .. 31
//     dealt      | 0 4 8 .. 28 | 1 5 9 .. 29 | 2 6 .. 30 | 3 7 .. 31 |
//     zipped     | row 0 ....  | row 1 ....  | row 2 ... | row 3 ... |
//     stored     row 0 row 1 row 2 row 3
[[gnu::target("avx512bw,avx512vbmi")]] void write_with_avx512(
    std::span<const Lane<const std::uint16_t>> run, std::uint8_t* bytes, std::size_t stride,
    std::size_t rows) {
  std::array<std::uint16_t, 32> row_order{};
  std::array<std::uint8_t, 64> byte_order{};
  for (std::size_t i = 0; i < row_order.size(); ++i) {
    row_order[i] = static_cast<std::uint16_t>(i % side * 4 + i / side);
  }
  for (std::size_t row = 0; row < 4; ++row) {
    for (std::size_t at = 0; at < stride; ++at) {
      const bool is_narrow = at / 2 + 1 == run.size() && !run.back().wide;
      byte_order[row * stride + at] =
          static_cast<std::uint8_t>(16 * row + (is_narrow ? at : at ^ 1));
    }
  }
  using Quadruple = long long __attribute__((vector_size(64)));
  const Quadruple by_rows = _mm512_loadu_si512(row_order.data());
  const Quadruple by_bytes = _mm512_loadu_si512(byte_order.data());
  for (std::size_t row = 0; row < rows; row += row_order.size()) {
    std::array<Quadruple, side> square{};
#pragma GCC unroll 8
    for (std::size_t i = 0; i < side; ++i) {
      if (i >= run.size()) continue;
      _mm_prefetch(reinterpret_cast<const char*>(run[i].cells + row) + 1024, _MM_HINT_T0);
      const Quadruple cells = _mm512_add_epi16(_mm512_loadu_si512(run[i].cells + row),
                                               _mm512_set1_epi16(static_cast<short>(run[i].shift)));
      square[i] = _mm512_permutexvar_epi16(by_rows, cells);
    }
#pragma GCC unroll 3
    for (int round = 0; round < 3; ++round) {
      const std::array<Quadruple, side> in = square;
#pragma GCC unroll 4
      for (std::size_t i = 0; i < side / 2; ++i) {
        square[2 * i] = _mm512_unpacklo_epi16(in[i], in[i + 4]);
        square[2 * i + 1] = _mm512_unpackhi_epi16(in[i], in[i + 4]);
      }
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < side; ++i, bytes += 4 * stride) {
      const Quadruple four = _mm512_maskz_permutexvar_epi8(~0ULL, by_bytes, square[i]);
      // A store runs over into later rows, which must be there.
      if (row + 3 * row_order.size() <= rows) {
        _mm512_storeu_si512(bytes, four);
      } else {
        _mm512_mask_storeu_epi8(bytes, ~0ULL >> (64 - 4 * stride), four);
      }
    }
  }
}
#endif

// Moves the rows from which a vector stays inside `bytes`, in whole squares, and returns how many.
template <class Cell, class Byte>
std::size_t move_squares(std::span<const Lane<Cell>> run, std::span<Byte> bytes,
                         std::size_t stride) {
  if (std::endian::native != std::endian::little || bytes.size() < sizeof(Single)) return 0;
  const std::size_t rows = (bytes.size() - sizeof(Single)) / stride + 1;
#ifdef __x86_64__
  if constexpr (std::is_const_v<Cell>) {
    if (rows >= 64 * side && stride <= sizeof(Single) && __builtin_cpu_supports("avx512vbmi")) {
      write_with_avx512(run, bytes.data(), stride, rows / (4 * side) * 4 * side);
      return rows / (4 * side) * 4 * side;
    }
  }
  if (rows >= 4 * side && __builtin_cpu_supports("avx2")) {
    move_with_avx2(run, bytes.data(), stride, rows / (2 * side) * 2 * side);
    return rows / (2 * side) * 2 * side;
  }
#endif
  move_any_run<Single>(run, bytes.data(), stride, rows / side * side);
  return rows / side * side;
}

// Neighbouring lanes that one vector covers: all of two bytes, except perhaps the last.
template <class Cell>
std::span<const Lane<Cell>> first_run(std::span<const Lane<Cell>> lanes) {
  std::size_t length = 1;
  while (length < std::min(side, lanes.size()) && lanes[length - 1].wide) ++length;
  return lanes.first(length);
}

template <class Cell>
std::size_t stride_of(std::span<const Lane<Cell>> lanes) {
  return lanes.size() + std::ranges::count(lanes, true, &Lane<Cell>::wide);
}

}  // namespace

void rows_to_columns(ByteView rows, std::span<const Lane<std::uint16_t>> lanes) {
  const std::size_t stride = stride_of(lanes);
  for (std::size_t offset = 0; !lanes.empty() && !rows.empty();) {
    const auto run = first_run(lanes);
    const std::size_t done = move_squares(run, rows.subspan(offset), stride);
    for (const auto lane : run) {
      for (std::size_t i = done; i * stride < rows.size(); ++i) {
        const std::uint8_t* stored = &rows[i * stride + offset];
        lane.cells[i] =
            static_cast<std::uint16_t>(lane.wide ? stored[0] << 8 | stored[1] : *stored);
      }
      offset += lane.wide ? 2 : 1;
    }
    lanes = lanes.subspan(run.size());
  }
}

// Only the first run can go by vectors, as they write over the lanes after it.
void columns_to_rows(std::span<const Lane<const std::uint16_t>> lanes,
                     std::span<std::uint8_t> rows) {
  const std::size_t stride = stride_of(lanes);
  const auto run = first_run(lanes);
  const std::size_t done = move_squares(run, rows, stride);
  std::size_t offset = 0;
  for (std::size_t k = 0; k < lanes.size(); ++k) {
    const auto lane = lanes[k];
    for (std::size_t i = k < run.size() ? done : 0; i * stride < rows.size(); ++i) {
      const unsigned stored = lane.cells[i] + lane.shift;
      std::uint8_t* out = &rows[i * stride + offset];
      if (lane.wide) *out++ = static_cast<std::uint8_t>(stored >> 8);
      *out = static_cast<std::uint8_t>(stored);
    }
    offset += lane.wide ? 2 : 1;
  }
}

}  // namespace biocodec::runtime

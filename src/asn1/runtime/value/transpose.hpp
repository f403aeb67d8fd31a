// Between rows of numbers of one or two bytes, high byte first, and columns of 16-bit cells.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "biocodec/format.hpp"

namespace biocodec::runtime {

template <class Cell>
struct Lane {
  Cell* cells;
  bool wide;            ///< Whether it has two bytes in a row.
  std::uint16_t shift;  ///< From a cell to the stored number, when writing.
};

/// `rows` is a whole number of rows, each of which has the lanes in order.
void rows_to_columns(ByteView rows, std::span<const Lane<std::uint16_t>> lanes);
void columns_to_rows(std::span<const Lane<const std::uint16_t>> lanes,
                     std::span<std::uint8_t> rows);

}  // namespace biocodec::runtime

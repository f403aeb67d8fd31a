// The inside of a Column.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "biocodec/time_series.hpp"

namespace biocodec {

/// The library's own view of a Column: value = base + cell.
struct ColumnAccess {
  using Storage = std::shared_ptr<std::uint16_t>;

  /// Not initialised.
  static Storage allocate(std::size_t cells);

  /// Shares `storage`, which other columns may do too.
  static void assign(Column& column, const Storage& storage, std::span<const std::uint16_t> cells,
                     int base) {
    column.cells_ = {storage, cells.data()};
    column.size_ = cells.size();
    column.base_ = base;
  }

  static std::span<const std::uint16_t> cells(const Column& column) {
    return {column.cells_.get(), column.size_};
  }
  static int base(const Column& column) { return column.base_; }
};

struct Extent {
  int min = 0;
  int max = 0;
};

/// Zero for an empty column.
Extent extent_of(const Column& column);

/// The index of the first value outside min..max, or the column's size.
std::size_t first_outside(const Column& column, std::int64_t min, std::int64_t max);

}  // namespace biocodec

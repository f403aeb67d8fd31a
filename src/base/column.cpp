// The public Column, and searches through its cells.

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "base/column.hpp"
#include "base/wide_vectors.hpp"

namespace biocodec {

ColumnAccess::Storage ColumnAccess::allocate(std::size_t cells) {
  return {static_cast<std::uint16_t*>(::operator new(cells * sizeof(std::uint16_t))),
          [](std::uint16_t* memory) { ::operator delete(memory); }};
}

Column::Column(const std::vector<int>& values) {
  if (values.empty()) return;
  const auto [min, max] = std::ranges::minmax(values);
  const int base = min < 0 ? -32768 : 0;
  if (min < base || max > base + 65535) {
    throw Error(ErrorCategory::unrepresentable,
                fmt::format("values from {} to {} do not fit the 16 bits of a channel", min, max));
  }
  const ColumnAccess::Storage storage = ColumnAccess::allocate(values.size());
  std::ranges::transform(values, storage.get(),
                         [&](int value) { return static_cast<std::uint16_t>(value - base); });
  ColumnAccess::assign(*this, storage, {storage.get(), values.size()}, base);
}

Column::Column(std::initializer_list<int> values) : Column(std::vector<int>(values)) {}

std::vector<int> Column::to_vector() const {
  std::vector<int> values(size_);
  for (std::size_t i = 0; i < size_; ++i) values[i] = (*this)[i];
  return values;
}

bool Column::operator==(const Column& other) const noexcept {
  return std::ranges::equal(ColumnAccess::cells(*this), ColumnAccess::cells(other),
                            [&](std::uint16_t mine, std::uint16_t theirs) {
                              return base_ + mine == other.base_ + theirs;
                            });
}

namespace {

// Of cell - 32768.
BIOCODEC_WIDE_VECTORS Extent centred_extent(std::span<const std::uint16_t> cells) {
  // Signed, because SSE2 has vector minima for signed 16-bit numbers only.
  std::int16_t min = std::numeric_limits<std::int16_t>::max();
  std::int16_t max = std::numeric_limits<std::int16_t>::min();
  for (const std::uint16_t cell : cells) {
    const auto centred = static_cast<std::int16_t>(cell ^ 0x8000U);
    min = centred < min ? centred : min;
    max = centred > max ? centred : max;
  }
  return {min, max};
}

}  // namespace

Extent extent_of(const Column& column) {
  if (column.empty()) return {};
  const auto [min, max] = centred_extent(ColumnAccess::cells(column));
  const int centre = ColumnAccess::base(column) + 0x8000;
  return {centre + min, centre + max};
}

std::size_t first_outside(const Column& column, std::int64_t min, std::int64_t max) {
  const int base = ColumnAccess::base(column);
  if (column.empty() || (min <= base && base + 65535 <= max)) return column.size();
  const Extent extent = extent_of(column);
  if (min <= extent.min && extent.max <= max) return column.size();
  std::size_t index = 0;
  while (min <= column[index] && column[index] <= max) ++index;
  return index;
}

}  // namespace biocodec

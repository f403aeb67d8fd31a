#include "glue/model/statistics.hpp"

#include <cmath>
#include <cstdlib>

#include "glue/column_access.hpp"

namespace biocodec::glue {
namespace {

// The spread at which the deviation is exactly half below `deviation`, times four.
WideInt spread_below(std::int64_t deviation, std::int64_t count) {
  const WideInt root = deviation == 0 ? 0 : WideInt{2 * deviation - 1} * count;
  return root * root;
}

}  // namespace

void Moments::add(const Column& column, std::size_t first, std::size_t last) {
  std::uint64_t cell_sum = 0;
  std::uint64_t cell_squares = 0;
  for (const std::uint32_t cell : ColumnAccess::cells(column).subspan(first, last - first)) {
    const std::uint32_t square = cell * cell;
    cell_sum += cell;
    cell_squares += square;
  }
  const std::int64_t base = ColumnAccess::base(column);
  const auto added = static_cast<std::int64_t>(last - first);
  const auto offsets = static_cast<std::int64_t>(cell_sum);
  count += added;
  sum += offsets + base * added;
  squares += static_cast<std::int64_t>(cell_squares) + base * (2 * offsets + base * added);
}

int Moments::mean() const {
  if (count == 0) return 0;
  constexpr std::int64_t lift = 32768;  // So that the division rounds down, not toward zero.
  return static_cast<int>((2 * (sum + lift * count) + count) / (2 * count) - lift);
}

int Moments::deviation() const {
  if (count == 0) return 0;
  auto result =
      static_cast<int>(std::sqrt(static_cast<double>(spread())) / static_cast<double>(count));
  while (spread_below(result + 1, count) <= 4 * spread()) ++result;
  return result;
}

bool Moments::has_mean(std::int64_t stated) const {
  return 2 * std::abs(sum - stated * count) <= count;
}

bool Moments::has_deviation(std::int64_t stated) const {
  return spread_below(stated, count) <= 4 * spread() &&
         4 * spread() <= spread_below(stated + 1, count);
}

Moments moments_of(const Column& column) {
  Moments moments;
  moments.add(column, 0, column.size());
  return moments;
}

}  // namespace biocodec::glue

// Exact sums over a channel, and their rounding.

#include "signature/model/statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "base/column.hpp"
#include "base/wide_vectors.hpp"

namespace biocodec::model {
namespace {

// The spread at which the deviation is exactly half below `deviation`, times four.
WideInt spread_below(std::int64_t deviation, std::int64_t count) {
  const WideInt root = deviation == 0 ? 0 : WideInt{2 * deviation - 1} * count;
  return root * root;
}

// Of cell - 32768, and of its square.
BIOCODEC_WIDE_VECTORS std::pair<std::int64_t, std::int64_t> centred_sums(
    std::span<const std::uint16_t> cells) {
  // Each square is taken as two products with one byte each. 256 of those fit 32 bits, in which
  // form the compiler uses vector multiply-add.
  constexpr std::size_t block = 256;
  std::int64_t centred_sum = 0;
  std::int64_t squares = 0;
  for (std::size_t start = 0; start < cells.size(); start += block) {
    const std::size_t size = std::min(block, cells.size() - start);
    std::array<std::int16_t, block> centred;
    std::array<std::int16_t, block> high;
    std::array<std::int16_t, block> low;
    std::int16_t high_sum = 0;
    std::uint16_t low_sum = 0;
    for (std::size_t i = 0; i < size; ++i) {
      centred[i] = static_cast<std::int16_t>(cells[start + i] ^ 0x8000U);
      high[i] = static_cast<std::int16_t>(centred[i] >> 8);
      low[i] = static_cast<std::int16_t>(centred[i] & 0xFF);
      high_sum = static_cast<std::int16_t>(high_sum + high[i]);
      low_sum = static_cast<std::uint16_t>(low_sum + low[i]);
    }
    std::int32_t by_high = 0;
    std::int32_t by_low = 0;
    for (std::size_t i = 0; i < size; ++i) {
      by_high += centred[i] * high[i];
      by_low += centred[i] * low[i];
    }
    centred_sum += high_sum * 256 + low_sum;
    squares += std::int64_t{by_high} * 256 + by_low;
  }
  return {centred_sum, squares};
}

}  // namespace

void Moments::add(const Column& column, std::size_t first, std::size_t last) {
  const auto [centred_sum, centred_squares] =
      centred_sums(ColumnAccess::cells(column).subspan(first, last - first));
  const std::int64_t centre = ColumnAccess::base(column) + 0x8000;
  const auto added = static_cast<std::int64_t>(last - first);
  count += added;
  sum += centred_sum + centre * added;
  squares += centred_squares + centre * (2 * centred_sum + centre * added);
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

}  // namespace biocodec::model

void biocodec::replace_values(ChannelData& data, Column values) {
  data.values = std::move(values);
  data.constant = false;
  const model::Moments moments = model::moments_of(data.values);
  if (data.mean) data.mean = moments.mean();
  if (data.deviation) data.deviation = moments.deviation();
}

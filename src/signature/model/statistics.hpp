// Means and deviations, as the standards define them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "biocodec/time_series.hpp"

namespace biocodec::model {

__extension__ using WideInt = __int128;

/// Exact sums, from which mean and population deviation follow without rounding error.
struct Moments {
  std::int64_t count = 0;
  std::int64_t sum = 0;
  std::int64_t squares = 0;

  /// Of the values from `first` up to, not including, `last`.
  void add(const Column& column, std::size_t first, std::size_t last);

  /// count^2 times the variance.
  WideInt spread() const { return WideInt{count} * squares - WideInt{sum} * sum; }

  // Rounded half up; zero for no values.
  int mean() const;
  int deviation() const;

  // Whether `stated` is the nearest integer, with a tie going either way.
  bool has_mean(std::int64_t stated) const;
  bool has_deviation(std::int64_t stated) const;
};

/// Of all its values.
Moments moments_of(const Column& column);

}  // namespace biocodec::model

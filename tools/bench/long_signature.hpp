// A synthetic signature of any length.
#pragma once

#include <cmath>
#include <vector>

#include "biocodec/time_series.hpp"

namespace biocodec::bench {

/// Synthetic: a million samples of X, Y, T, F and S, with all attributes for validation to check.
inline Signature long_signature() {
  constexpr int count = 1'000'000;
  const auto channel = [](auto value_at, double scale) {
    std::vector<int> values(count);
    double sum = 0;
    double squares = 0;
    ChannelData data{.scale = Scale(scale), .minimum = value_at(0), .maximum = value_at(0)};
    for (int i = 0; i < count; ++i) {
      const int value = values[i] = value_at(i);
      data.minimum = std::min(data.minimum.value_or(0), value);
      data.maximum = std::max(data.maximum.value_or(0), value);
      sum += value;
      squares += 1.0 * value * value;
    }
    data.values = values;
    data.mean = std::lround(sum / count);
    data.deviation = std::lround(std::sqrt(squares / count - sum / count * sum / count));
    return data;
  };
  TimeSeries series;
  series.channels[Channel::x] =
      channel([](int i) { return static_cast<int>(3000 * std::sin(i / 50.0)); }, 40);
  series.channels[Channel::y] =
      channel([](int i) { return static_cast<int>(2000 * std::cos(i / 70.0)); }, 40);
  series.channels[Channel::t] = channel([](int i) { return i / 16; }, 1000);
  series.channels[Channel::f] = channel([](int i) { return i % 1024; }, 100);
  series.channels[Channel::s] = {channel([](int i) { return i % 1024 > 1 ? 1 : 0; }, 1).values};
  return {{series}};
}

}  // namespace biocodec::bench

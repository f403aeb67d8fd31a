// Synthetic records in the typed model.
#pragma once

#include <cstdint>
#include <random>

#include "glue/kinds.hpp"

namespace biocodec::interop {

/// Synthetic, conformant records that favour the edges of each range. A seed gives the same
/// records on every platform.
class RandomRecords {
 public:
  explicit RandomRecords(std::uint64_t seed) : engine_(seed) {}

  /// A record of that kind.
  Record next(const glue::KindEntry& entry);

 private:
  int number(int min, int max);
  bool coin() { return number(0, 1) == 1; }
  template <class Make>
  auto maybe(Make make) {
    return coin() ? std::optional(make()) : std::nullopt;
  }
  template <class Make>
  auto several(int min, int max, Make make) {
    std::vector<decltype(make())> items;
    for (int left = number(min, max); left > 0; --left) items.push_back(make());
    return items;
  }
  std::uint16_t word(int min = 0) { return static_cast<std::uint16_t>(number(min, 65535)); }
  std::uint8_t byte(int min, int max) { return static_cast<std::uint8_t>(number(min, max)); }
  std::int16_t signed_word() { return static_cast<std::int16_t>(number(-32768, 32767)); }
  Bytes bytes();
  std::string text();
  DateTime moment();

  Capture capture();
  ChannelData channel(Channel which, Kind kind, int count);
  TimeSeries time_series(const glue::KindEntry& entry);
  Signature signature(const glue::KindEntry& entry);
  EventSeries event_series();
  PadData pad();

  std::mt19937_64 engine_;
};

}  // namespace biocodec::interop

// The typed model of processed signature data (ISO/IEC 19794-11).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "biocodec/capture.hpp"
#include "biocodec/format.hpp"

namespace biocodec {

/// A turning point of 19794-11, 7.2.3.
enum class Turn : std::uint8_t {
  none,
  peak,    ///< Type 1.
  trough,  ///< Type 2.
};

/// What happened at one sample (Table 7). Numbers are counts.
struct Event {
  std::int16_t x = 0;
  std::int16_t y = 0;
  std::uint16_t f = 0;
  std::uint16_t t = 0;
  bool pen_down = false;
  bool pen_up = false;
  Turn x_turn = Turn::none;
  Turn y_turn = Turn::none;
  Turn f_turn = Turn::none;

  bool operator==(const Event&) const = default;
};

/// 7.3 and Table 8. Numbers are counts.
struct OverallFeatures {
  std::uint16_t total_time = 0;
  std::int16_t mean_x = 0;
  std::int16_t mean_y = 0;
  std::uint16_t mean_f = 0;
  std::uint16_t deviation_x = 0;
  std::uint16_t deviation_y = 0;
  std::uint16_t deviation_f = 0;
  std::uint16_t correlation = 1000;  ///< 1000 * (1 + R) of x and y.

  bool operator==(const OverallFeatures&) const = default;
};

/// One signing, reduced to its events. An absent scale is unknown.
struct EventSeries {
  std::vector<Event> events{};
  OverallFeatures features{};
  std::optional<Scale> x_scale{};  ///< Counts per mm.
  std::optional<Scale> y_scale{};  ///< Counts per mm.
  std::optional<Scale> t_scale{};  ///< Counts per millisecond.
  std::optional<Scale> f_scale{};  ///< Counts per N.
  std::uint8_t smoothing = 3;      ///< M: samples in the moving average; odd.
  Capture capture{};
  Bytes extended_data{};

  bool operator==(const EventSeries&) const = default;
};

/// A 19794-11 record.
struct ProcessedSignature {
  std::vector<EventSeries> representations{};

  bool operator==(const ProcessedSignature&) const = default;
};

}  // namespace biocodec

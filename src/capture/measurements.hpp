// A capture file's numbers on their way to a TimeSeries.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biocodec/options.hpp"

namespace biocodec::capture {

struct Calibration {
  std::optional<double> unit{};  ///< The file's unit in the channel's: 10 for X in centimetres.
  /// The numbers are counts already, or give counts at `scale`. Nothing is to be chosen or moved.
  bool as_stored = false;
  std::optional<double> scale{};
};

struct Measured {
  std::vector<double> values{};
  Calibration calibration{};
};

struct Measurements {
  std::map<Channel, Measured> channels{};
  std::optional<DateTime> time{};
  std::optional<double> sample_rate{};
  bool y_down = false;
  bool has_used_rate = false;  ///< As in CaptureFacts.
};

/// The channels that change their sign with the direction of Y.
inline constexpr std::array along_y{Channel::y, Channel::vy, Channel::ay, Channel::ty};

/// Whether `seconds` since 1970 fall in this century.
inline bool is_recent_unix_time(double seconds) { return seconds >= 1e9 && seconds <= 4.1e9; }

/// Chooses counts and scales that keep the values exact if any can, and reports the error if not.
TimeSeries to_time_series(Measurements measurements, const ImportOptions& options,
                          Diagnostics& warnings);

}  // namespace biocodec::capture

// From a column's name to its channel and unit.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "capture/measurements.hpp"

namespace biocodec::capture {

/// How a column tells where the pen is down. All but `none` are columns of Channel::s.
enum class PenRole {
  none,
  segment,       ///< S as 19794-7 has it: still 0 where the pen lands.
  contact,       ///< 1 wherever the pen is down.
  button,        ///< One of those two; the first unless the values show the second.
  switch_state,  ///< One of those two; the second unless the values show the first.
  stroke_index,  ///< A label that changes with each stroke.
  stroke_end,    ///< 1 on a stroke's last point.
  event,         ///< "pointerdown", "pointermove"...
};

/// What a column's name says.
struct ColumnMeaning {
  std::optional<Channel> channel{};
  PenRole role = PenRole::none;
  Calibration calibration{};
  /// Of two columns for one channel, the one with the lower rank is used.
  std::size_t rank = 0;
  std::string unknown_unit{};  ///< Stated, but not one for this channel.

  bool is_used() const { return channel.has_value(); }
};

/// "Pressure", "x_mm", "Time [ms]", "y (mm) scale=40". Not used if the name is not a known one.
ColumnMeaning meaning_of(std::string_view header);

/// Applies a unit such as "mm" or "(ms)". False if the channel has no such unit.
bool apply_unit(ColumnMeaning& meaning, std::string_view unit);

/// Lower case, letters and digits only.
std::string plain_name(std::string_view header);

}  // namespace biocodec::capture

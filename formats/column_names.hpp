#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/measurements.hpp"

namespace biocodec::formats {

/// What a column's header says.
struct ColumnMeaning {
  std::optional<Channel> channel{};
  bool is_stroke_index = false;
  Calibration calibration{};
  std::string unknown_unit{};  ///< Stated, but not one for this channel.

  bool is_used() const { return channel || is_stroke_index; }
};

/// "Pressure", "x_mm", "Time [ms]", "y (mm) scale=40". Not used if the name is not a known one.
ColumnMeaning meaning_of(std::string_view header);

/// Applies a unit such as "mm" or "(ms)". False if the channel has no such unit.
bool apply_unit(ColumnMeaning& meaning, std::string_view unit);

/// Lower case, letters and digits only.
std::string plain_name(std::string_view header);

}  // namespace biocodec::formats

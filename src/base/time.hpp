// Dates and times.
// Nothing here depends on the host's time zone.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "biocodec/capture.hpp"

namespace biocodec {

struct ParsedTime {
  DateTime utc;  ///< Year to second are known. Has milliseconds if the text has a fraction.
  bool has_zone = false;
  std::string fraction{};  ///< The digits of a fraction of a second, without zeros at their end.
};

/// A GeneralizedTime (X.680, 46) or an xs:dateTime, with the hour at least. Parts that no calendar
/// has are kept as they are, unless an offset must be applied to them.
std::optional<ParsedTime> parse_time(std::string_view text);

/// YYYYMMDDhhmmss.
std::string to_digits(const DateTime& time);

/// ISO 8601, with question marks for unknown parts; "unknown" if all are.
std::string to_iso_8601(const DateTime& time);

/// Whether the calendar has a moment that agrees with all known parts.
bool is_possible(const DateTime& time);

/// From and to the milliseconds since 1970, in UTC.
DateTime from_unix_milliseconds(std::int64_t milliseconds);
std::int64_t to_unix_milliseconds(const DateTime& time);

}  // namespace biocodec

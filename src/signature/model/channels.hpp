// The facts of each channel: name, unit and range (19794-7, Table 2).
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "biocodec/time_series.hpp"

namespace biocodec::model {

/// 19794-7, clause 7.
struct ChannelInfo {
  Channel channel;
  std::string_view name;
  std::string_view member;  ///< In the ASN.1 modules.
  std::string_view unit;    ///< In the 2014 edition.
  bool is_signed = false;

  bool measures_length() const { return unit.starts_with("mm"); }
  /// The 2007 edition has metres for millimetres.
  std::string_view unit_in(bool edition_2007) const {
    return edition_2007 && measures_length() ? unit.substr(1) : unit;
  }
};

inline constexpr std::array<ChannelInfo, 16> all_channels{{
    {Channel::x, "X", "x", "mm", true},
    {Channel::y, "Y", "y", "mm", true},
    {Channel::z, "Z", "z", "mm"},
    {Channel::vx, "VX", "vX", "mm/s", true},
    {Channel::vy, "VY", "vY", "mm/s", true},
    {Channel::ax, "AX", "aX", "mm/s^2", true},
    {Channel::ay, "AY", "aY", "mm/s^2", true},
    {Channel::t, "T", "t", "s"},
    {Channel::dt, "DT", "dt", "s"},
    {Channel::f, "F", "f", "N"},
    {Channel::s, "S", "s", ""},
    {Channel::tx, "TX", "tX", "deg", true},
    {Channel::ty, "TY", "tY", "deg", true},
    {Channel::a, "A", "a", "deg"},
    {Channel::e, "E", "e", "deg"},
    {Channel::r, "R", "r", "deg"},
}};

/// Its row of `all_channels`.
constexpr const ChannelInfo& info(Channel channel) {
  return all_channels.at(static_cast<std::size_t>(channel));
}

/// By its name in the modules.
std::optional<Channel> channel_of_member(std::string_view member);

struct CountRange {
  int min;
  int max;
};

/// The counts that a sample of `kind` can hold in a channel (clause 7).
CountRange count_range(Channel channel, Kind kind = Kind::full);

/// The values of a channel that is present and not constant, or null.
const Column* values_of(const TimeSeries& series, Channel channel);

/// Throws Error unless all channels that are not constant have equally many values.
void require_equal_columns(const TimeSeries& series);

/// Whether it measures lengths in metres.
inline bool is_edition_2007(const Signature& signature) {
  return signature.kind == Kind::full_2007 ||
         (signature.kind == Kind::compact && signature.compact.edition_2007);
}

}  // namespace biocodec::model

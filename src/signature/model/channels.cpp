// Scales, and the questions that are asked of a time series.

#include "signature/model/channels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace biocodec {

Scale::Scale(double counts_per_unit) {
  if (!(counts_per_unit >= smallest && counts_per_unit <= largest)) {
    throw Error(ErrorCategory::unrepresentable,
                fmt::format("a scale of {} is outside 2^-16 to 65520", counts_per_unit));
  }
  int exponent = 0;
  const double mantissa = 2 * std::frexp(counts_per_unit, &exponent);
  // A fraction that rounds up to 2048 carries into the exponent.
  code_ = static_cast<std::uint16_t>((exponent + 15) * 2048L + std::lround((mantissa - 1) * 2048));
}

double Scale::counts_per_unit() const noexcept {
  return std::ldexp(2048 + (code_ & 2047), (code_ >> 11) - 16 - 11);
}

std::size_t TimeSeries::sample_count() const noexcept {
  for (const auto& [channel, data] : channels) {
    if (!data.constant) return data.values.size();
  }
  return 0;
}

const ChannelData* TimeSeries::find(Channel channel) const noexcept {
  const auto found = channels.find(channel);
  return found == channels.end() ? nullptr : &found->second;
}

namespace model {

std::optional<Channel> channel_of_member(std::string_view member) {
  const auto* found = std::ranges::find(all_channels, member, &ChannelInfo::member);
  if (found == all_channels.end()) return std::nullopt;
  return found->channel;
}

CountRange count_range(Channel channel, Kind kind) {
  const int counts = kind == Kind::compact || channel == Channel::s ? 256 : 65536;
  const int min = info(channel).is_signed ? -counts / 2 : 0;
  return {min, min + counts - 1};
}

const Column* values_of(const TimeSeries& series, Channel channel) {
  const ChannelData* data = series.find(channel);
  return data == nullptr || data->constant ? nullptr : &data->values;
}

void require_equal_columns(const TimeSeries& series) {
  const std::size_t count = series.sample_count();
  for (const auto& [channel, data] : series.channels) {
    const std::size_t expected = data.constant ? 0 : count;
    if (data.values.size() == expected) continue;
    throw Error(
        ErrorCategory::unrepresentable,
        fmt::format("channel {} has {} values, expected {}{}", info(channel).name,
                    data.values.size(), expected, data.constant ? " as it is constant" : ""));
  }
}

}  // namespace model
}  // namespace biocodec

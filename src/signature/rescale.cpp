// Moves a channel's values and attributes to another scale.

#include "signature/rescale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "signature/model/channels.hpp"
#include "signature/model/statistics.hpp"

namespace biocodec::signature {

Scale scale_at_most(double counts_per_unit) {
  const Scale nearest(std::min(counts_per_unit, Scale::largest));
  if (nearest.counts_per_unit() <= counts_per_unit) return nearest;
  return Scale::from_code(static_cast<std::uint16_t>(nearest.code() - 1));
}

int Mapping::operator()(double count) const {
  return static_cast<int>(std::floor((count - origin) * factor + 0.5));
}

Column mapped(const Column& values, const Mapping& mapping) {
  std::vector<int> result = values.to_vector();
  for (int& value : result) value = mapping(value);
  return result;
}

void restate_attributes(Channel channel, ChannelData& data, const Mapping* mapping, Kind kind,
                        Diagnostics& warnings) {
  // S takes one byte in a sample, but its attributes have the width of any other channel's.
  const model::CountRange range =
      model::count_range(channel == Channel::s ? Channel::f : channel, kind);
  const auto restate = [&](std::optional<int>& attribute, std::optional<int> value, int min,
                           int max, const char* name) {
    if (!attribute) return;
    attribute = value >= min && value <= max ? value : std::nullopt;
    if (attribute) return;
    warn(warnings, "attribute-dropped",
         fmt::format("the stated {} of {} does not carry over", name, model::info(channel).name));
  };
  const auto map = [&](std::optional<int> count) {
    return mapping != nullptr && count ? std::optional((*mapping)(*count)) : std::nullopt;
  };
  restate(data.minimum, map(data.minimum), range.min, range.max, "minimum");
  restate(data.maximum, map(data.maximum), range.min, range.max, "maximum");
  if (!data.mean && !data.deviation) return;
  const model::Moments moments = model::moments_of(data.values);
  const bool has_values = !data.values.empty();
  restate(data.mean, has_values ? moments.mean() : map(data.mean), range.min, range.max, "mean");
  restate(data.deviation, has_values ? moments.deviation() : data.deviation, 0,
          range.max - range.min, "deviation");
}

std::string amount(double counts, Channel channel, const std::optional<Scale>& scale) {
  const std::string_view unit = model::info(channel).unit;
  if (!scale || unit.empty()) return fmt::format("{:.5g} counts", counts);
  return fmt::format("{:.5g} {}", scale->to_physical(counts), unit);
}

}  // namespace biocodec::signature

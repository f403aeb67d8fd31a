// Changes of scale.
#pragma once

#include <string>

#include "biocodec/time_series.hpp"

namespace biocodec::signature {

/// The greatest scale that is not above `counts_per_unit`.
Scale scale_at_most(double counts_per_unit);

/// new count = (old count - origin) * factor, rounded.
struct Mapping {
  double factor = 1;
  int origin = 0;

  int operator()(double count) const;
};

/// Each value under the mapping.
Column mapped(const Column& values, const Mapping& mapping);

/// For a channel whose values have been replaced: works out mean and deviation again if they are
/// stated, maps minimum and maximum, and drops those with a warning if `kind` has no room for them
/// or there is no `mapping`.
void restate_attributes(Channel channel, ChannelData& data, const Mapping* mapping, Kind kind,
                        Diagnostics& warnings);

/// "0.25 mm", or "0.25 counts" with no scale.
std::string amount(double counts, Channel channel, const std::optional<Scale>& scale);

}  // namespace biocodec::signature

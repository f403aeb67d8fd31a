// Moves scales between the metres of 2007 and the millimetres of 2014.

#include "signature/editions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/column.hpp"
#include "base/diagnostics.hpp"
#include "signature/model/channels.hpp"
#include "signature/rescale.hpp"

namespace biocodec::signature {
namespace {

template <class Convert>
void change_length_unit(TimeSeries& series, Convert convert, Diagnostics& warnings) {
  for (auto& [channel, data] : series.channels) {
    const std::string_view name = model::info(channel).name;
    if (!model::info(channel).measures_length() || !data.scale) continue;
    double wanted = convert(data.scale->counts_per_unit());
    if (wanted < Scale::smallest) {
      warn(warnings, "scale-dropped",
           fmt::format("the scale of {} is too small for the other edition and is dropped", name));
      data.scale.reset();
      continue;
    }
    if (wanted > Scale::largest) {
      const Mapping coarser{Scale::largest / wanted};
      warn(warnings, "values-rounded",
           fmt::format("{} is finer than the 65520 counts per metre that a scale can state; "
                       "greatest error {}",
                       name, amount(0.5 / coarser.factor, channel, data.scale)));
      data.values = mapped(data.values, coarser);
      restate_attributes(channel, data, &coarser, Kind::full, warnings);
      wanted = Scale::largest;
    }
    data.scale = Scale(wanted);
    const double error = std::abs(data.scale->counts_per_unit() / wanted - 1);
    if (error > 1e-12) {
      warn(warnings, "scale-rounded",
           fmt::format("the scale of {} is rounded from {:.8g} to {:.8g} ({:.2g} %)", name, wanted,
                       data.scale->counts_per_unit(), 100 * error));
    }
  }
}

}  // namespace

void metres_to_millimetres(TimeSeries& series, Diagnostics& warnings) {
  warn_if_larger_than_a_metre(series, warnings);
  change_length_unit(
      series, [](double per_metre) { return per_metre / 1000; }, warnings);
}

void millimetres_to_metres(TimeSeries& series, Diagnostics& warnings) {
  change_length_unit(
      series, [](double per_millimetre) { return per_millimetre * 1000; }, warnings);
}

void warn_if_larger_than_a_metre(const TimeSeries& series_in_metres, Diagnostics& warnings) {
  double metres = 0;
  for (const Channel channel : {Channel::x, Channel::y}) {
    const ChannelData* data = series_in_metres.find(channel);
    if (data == nullptr || !data->scale) continue;
    const Extent used = extent_of(data->values);
    const int counts = data->maximum.value_or(used.max) - data->minimum.value_or(used.min);
    metres = std::max(metres, data->scale->to_physical(counts));
  }
  if (metres <= 1) return;
  warn(warnings, "implausible-size",
       fmt::format("by its scales the writing area is {:.1f} m across", metres));
}

}  // namespace biocodec::signature

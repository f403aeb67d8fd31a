#include "signature/editions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "glue/column_access.hpp"
#include "glue/model/channels.hpp"
#include "signature/rescale.hpp"

namespace biocodec::signature {
namespace {

template <class Convert>
void change_length_unit(TimeSeries& series, Convert convert, Warnings& warnings) {
  for (auto& [channel, data] : series.channels) {
    const std::string_view name = glue::info(channel).name;
    if (!glue::info(channel).measures_length() || !data.scale) continue;
    double wanted = convert(data.scale->counts_per_unit());
    if (wanted < Scale::smallest) {
      warnings.push_back(
          fmt::format("the scale of {} is too small for the other edition and is dropped", name));
      data.scale.reset();
      continue;
    }
    if (wanted > Scale::largest) {
      const Mapping coarser{Scale::largest / wanted};
      warnings.push_back(fmt::format(
          "{} is finer than the 65520 counts per metre that a scale can state; greatest error {}",
          name, amount(0.5 / coarser.factor, channel, data.scale)));
      data.values = mapped(data.values, coarser);
      restate_attributes(channel, data, &coarser, Kind::full, warnings);
      wanted = Scale::largest;
    }
    data.scale = Scale(wanted);
    const double error = std::abs(data.scale->counts_per_unit() / wanted - 1);
    if (error > 1e-12) {
      warnings.push_back(fmt::format("the scale of {} is rounded from {:.8g} to {:.8g} ({:.2g} %)",
                                     name, wanted, data.scale->counts_per_unit(), 100 * error));
    }
  }
}

}  // namespace

void metres_to_millimetres(TimeSeries& series, Warnings& warnings) {
  warn_if_larger_than_a_metre(series, warnings);
  change_length_unit(
      series, [](double per_metre) { return per_metre / 1000; }, warnings);
}

void millimetres_to_metres(TimeSeries& series, Warnings& warnings) {
  change_length_unit(
      series, [](double per_millimetre) { return per_millimetre * 1000; }, warnings);
}

void warn_if_larger_than_a_metre(const TimeSeries& series_in_metres, Warnings& warnings) {
  double metres = 0;
  for (const Channel channel : {Channel::x, Channel::y}) {
    const ChannelData* data = series_in_metres.find(channel);
    if (data == nullptr || !data->scale) continue;
    const glue::Extent used = glue::extent_of(data->values);
    const int counts = data->maximum.value_or(used.max) - data->minimum.value_or(used.min);
    metres = std::max(metres, data->scale->to_physical(counts));
  }
  if (metres <= 1) return;
  warnings.push_back(
      fmt::format("by its scales the writing area is {:.1f} m across; if they are counts per "
                  "millimetre, use --source-units mm",
                  metres));
}

}  // namespace biocodec::signature

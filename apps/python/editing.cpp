// Applies an Edit to the typed model.

#include "apps/python/editing.hpp"

#include <algorithm>

namespace biocodec::python {
namespace {

template <class Series>
Series& edit_header(std::vector<Series>& all, const Edit& edit) {
  if (edit.representation ? *edit.representation > all.size() : all.size() != 1) {
    throw Error(ErrorCategory::usage, "this record has " + std::to_string(all.size()) +
                                          " representations; name one, counted from 1");
  }
  Series& series = all[edit.representation.value_or(1) - 1];
  Device& device = series.capture.device;
  if (edit.time) series.capture.time = *edit.time;
  if (edit.identifiers) {
    device = {device.technology, edit.identifiers->vendor, edit.identifiers->type};
  }
  if (edit.technology) device.technology = *edit.technology;
  if (edit.extended_data) series.extended_data = *edit.extended_data;
  return series;
}

void edit_channels(TimeSeries& series, const Edit& edit) {
  for (const auto& [channel, counts] : edit.channels) {
    if (!counts) {
      series.channels.erase(channel);
      continue;
    }
    ChannelData& data = series.channels[channel];
    // A constant channel is handed out as ones, and stays constant if it comes back so.
    if (data.constant && std::ranges::count(*counts, 1) == std::ssize(*counts)) continue;
    replace_values(data, *counts);
  }
  for (const auto& [channel, scale] : edit.scales) {
    if (!series.channels.contains(channel)) {
      throw Error(ErrorCategory::usage, "a scale is given for a channel that the record lacks");
    }
    series.channels[channel].scale = scale ? std::optional(Scale(*scale)) : std::nullopt;
  }
}

}  // namespace

Record edited(Record record, const Edit& edit) {
  if (auto* signature = std::get_if<Signature>(&record)) {
    edit_channels(edit_header(signature->representations, edit), edit);
    return record;
  }
  auto* processed = std::get_if<ProcessedSignature>(&record);
  if (processed == nullptr) {
    throw Error(ErrorCategory::usage, "PAD data is changed by naming its members");
  }
  if (!edit.channels.empty() || !edit.scales.empty()) {
    throw Error(ErrorCategory::usage,
                "a processed record's features follow from samples that it does not hold; change "
                "the full record, and convert that");
  }
  edit_header(processed->representations, edit);
  return record;
}

}  // namespace biocodec::python

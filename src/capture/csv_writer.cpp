// Writes a record's samples or events as CSV.

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/readers.hpp"
#include "signature/editions.hpp"
#include "signature/kinds.hpp"
#include "signature/model/channels.hpp"
#include "signature/model/event_type.hpp"

namespace biocodec::capture {
namespace {

struct CsvColumn {
  std::string header;
  std::vector<double> values{};
};

std::string to_csv(const std::vector<CsvColumn>& columns,
                   const std::vector<std::string>& labels = {}) {
  std::string text;
  for (const CsvColumn& column : columns) text += (text.empty() ? "" : ",") + column.header;
  text += labels.empty() ? "\n" : ",event\n";
  for (std::size_t i = 0; !columns.empty() && i < columns.front().values.size(); ++i) {
    for (const CsvColumn& column : columns) {
      // The shortest digits that read back as the same number, and never an exponent.
      std::array<char, 64> digits{};
      text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(),
                                               column.values[i], std::chars_format::fixed)
                                     .ptr);
      text += ',';
    }
    if (!labels.empty()) text += labels[i] + ',';
    text.back() = '\n';
  }
  return text;
}

CsvColumn make_column(std::string_view name, std::string_view unit, const std::vector<int>& counts,
                      std::optional<Scale> scale) {
  CsvColumn column{lower_case(name), {counts.begin(), counts.end()}};
  if (!scale || unit.empty()) return column;
  column.header += fmt::format(" ({})", unit);
  const double counts_per_unit = scale->counts_per_unit();
  for (double& value : column.values) value /= counts_per_unit;
  return column;
}

// Where the reader would choose other counts than these, the header tells it which.
void pin_counts(CsvColumn& column, Channel channel, const ChannelData& data,
                std::optional<Scale> scale) {
  if (column.values.empty() || data.constant || channel == Channel::s) return;
  const Calibration calibration = meaning_of(column.header).calibration;
  Measurements trial{{{channel, {column.values, calibration}}}};
  if (channel == Channel::dt) {
    trial.channels[Channel::s] = {std::vector<double>(column.values.size())};
  }
  Diagnostics ignored;
  if (to_time_series(trial, {}, ignored).channels.at(channel).values == data.values) return;
  column.header +=
      scale ? fmt::format(" scale={}", scale->counts_per_unit() / calibration.unit.value_or(1))
            : " (raw)";
}

std::string samples_to_csv(const TimeSeries& series, bool in_metres, bool raw,
                           Diagnostics& warnings) {
  std::vector<CsvColumn> columns;
  bool loses_scales = false;
  bool loses_attributes = false;
  for (const auto& [channel, data] : series.channels) {
    const model::ChannelInfo& about = model::info(channel);
    // A constant channel is nothing but its scale, so it keeps that even in raw output.
    const std::optional<Scale> scale =
        (raw && !data.constant) || about.unit.empty() ? std::nullopt : data.scale;
    columns.push_back(make_column(
        about.name, about.unit_in(in_metres),
        data.constant ? std::vector<int>(series.sample_count(), 1) : data.values.to_vector(),
        scale));
    pin_counts(columns.back(), channel, data, scale);
    loses_scales |= scale != data.scale;
    loses_attributes |=
        data.minimum || data.maximum || data.mean || data.deviation || data.detrended;
  }
  std::vector<std::string> lost;
  if (loses_scales) lost.emplace_back(raw ? "the scales of raw counts" : "the scale of S");
  if (loses_attributes) lost.emplace_back("the channels' stated attributes");
  warn_of_losses("CSV", series.capture, series.extended_data, lost, warnings);
  return to_csv(columns);
}

std::string event_label(const Event& event) {
  std::vector<std::string> parts;
  if (event.pen_down) parts.emplace_back("pen-down");
  if (event.pen_up) parts.emplace_back("pen-up");
  for (std::size_t k = 0; k < model::turn_members.size(); ++k) {
    const Turn turn = event.*model::turn_members[k];
    if (turn != Turn::none) {
      parts.push_back(fmt::format("{}-{}", "xyf"[k], turn == Turn::peak ? "peak" : "trough"));
    }
  }
  return join(parts, " ");
}

std::string events_to_csv(const EventSeries& series, bool raw, Diagnostics& warnings) {
  std::vector<CsvColumn> columns;
  const auto add = [&](Channel channel, std::string_view unit, auto member,
                       std::optional<Scale> scale) {
    std::vector<int> counts;
    for (const Event& event : series.events) counts.push_back(event.*member);
    if (raw) scale.reset();
    columns.push_back(make_column(model::info(channel).name, unit, counts, scale));
    pin_counts(columns.back(), channel, {counts}, scale);
  };
  add(Channel::x, "mm", &Event::x, series.x_scale);
  add(Channel::y, "mm", &Event::y, series.y_scale);
  add(Channel::t, "ms", &Event::t, series.t_scale);
  add(Channel::f, "N", &Event::f, series.f_scale);
  std::vector<std::string> labels;
  labels.reserve(series.events.size());
  for (const Event& event : series.events) labels.push_back(event_label(event));
  warn_of_losses(
      "CSV", series.capture, series.extended_data,
      {raw ? "the scales of raw counts, the overall features, M" : "the overall features, M"},
      warnings);
  return to_csv(columns, labels);
}

}  // namespace

std::string write_csv(const Record& record, const ConvertOptions& options, Diagnostics& warnings) {
  if (const auto* processed = std::get_if<ProcessedSignature>(&record)) {
    signature::require_one_representation(processed->representations.size(), "a CSV file");
    return events_to_csv(processed->representations.front(), options.raw, warnings);
  }
  // Metres stay metres, so that no scale is rounded.
  const bool in_metres = model::is_edition_2007(std::get<Signature>(record));
  const std::vector<TimeSeries> all =
      signature::to_signature(record, {}, warnings, {.source_in_millimetres = true})
          .representations;
  signature::require_one_representation(all.size(), "a CSV file");
  if (in_metres && !options.raw) signature::warn_if_larger_than_a_metre(all.front(), warnings);
  return samples_to_csv(all.front(), in_metres, options.raw, warnings);
}

}  // namespace biocodec::capture

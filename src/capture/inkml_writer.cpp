// Writes a record's samples as InkML.

#include <fmt/core.h>

#include <algorithm>

#include "base/time.hpp"
#include "capture/inkml.hpp"
#include "capture/readers.hpp"
#include "signature/kinds.hpp"
#include "signature/model/channels.hpp"
#include "signature/strokes.hpp"

namespace biocodec::capture {
namespace {

// Each value is a count, and its channel's resolution the scale.
std::string source_of(const TimeSeries& series, bool has_date, std::vector<std::string>& lost) {
  std::string channels;
  std::string rate;
  std::string properties;
  for (const auto& [channel, data] : series.channels) {
    const std::string_view name = inkml_names.at(static_cast<std::size_t>(channel));
    const double scale = data.scale ? data.scale->counts_per_unit() : 0;
    if (data.constant && channel == Channel::dt && data.scale) {
      rate = fmt::format("      <sampleRate uniform=\"true\" value=\"{}\"/>\n", scale);
    } else if (data.constant || (channel == Channel::s && data.scale)) {
      lost.push_back(fmt::format("the {} {}", data.constant ? "constant channel" : "scale of",
                                 model::info(channel).name));
    }
    if (data.constant) continue;
    const bool in_milliseconds = channel == Channel::t && scale == 1000;
    std::string_view unit = data.scale ? model::info(channel).unit : "";
    if (in_milliseconds) unit = "ms";
    channels += fmt::format("        <channel name=\"{}\" type=\"integer\"{}{}/>\n", name,
                            unit.empty() ? "" : fmt::format(" units=\"{}\"", unit),
                            channel == Channel::t && has_date ? " respectTo=\"#start\"" : "");
    if (unit.empty() || in_milliseconds) continue;
    properties += fmt::format(
        "        <channelProperty channel=\"{}\" name=\"resolution\" value=\"{}\" "
        "units=\"1/{}\"/>\n",
        name, scale, unit);
  }
  if (!properties.empty()) {
    properties = "      <channelProperties>\n" + properties + "      </channelProperties>\n";
  }
  return "    <inkSource xml:id=\"source\">\n      <traceFormat>\n" + channels +
         "      </traceFormat>\n" + rate + properties + "    </inkSource>\n";
}

void add_trace(const TimeSeries& series, std::size_t first, std::size_t end, const char* type,
               std::string& text) {
  if (first == end) return;
  text += fmt::format(R"(  <trace contextRef="#pen" type="{}">)", type);
  for (std::size_t i = first; i < end; ++i) {
    const char* separator = i == first ? "" : ", ";
    for (const auto& [channel, data] : series.channels) {
      if (data.constant) continue;
      // InkML's Y grows downward.
      text.append(separator) += std::to_string(
          std::ranges::count(along_y, channel) > 0 ? -data.values[i] : data.values[i]);
      separator = " ";
    }
  }
  text += "</trace>\n";
}

}  // namespace

std::string write_inkml(const Record& record, const ConvertOptions& options,
                        Diagnostics& warnings) {
  const Signature full = signature::to_signature(record, {}, warnings, {.limits = options.limits});
  signature::require_one_representation(full.representations.size(), "an InkML file");
  const TimeSeries& series = full.representations.front();
  model::require_equal_columns(series);
  Capture unwritten = series.capture;
  const DateTime& time = series.capture.time;
  const bool has_date = time.year >= 1970 && time.year < 9999 && time.month && time.day &&
                        time.hour && time.minute && time.second && is_possible(time);
  if (has_date) unwritten.time = {};

  std::vector<std::string> lost;
  std::string text =
      "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<ink xmlns=\"http://www.w3.org/2003/InkML\">\n  "
      "<definitions>\n";
  if (has_date) {
    text += fmt::format("    <timestamp xml:id=\"start\" timeString=\"{}\"/>\n", to_iso_8601(time));
  }
  text += source_of(series, has_date, lost);
  text +=
      fmt::format("    <context xml:id=\"pen\" inkSourceRef=\"#source\"{}/>\n  </definitions>\n",
                  has_date ? " timestampRef=\"#start\"" : "");
  text += fmt::format("  <annotation type=\"{}\">true</annotation>\n", inkml_counts_mark);
  std::size_t done = 0;
  for (const signature::Stroke& stroke : signature::find_strokes(series)) {
    add_trace(series, done, stroke.down, "penUp", text);
    done = stroke.last_contact + 1;
    add_trace(series, stroke.down, done, "penDown", text);
  }
  add_trace(series, done, series.sample_count(), "penUp", text);

  const auto has_attributes = [](const auto& entry) {
    const ChannelData& data = entry.second;
    return data.minimum || data.maximum || data.mean || data.deviation || data.detrended;
  };
  if (std::ranges::any_of(series.channels, has_attributes)) {
    lost.emplace_back("the channels' stated attributes");
  }
  warn_of_losses("InkML", unwritten, series.extended_data, lost, warnings);
  return text + "</ink>\n";
}

}  // namespace biocodec::capture

// The summary of a typed record as JSON.

#include "base/binary_text.hpp"
#include "base/column.hpp"
#include "base/time.hpp"
#include "biocodec/text.hpp"
#include "pipeline/summary.hpp"
#include "signature/model/channels.hpp"
#include "signature/model/event_type.hpp"
#include "signature/strokes.hpp"

namespace biocodec::pipeline {
namespace {

Json scale_json(const std::optional<Scale>& scale) {
  return scale ? Json(scale->counts_per_unit()) : Json();
}

Json capture_json(const Capture& capture, const Bytes& extended_data) {
  Json quality = Json::array();
  for (const Quality& block : capture.quality) {
    quality.push_back(
        {{"score", block.score}, {"vendor", block.vendor}, {"algorithm", block.algorithm}});
  }
  return {{"capture_time", capture.time == DateTime{} ? Json() : Json(to_iso_8601(capture.time))},
          {"device",
           {{"technology", name_of(capture.device.technology)},
            {"vendor", capture.device.vendor},
            {"type", capture.device.type}}},
          {"quality", quality},
          {"extended_data", to_hex(extended_data)}};
}

Json duration_json(const TimeSeries& series, Kind kind) {
  const auto timeline = signature::timeline_of(series);
  if (!timeline || !timeline->ticks_per_second || timeline->ticks.empty()) return {};
  std::int64_t ticks = timeline->ticks.back();
  if (const Column* steps =
          kind == Kind::compact ? model::values_of(series, Channel::t) : nullptr) {
    ticks = 0;
    for (std::size_t i = 1; i < steps->size(); ++i) ticks += (*steps)[i];
  }
  return static_cast<double>(ticks) / *timeline->ticks_per_second;
}

Json series_json(const TimeSeries& series, const Signature& record, bool with_values) {
  Json json{{"sample_count", series.sample_count()},
            {"stroke_count", signature::find_strokes(series).size()},
            {"duration", duration_json(series, record.kind)}};
  json.update(capture_json(series.capture, series.extended_data));
  if (record.kind == Kind::compressed) json["compression"] = name_of(series.compression);
  json["channels"] = Json::array();
  for (const auto& [channel, data] : series.channels) {
    const Extent extent = extent_of(data.values);
    Json entry{{"name", model::info(channel).name},
               {"unit", model::info(channel).unit_in(model::is_edition_2007(record))},
               {"scale", scale_json(data.scale)},
               {"constant", data.constant},
               {"detrended", data.detrended},
               {"minimum", or_null(data.minimum)},
               {"maximum", or_null(data.maximum)},
               {"mean", or_null(data.mean)},
               {"deviation", or_null(data.deviation)},
               {"range", data.values.empty() ? Json() : Json::array({extent.min, extent.max})}};
    if (with_values) entry["values"] = data.values.to_vector();
    json["channels"].push_back(std::move(entry));
  }
  return json;
}

Json events_json(const EventSeries& series, bool with_values) {
  Json json{{"event_count", series.events.size()}, {"smoothing", series.smoothing}};
  json.update(capture_json(series.capture, series.extended_data));
  json["scales"] = {{"x", scale_json(series.x_scale)},
                    {"y", scale_json(series.y_scale)},
                    {"t", scale_json(series.t_scale)},
                    {"f", scale_json(series.f_scale)}};
  const OverallFeatures& features = series.features;
  json["features"] = {{"total_time", features.total_time},   {"mean_x", features.mean_x},
                      {"mean_y", features.mean_y},           {"mean_f", features.mean_f},
                      {"deviation_x", features.deviation_x}, {"deviation_y", features.deviation_y},
                      {"deviation_f", features.deviation_f}, {"correlation", features.correlation}};
  if (!with_values) return json;
  json["events"] = Json::array();
  for (const Event& event : series.events) {
    json["events"].push_back({{"x", event.x},
                              {"y", event.y},
                              {"f", event.f},
                              {"t", event.t},
                              {"type", model::event_type(event)}});
  }
  return json;
}

// A member that is absent has no key.
Json pad_json(const PadData& data, const runtime::Node& type) {
  Json json = Json::object();
  const auto add_word = [&](const char* key, const auto& value, std::string_view member) {
    if (!value) return;
    const auto number = static_cast<std::int64_t>(*value);
    const runtime::Node* node = type.child(member);
    const auto name = node != nullptr ? node->name_of(number) : std::nullopt;
    json[key] = name ? std::string(*name) : std::to_string(number);
  };
  const auto add_list = [&](const char* key, const auto& items, auto to_json) {
    if (!items) return;
    json[key] = Json::array();
    for (const auto& item : *items) json[key].push_back(to_json(item));
  };
  add_word("decision", data.decision, "padDecision");
  add_list("scores", data.scores, [](const PadScore& block) {
    return Json{{"vendor", block.vendor},
                {"mechanism", block.mechanism},
                {"score", block.score ? Json(*block.score) : Json("failure-to-compute")}};
  });
  add_list("extended_data", data.extended_data, [](const PadExtendedData& block) {
    return Json{
        {"vendor", block.vendor}, {"mechanism", block.mechanism}, {"data", to_hex(block.data)}};
  });
  add_word("context", data.context, "captureContext");
  add_word("supervision", data.supervision, "supervisionLevel");
  if (data.risk_level) json["risk_level"] = *data.risk_level;
  add_word("criteria", data.criteria, "criteriaCategory");
  if (data.parameter) json["parameter"] = *data.parameter;
  if (data.challenges) json["challenges"] = *data.challenges;
  if (data.capture_time) json["capture_time"] = to_iso_8601(*data.capture_time);
  if (data.device) {
    json["device"] = {{"vendor", data.device->vendor}, {"model", data.device->model}};
    if (data.device->serial_number) json["device"]["serial_number"] = *data.device->serial_number;
  }
  return json;
}

}  // namespace

Json summarize(const Record& record, const runtime::Node& pad_type, bool with_values) {
  if (const auto* pad = std::get_if<PadData>(&record)) return {{"pad", pad_json(*pad, pad_type)}};
  Json json{{"representations", Json::array()}};
  if (const auto* processed = std::get_if<ProcessedSignature>(&record)) {
    for (const EventSeries& series : processed->representations) {
      json["representations"].push_back(events_json(series, with_values));
    }
    return json;
  }
  const auto& signature = std::get<Signature>(record);
  for (const TimeSeries& series : signature.representations) {
    json["representations"].push_back(series_json(series, signature, with_values));
  }
  if (signature.kind == Kind::compact) {
    json["parameters"] = {{"edition", signature.compact.edition_2007 ? 2007 : 2014},
                          {"min_samples", or_null(signature.compact.min_samples)},
                          {"max_samples", or_null(signature.compact.max_samples)}};
  }
  return json;
}

}  // namespace biocodec::pipeline

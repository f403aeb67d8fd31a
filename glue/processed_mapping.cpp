// The mapping of the processed dynamic data of ISO/IEC 19794-11.

#include <SignatureSignDynamicBlock.h>

#include <array>

#include "glue/capture_mapping.hpp"
#include "glue/mappings.hpp"
#include "signature/model/event_type.hpp"

namespace biocodec::glue {
namespace {

constexpr auto processed_members = std::to_array<Carried>({
    carried_date,
    carried_quality,
    carried_quality_block,
    carried_scale,
    {"SignatureSignDynamicBlock", "header body"},
    {"GeneralHeader", header_members},
    {"DynamicRepresentation", "representation representationBody"},
    {"RepresentationHeaderValues", capture_members},
    {"RepresentationHeaderValues",
     "certificationRecord xchannelScaling ychannelScaling tchannelScaling fchannelScaling "
     "numberOfAveragingSamples"},
    {"RepresentationBodyValues", "dynamicEvents featureData extendedData"},
    {"DynamicEventData", "xCoordinate yCoordinate fValue timeValue typeofEvent"},
    {"FeatureData", "totalTime meanValues sdValues cCoefficient"},
    {"OverallMeanValues", "meanX meanY meanF"},
    {"StandardDeviation", "sdX sdY sdF"},
});
constexpr std::span<const Carried> processed_carried = processed_members;

template <class Series, class Header, class Pair>
void pair_scales(Series& series, Header& header, Pair pair) {
  pair(series.x_scale, header.xchannelScaling);
  pair(series.y_scale, header.ychannelScaling);
  pair(series.t_scale, header.tchannelScaling);
  pair(series.f_scale, header.fchannelScaling);
}

template <class Features, class Stored, class Pair>
void pair_features(Features& features, Stored& stored, Pair pair) {
  pair(features.total_time, stored.totalTime);
  pair(features.mean_x, stored.meanValues.meanX);
  pair(features.mean_y, stored.meanValues.meanY);
  pair(features.mean_f, stored.meanValues.meanF);
  pair(features.deviation_x, stored.sdValues.sdX);
  pair(features.deviation_y, stored.sdValues.sdY);
  pair(features.deviation_f, stored.sdValues.sdF);
  pair(features.correlation, stored.cCoefficient);
}

template <class AnyEvent, class Stored, class Pair>
void pair_event(AnyEvent& event, Stored& stored, Pair pair) {
  pair(event.x, stored.xCoordinate);
  pair(event.y, stored.yCoordinate);
  pair(event.f, stored.fValue);
  pair(event.t, stored.timeValue);
}

constexpr auto load_number = []<class T>(T& number, std::int64_t stored) {
  number = static_cast<T>(stored);
};
constexpr auto store_number = [](std::int64_t number, std::int64_t& stored) { stored = number; };

ProcessedSignature get_processed(const Value& value, const Limits& /*limits*/) {
  ProcessedSignature signature;
  for (const auto* stored : items_of(value.as<SignatureSignDynamicBlock_t>().body)) {
    EventSeries& series = signature.representations.emplace_back();
    const auto& header = stored->representation;
    const auto& body = stored->representationBody;
    get_capture(header, series.capture);
    pair_scales(series, header, [](std::optional<Scale>& scale, const ScalingValue_t& scaling) {
      if (to_scale(scaling).code() != 0) scale = to_scale(scaling);
    });
    load_number(series.smoothing, header.numberOfAveragingSamples);
    for (const auto* stored_event : items_of(body.dynamicEvents)) {
      Event& event = series.events.emplace_back();
      pair_event(event, *stored_event, load_number);
      model::set_event_type(event, static_cast<unsigned>(stored_event->typeofEvent));
    }
    pair_features(series.features, body.featureData, load_number);
    series.extended_data = copy_of(body.extendedData);
  }
  return signature;
}

void set_processed(const ProcessedSignature& signature, Value& value) {
  for (const EventSeries& series : signature.representations) {
    auto& stored = value.arena.append(value.as<SignatureSignDynamicBlock_t>().body.list);
    auto& header = stored.representation;
    auto& body = stored.representationBody;
    set_capture(header, series.capture, value.arena);
    pair_scales(series, header, [](const std::optional<Scale>& scale, ScalingValue_t& scaling) {
      if (scale && scale->code() == 0) {
        throw Error(ErrorCategory::unrepresentable, "19794-11 takes a scale of 2^-16 for unknown");
      }
      set_scaling(scaling, scale.value_or(Scale::from_code(0)));
    });
    header.numberOfAveragingSamples = series.smoothing;
    for (const Event& event : series.events) {
      auto& stored_event = value.arena.append(body.dynamicEvents.list);
      pair_event(event, stored_event, store_number);
      stored_event.typeofEvent = model::event_type(event);
    }
    pair_features(series.features, body.featureData, store_number);
    point_at(body.extendedData, series.extended_data);
  }
}

}  // namespace

extern const Mapping<ProcessedSignature> processed_mapping{get_processed, set_processed,
                                                           processed_carried};

}  // namespace biocodec::glue

#include <SignatureSignDynamicBlock.h>

#include "glue/model/capture_mapping.hpp"
#include "glue/model/event_type.hpp"
#include "glue/model/mapping.hpp"
#include "glue/schema/schemas.hpp"

namespace biocodec::glue {
namespace {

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

constexpr auto load_number = []<class T>(T& number, long stored) {
  number = static_cast<T>(stored);
};
constexpr auto store_number = [](long number, long& stored) { stored = number; };

}  // namespace

ProcessedSignature to_processed(const Value& value) {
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
      set_event_type(event, static_cast<unsigned>(stored_event->typeofEvent));
    }
    pair_features(series.features, body.featureData, load_number);
    series.extended_data = copy_of(body.extendedData);
  }
  return signature;
}

Value from_model(const ProcessedSignature& signature) {
  Value value(schema(Kind::processed));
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
      stored_event.typeofEvent = event_type(event);
    }
    pair_features(series.features, body.featureData, store_number);
    point_at(body.extendedData, series.extended_data);
  }
  return value;
}

}  // namespace biocodec::glue

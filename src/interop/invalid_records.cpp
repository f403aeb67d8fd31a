// Applies each breach of conformance/breaches.cpp to a sound record.

#include "interop/invalid_records.hpp"

#include "asn1/runtime/codecs.hpp"
#include "conformance/checks.hpp"
#include "signature/kinds.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::interop {
namespace {

Record sound_record(const glue::KindEntry& entry) {
  if (entry.maps_to<PadData>()) {
    return PadData{.decision = PadDecision::no_attack,
                   .scores = {{{1, 4, 9}}},
                   .context = CaptureContext::enrolment,
                   .risk_level = 5,
                   .parameter = "level 2",
                   .capture_time = DateTime{2020, 1, 2, 3, 4, 5}};
  }
  TimeSeries series{.capture = {{2020, 1, 2, 3, 4, 5, 6}, {}, {{50, 1, 1}, {60, 1, 2}}},
                    .extended_data = {1, 2, 3}};
  for (const model::ChannelInfo& about : model::all_channels) {
    series.channels[about.channel] = {{0, 1, 1, 1}};
  }
  series.channels[Channel::x] = {.values = {10, 20, 30, 40}, .mean = 25, .deviation = 11};
  Diagnostics expected_losses;
  const Signature full{{series}};
  if (entry.maps_to<ProcessedSignature>()) {
    return signature::to_events(full, entry.name, expected_losses, {});
  }
  return signature::to_signature(
      full, {entry.kind, entry.name, entry.traits.holds_one_representation}, expected_losses, {});
}

}  // namespace

std::vector<InvalidRecord> invalid_records(const glue::RecordType& type) {
  const std::vector<conformance::Breach> breaches = conformance::checks_of(type).breaches();
  if (breaches.empty()) return {};
  const Record record = sound_record(type.entry());
  runtime::Value value = type.to_value(record);
  const Bytes sound = runtime::encode(type.type(), value, Encoding::standard);
  const runtime::Trace trace = runtime::trace({type.type(), Encoding::standard, sound, {}});
  std::vector<InvalidRecord> records;
  for (const conformance::Breach& breach : breaches) {
    const runtime::Field& field = trace.find_path(breach.path);
    const std::size_t offset = field.offset() + (breach.byte < 0 ? field.bits / 8 : 0) +
                               static_cast<std::size_t>(breach.byte);
    records.push_back({type.entry().kind, breach.assertion, breach.path, offset, sound});
    records.back().bytes.at(offset) = breach.value;
  }
  return records;
}

}  // namespace biocodec::interop

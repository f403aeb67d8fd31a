// The mapping of the compact format (19794-7, clause 9), and of its parameters object alone.

#include <CompactSignatureSignBlock.h>

#include <array>

#include "asn1/runtime/standard/standard.hpp"
#include "base/diagnostics.hpp"
#include "glue/channel_mapping.hpp"
#include "glue/mappings.hpp"
#include "glue/parameters.hpp"
#include "glue/record_type.hpp"

namespace biocodec::glue {
namespace {

constexpr auto compact_members = std::to_array<Carried>({
    carried_scale,
    carried_preamble,
    {"CompactSignatureSignBlock", "parameters data"},
    {"ComparisonParameters", "edition2014 edition2007"},
    {"ComparisonParameters2014", "samplePointLimits channelDescriptions"},
    {"ComparisonParameters2007", "channelDescriptions maxSamplePoints"},
    {"SamplePointLimits", "minSamplePoints maxSamplePoints"},
    {"CompactDataObject", "plain extended"},
    {"ExtendedCompactRecord", "samplePoints extendedData"},
    {"CompactExtendedData", "primitive constructed"},
    {"ChannelDescriptions", "channelInclusions descriptions"},
    {"Descriptions", channel_members},
    {"SignedChannelDescr", description_members},
    {"UnsignedChannelDescr", description_members},
    {"SignedChannelAttributes", attribute_members},
    {"UnsignedChannelAttributes", attribute_members},
    {"SamplePoint", channel_members},
});
constexpr std::span<const Carried> compact_carried = compact_members;

const Node& compact_row(const Value& value) { return *find_row(*value.type().child("data")); }

template <class Data>
auto* samples_of(Data& data) {
  return data.present == CompactDataObject_PR_plain ? &data.choice.plain
                                                    : &data.choice.extended.samplePoints;
}

CompactDetails get_details(const ComparisonParameters_t& parameters) {
  CompactDetails details;
  details.edition_2007 = parameters.present == ComparisonParameters_PR_edition2007;
  if (details.edition_2007) {
    if (const std::int64_t* most = parameters.choice.edition2007.maxSamplePoints) {
      details.max_samples = *most;
    }
  } else if (const auto* limits = parameters.choice.edition2014.samplePointLimits) {
    details.min_samples = limits->minSamplePoints;
    details.max_samples = limits->maxSamplePoints;
  }
  return details;
}

const ChannelDescriptions_t* descriptions_of(const ComparisonParameters_t& parameters) {
  return parameters.present == ComparisonParameters_PR_edition2007
             ? parameters.choice.edition2007.channelDescriptions
             : parameters.choice.edition2014.channelDescriptions;
}

Signature get_compact(const Value& value, const Limits& /*limits*/) {
  Signature signature;
  const auto& block = value.as<CompactSignatureSignBlock_t>();
  TimeSeries& series = signature.representations.emplace_back();
  signature.compact = get_details(block.parameters);
  get_descriptions(*descriptions_of(block.parameters), series);
  take_samples(value.table_of(samples_of(block.data)), compact_row(value), series);
  if (block.data.present == CompactDataObject_PR_plain) return signature;
  const auto& extended = block.data.choice.extended.extendedData;
  const bool constructed = extended.present == CompactExtendedData_PR_constructed;
  series.extended_data =
      copy_of(constructed ? extended.choice.constructed : extended.choice.primitive);
  signature.compact.constructed_extended_data = constructed && !series.extended_data.empty();
  return signature;
}

ChannelDescriptions_t& set_parameters(ComparisonParameters_t& parameters,
                                      const CompactDetails& details, Arena& arena) {
  if (details.min_samples && (details.edition_2007 || !details.max_samples)) {
    throw Error(ErrorCategory::unrepresentable,
                "a least number of samples needs a greatest, and the 2014 edition");
  }
  if (details.edition_2007) {
    parameters.present = ComparisonParameters_PR_edition2007;
    auto& stored = parameters.choice.edition2007;
    if (details.max_samples) arena.make(stored.maxSamplePoints) = *details.max_samples;
    return arena.make(stored.channelDescriptions);
  }
  parameters.present = ComparisonParameters_PR_edition2014;
  auto& stored = parameters.choice.edition2014;
  if (details.max_samples) {
    auto& limits = arena.make(stored.samplePointLimits);
    limits.minSamplePoints = details.min_samples.value_or(0);
    limits.maxSamplePoints = *details.max_samples;
  }
  return arena.make(stored.channelDescriptions);
}

void set_compact(const Signature& signature, Value& value) {
  const TimeSeries& series = only_series(signature);
  const CompactDetails& details = signature.compact;
  auto& block = value.as<CompactSignatureSignBlock_t>();
  set_descriptions(set_parameters(block.parameters, details, value.arena), series, value.arena);
  block.data.present =
      series.extended_data.empty() ? CompactDataObject_PR_plain : CompactDataObject_PR_extended;
  value.set_table(samples_of(block.data), to_table(series, compact_row(value)));
  if (series.extended_data.empty()) return;
  auto& extended = block.data.choice.extended.extendedData;
  const bool constructed = details.constructed_extended_data;
  extended.present =
      constructed ? CompactExtendedData_PR_constructed : CompactExtendedData_PR_primitive;
  point_at(constructed ? extended.choice.constructed : extended.choice.primitive,
           series.extended_data);
}

}  // namespace

extern const Mapping<Signature> compact_mapping{get_compact, set_compact, compact_carried};

Parameters read_parameters(ByteView parameters, const Limits& limits) try {
  const Node& type = *built_in_type(Kind::compact).type().root().child("parameters");
  const Value value = runtime::decode_part(type, parameters, limits);
  const auto& stored = value.as<ComparisonParameters_t>();
  return {get_details(stored), descriptions_of(stored) != nullptr};
} catch (const Error& error) {
  throw introduced(error, "in the parameters: ");
}

}  // namespace biocodec::glue

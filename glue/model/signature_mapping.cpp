#include <CompactSignatureSignBlock.h>
#include <CompressedSignatureSignBlock.h>
#include <Full2007SignatureSignBlock.h>
#include <FullSignatureSignBlock.h>
#include <fmt/core.h>

#include "glue/engine/engine.hpp"
#include "glue/model/channel_mapping.hpp"
#include "glue/model/mapping.hpp"
#include "glue/model/names.hpp"
#include "glue/model/payload.hpp"
#include "glue/schema/schemas.hpp"

namespace biocodec::glue {
namespace {

template <class Representation>
TimeSeries& get_representation(const Representation& stored, Signature& signature) {
  TimeSeries& series = signature.representations.emplace_back();
  get_capture(stored, series.capture);
  get_descriptions(stored.channelDescriptions, series);
  series.extended_data = copy_of(stored.extendedData);
  return series;
}

template <class Block>
auto& add_representation(Value& value, const TimeSeries& series) {
  auto& stored = value.arena.append(value.as<Block>().representations.list);
  set_capture(stored, series.capture, value.arena);
  set_descriptions(stored.channelDescriptions, series, value.arena);
  point_at(stored.extendedData, series.extended_data);
  return stored;
}

void get_compressed(const Value& value, Signature& signature, const Limits& limits) {
  ExpansionBudget budget{limits};
  for (const auto* stored : items_of(value.as<CompressedSignatureSignBlock_t>().representations)) {
    TimeSeries& series = get_representation(*stored, signature);
    series.compression = static_cast<Compression>(stored->compressionAlgorithm);
    try {
      expand_samples(series, static_cast<std::size_t>(stored->numberOfSamplePoints),
                     bytes_of(stored->compressedData), budget, nullptr);
    } catch (const Error& error) {
      throw Error(error.category(), error.cause(),
                  {fmt::format("representations[{}].compressedData",
                               signature.representations.size() - 1)});
    }
  }
}

void add_compressed(Value& value, const TimeSeries& series) {
  auto& stored = add_representation<CompressedSignatureSignBlock_t>(value, series);
  const Payload payload = compress_samples(series);
  stored.numberOfSamplePoints = static_cast<long>(series.sample_count());
  stored.compressionAlgorithm = static_cast<long>(payload.algorithm);
  point_at(stored.compressedData, value.arena.copy(payload.bytes));
}

void get_2007(const Value& value, TimeSeries& series) {
  const auto& block = value.as<Full2007SignatureSignBlock_t>();
  get_descriptions(block.header.channelDescriptions, series);
  take_samples(value.tables.front(), Kind::full, series);
  if (block.body.extendedData != nullptr) series.extended_data = copy_of(*block.body.extendedData);
}

void set_2007(Value& value, const TimeSeries& series) {
  auto& block = value.as<Full2007SignatureSignBlock_t>();
  set_descriptions(block.header.channelDescriptions, series, value.arena);
  value.tables.push_back(to_table(series, Kind::full));
  if (!series.extended_data.empty()) {
    point_at(value.arena.make(block.body.extendedData), series.extended_data);
  }
}

CompactDetails get_details(const ComparisonParameters_t& parameters) {
  CompactDetails details;
  details.edition_2007 = parameters.present == ComparisonParameters_PR_edition2007;
  if (details.edition_2007) {
    if (const long* most = parameters.choice.edition2007.maxSamplePoints) {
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

void get_compact(const Value& value, Signature& signature) {
  const auto& block = value.as<CompactSignatureSignBlock_t>();
  TimeSeries& series = signature.representations.emplace_back();
  signature.compact = get_details(block.parameters);
  get_descriptions(*descriptions_of(block.parameters), series);
  take_samples(value.tables.front(), Kind::compact, series);
  if (block.data.present == CompactDataObject_PR_plain) return;
  const auto& extended = block.data.choice.extended.extendedData;
  const bool constructed = extended.present == CompactExtendedData_PR_constructed;
  series.extended_data =
      copy_of(constructed ? extended.choice.constructed : extended.choice.primitive);
  signature.compact.constructed_extended_data = constructed && !series.extended_data.empty();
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

void set_compact(Value& value, const TimeSeries& series, const CompactDetails& details) {
  auto& block = value.as<CompactSignatureSignBlock_t>();
  set_descriptions(set_parameters(block.parameters, details, value.arena), series, value.arena);
  value.tables.push_back(to_table(series, Kind::compact));
  block.data.present =
      series.extended_data.empty() ? CompactDataObject_PR_plain : CompactDataObject_PR_extended;
  if (series.extended_data.empty()) return;
  auto& extended = block.data.choice.extended.extendedData;
  const bool constructed = details.constructed_extended_data;
  extended.present =
      constructed ? CompactExtendedData_PR_constructed : CompactExtendedData_PR_primitive;
  point_at(constructed ? extended.choice.constructed : extended.choice.primitive,
           series.extended_data);
}

const TimeSeries& only_series(const Signature& signature) {
  const auto& all = signature.representations;
  if (all.size() == 1 && all.front().capture == Capture{}) return all.front();
  throw Error(ErrorCategory::unrepresentable,
              fmt::format("a {} record holds one representation, with no date, device or quality; "
                          "convert() drops the rest",
                          name_of(signature.kind)));
}

}  // namespace

Signature to_signature(Kind kind, const Value& value, const Limits& limits) {
  Signature signature{.kind = kind};
  if (kind == Kind::full) {
    auto table = value.tables.begin();
    for (const auto* stored : items_of(value.as<FullSignatureSignBlock_t>().representations)) {
      take_samples(*table++, kind, get_representation(*stored, signature));
    }
  } else if (kind == Kind::compressed) {
    get_compressed(value, signature, limits);
  } else if (kind == Kind::full_2007) {
    get_2007(value, signature.representations.emplace_back());
  } else {
    get_compact(value, signature);
  }
  return signature;
}

Value from_model(const Signature& signature) {
  Value value(schema(signature.kind));
  if (signature.kind != Kind::compact && signature.compact != CompactDetails{}) {
    throw Error(ErrorCategory::unrepresentable, "only a compact record holds CompactDetails");
  }
  switch (signature.kind) {
    case Kind::full:
      for (const TimeSeries& series : signature.representations) {
        add_representation<FullSignatureSignBlock_t>(value, series);
        value.tables.push_back(to_table(series, Kind::full));
      }
      break;
    case Kind::compressed:
      for (const TimeSeries& series : signature.representations) add_compressed(value, series);
      break;
    case Kind::full_2007: set_2007(value, only_series(signature)); break;
    case Kind::compact: set_compact(value, only_series(signature), signature.compact); break;
    default:
      throw Error(ErrorCategory::usage,
                  fmt::format("a Signature cannot be of the kind {}", name_of(signature.kind)));
  }
  return value;
}

Parameters read_parameters(ByteView parameters, const Limits& limits) try {
  const Value value = read_standard(*schema(Kind::compact).child("parameters"), parameters, limits);
  const auto& stored = value.as<ComparisonParameters_t>();
  return {get_details(stored), descriptions_of(stored) != nullptr};
} catch (const Error& error) {
  throw Error(error.category(), std::string("in the parameters: ") + error.what());
}

}  // namespace biocodec::glue

// The full and compressed formats of 19794-7:2014, and the full format of 2007.

#include <CompressedSignatureSignBlock.h>
#include <Full2007SignatureSignBlock.h>
#include <FullSignatureSignBlock.h>
#include <fmt/core.h>

#include <array>

#include "base/diagnostics.hpp"
#include "glue/channel_mapping.hpp"
#include "glue/mappings.hpp"
#include "glue/payload.hpp"

namespace biocodec::glue {
namespace {

constexpr auto full_members = std::to_array<Carried>({
    carried_date,
    carried_quality,
    carried_quality_block,
    carried_scale,
    carried_preamble,
    {"FullSignatureSignBlock", "header representations"},
    {"FullGeneralHeader", header_members},
    {"FullRepresentation", capture_members},
    {"FullRepresentation", "channelDescriptions samplePoints extendedData"},
    {"CompressedSignatureSignBlock", "header representations"},
    {"CompressedGeneralHeader", header_members},
    {"CompressedRepresentation", capture_members},
    {"CompressedRepresentation",
     "channelDescriptions numberOfSamplePoints compressionAlgorithm compressedData extendedData"},
    {"Full2007SignatureSignBlock", "header bodyPreamble body"},
    {"Full2007Header", "formatId standardVersion channelDescriptions reserved"},
    {"Full2007BodyPreamble", "reserved"},
    {"Full2007Body", "samplePoints extendedData"},
    {"FullChannelDescriptions", "channelInclusions descriptions"},
    {"FullDescriptions", channel_members},
    {"FullSignedChannelDescr", description_members},
    {"FullUnsignedChannelDescr", description_members},
    {"FullSignedChannelAttributes", attribute_members},
    {"FullUnsignedChannelAttributes", attribute_members},
    {"FullSamplePoint", channel_members},
});
constexpr std::span<const Carried> full_carried = full_members;

// It is the same type in both editions.
const Node& row_of(const Value& value) {
  static const Node& row = *find_row(value.type());
  return row;
}

void refuse_compact_details(const Signature& signature) {
  if (signature.compact == CompactDetails{}) return;
  throw Error(ErrorCategory::unrepresentable, "only a compact record holds CompactDetails");
}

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

Signature get_full(const Value& value, const Limits& /*limits*/) {
  Signature signature;
  for (const auto* stored : items_of(value.as<FullSignatureSignBlock_t>().representations)) {
    take_samples(value.table_of(&stored->samplePoints), row_of(value),
                 get_representation(*stored, signature));
  }
  return signature;
}

void set_full(const Signature& signature, Value& value) {
  refuse_compact_details(signature);
  for (const TimeSeries& series : signature.representations) {
    auto& stored = add_representation<FullSignatureSignBlock_t>(value, series);
    value.set_table(&stored.samplePoints, to_table(series, row_of(value)));
  }
}

Signature get_compressed(const Value& value, const Limits& limits) {
  Signature signature;
  ExpansionBudget budget{limits};
  for (const auto* stored : items_of(value.as<CompressedSignatureSignBlock_t>().representations)) {
    TimeSeries& series = get_representation(*stored, signature);
    series.compression = static_cast<Compression>(stored->compressionAlgorithm);
    try {
      expand_samples(series, static_cast<std::size_t>(stored->numberOfSamplePoints),
                     bytes_of(stored->compressedData), budget, nullptr);
    } catch (const Error& error) {
      throw moved(error, {fmt::format("representations[{}].compressedData",
                                      signature.representations.size() - 1)});
    }
  }
  return signature;
}

void set_compressed(const Signature& signature, Value& value) {
  refuse_compact_details(signature);
  for (const TimeSeries& series : signature.representations) {
    auto& stored = add_representation<CompressedSignatureSignBlock_t>(value, series);
    const Payload payload = compress_samples(series);
    stored.numberOfSamplePoints = static_cast<std::int64_t>(series.sample_count());
    stored.compressionAlgorithm = static_cast<std::int64_t>(payload.algorithm);
    point_at(stored.compressedData, value.arena.copy(payload.bytes));
  }
}

Signature get_2007(const Value& value, const Limits& /*limits*/) {
  const auto& block = value.as<Full2007SignatureSignBlock_t>();
  Signature signature;
  TimeSeries& series = signature.representations.emplace_back();
  get_descriptions(block.header.channelDescriptions, series);
  take_samples(value.table_of(&block.body.samplePoints), row_of(value), series);
  if (block.body.extendedData != nullptr) series.extended_data = copy_of(*block.body.extendedData);
  return signature;
}

void set_2007(const Signature& signature, Value& value) {
  refuse_compact_details(signature);
  const TimeSeries& series = only_series(signature);
  auto& block = value.as<Full2007SignatureSignBlock_t>();
  set_descriptions(block.header.channelDescriptions, series, value.arena);
  value.set_table(&block.body.samplePoints, to_table(series, row_of(value)));
  if (!series.extended_data.empty()) {
    point_at(value.arena.make(block.body.extendedData), series.extended_data);
  }
}

}  // namespace

extern const Mapping<Signature> full_mapping{get_full, set_full, full_carried};
extern const Mapping<Signature> compressed_mapping{get_compressed, set_compressed, full_carried};
extern const Mapping<Signature> full_2007_mapping{get_2007, set_2007, full_carried};

}  // namespace biocodec::glue

#include "kit/invalid_records.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "biocodec/codec.hpp"
#include "glue/codecs/ber_screen.hpp"
#include "glue/engine/engine.hpp"
#include "glue/model/channels.hpp"
#include "glue/schema/schemas.hpp"

namespace biocodec::kit {
namespace {

/// Sets byte `byte` of a field, counted from its end if negative.
struct Recipe {
  std::string assertion;
  std::string path;
  int byte;
  std::uint8_t value;
};

Record sound_record(Kind kind) {
  if (kind == Kind::pad) {
    return PadData{.decision = PadDecision::no_attack,
                   .scores = {{{1, 4, 9}}},
                   .context = CaptureContext::enrolment,
                   .risk_level = 5,
                   .parameter = "level 2",
                   .capture_time = DateTime{2020, 1, 2, 3, 4, 5}};
  }
  TimeSeries series{.capture = {{2020, 1, 2, 3, 4, 5, 6}, {}, {{50, 1, 1}, {60, 1, 2}}},
                    .extended_data = {1, 2, 3}};
  for (const glue::ChannelInfo& about : glue::all_channels) {
    series.channels[about.channel] = {{0, 1, 1, 1}};
  }
  series.channels[Channel::x] = {.values = {10, 20, 30, 40}, .mean = 25, .deviation = 11};
  Warnings expected_losses;
  return convert(Signature{{series}}, kind, expected_losses);
}

// `first` is the number of the kind's first assertion.
std::vector<Recipe> numbered_recipes(int first) {
  const auto t = [&](int in_full) { return fmt::format("T-{}", in_full - 1 + first); };
  const std::string in = "representations[0].";
  const std::string time = in + "captureDateTime.";
  std::vector<Recipe> recipes{
      {t(1), "header.formatId", 0, 'X'},
      {t(2), "header.standardVersion", 1, '9'},
      {t(4), "header.lengthofRecord", 1, 1},
      {t(5), "header.numberOfRepresentations", -1, 0},
      {t(6), "header.numberOfRepresentations", -1, 2},
      {t(7), "header.certificationFlag", 0, 1},
      {t(9), in + "representationLength", 1, 1},
      {t(11), time + "month", 0, 13},
      {t(12), time + "day", 0, 32},
      {t(13), time + "hour", 0, 24},
      {t(14), time + "minute", 0, 60},
      {t(15), time + "second", 0, 60},
      {t(16), time + "millisecond", 0, 4},
      {t(17), in + "captureDeviceTechId", 0, 3},
      {t(21), in + "qualityRecord.qualityBlocks[0].qualityScore", 0, 101},
      {t(265), in + "numberOfSamplePoints", -1, 5},
      {first == 1 ? "T-285" : "T-587", in + "extendedData", 1, 9},
      {"device-type", in + "captureDeviceTypeId", -1, 1},
      {"stated-mean", in + "channelDescriptions.descriptions.x.channelAttributes.average", -1, 26},
      {"stated-deviation", in + "channelDescriptions.descriptions.x.channelAttributes.std", -1, 12},
  };
  for (const glue::ChannelInfo& about : glue::all_channels) {
    recipes.push_back(
        {t(47 + 14 * static_cast<int>(about.channel)),
         fmt::format("{}channelDescriptions.descriptions.{}.preamble", in, about.member), 0,
         static_cast<std::uint8_t>(about.channel == Channel::x ? 0x19 : 0x01)});
  }
  return recipes;
}

std::vector<Recipe> recipes_for(Kind kind) {
  const auto with = [](std::vector<Recipe> recipes, const std::vector<Recipe>& more) {
    recipes.insert(recipes.end(), more.begin(), more.end());
    return recipes;
  };
  const std::string header = "body[0].representation.";
  const std::string body = "body[0].representationBody.";
  switch (kind) {
    case Kind::full:
      // Five channels of two bytes follow S.
      return with(numbered_recipes(1), {{"T-276", "representations[0].samplePoints", -11, 2}});
    case Kind::compressed:
      return with(numbered_recipes(315),
                  {{"T-580", "representations[0].compressionAlgorithm", 0, 9},
                   {"reserved-algorithm", "representations[0].compressionAlgorithm", 0, 4},
                   {"T-582", "representations[0].compressedData", 1, 1},
                   {"T-583", "representations[0].compressedData", 4, 0xFF}});
    case Kind::compact:
      return {{"T-287", "data", 1, 0x2F},
              {"T-289", "data", 2, 0x7F},
              {"T-290", "data.extended.samplePoints", 0, 0x83},
              {"T-292", "data.extended.samplePoints", 1, 0x30},
              {"T-303", "data.extended.samplePoints", -6, 2},
              {"T-311", "data.extended.extendedData", 0, 0x83},
              {"parameters", "parameters", 0, 0xB2}};
    case Kind::full_2007:
      return {{"reserved-byte", "header.reserved", 0, 1},
              {"sample-count", "body.numberOfSamplePoints", -1, 5},
              {"pen-state", "body.samplePoints", -11, 2}};
    case Kind::processed:
      return {{"version", "header.standardVersion", 0, ' '},
              {"odd-smoothing", header + "numberOfAveragingSamples", 0, 4},
              {"distinct-quality-algorithms",
               header + "qualityRecord.qualityBlocks[1].qualityalgorithmId", -1, 1},
              {"event-bits", body + "dynamicEvents[0].typeofEvent", 0, 0x22},
              {"first-pen-down", body + "dynamicEvents[0].typeofEvent", 0, 0x04},
              {"last-pen-up", body + "dynamicEvents[1].typeofEvent", 0, 0x04}};
    default:
      return {{"decision", "padDecision", -1, 5},
              {"score", "padScoreBlockSequence[0].padScore", -1, 101},
              {"score-and-decision", "padScoreBlockSequence[0].padScore", -1, 0xFF},
              {"score-identifiers", "padScoreBlockSequence[0].vendorId", -1, 0},
              {"risk-level", "riskLevel", -1, 101},
              {"printable-parameter", "padParameter", -1, '@'},
              {"time-form", "padDataCaptureDateTime", -1, '0'},
              {"time-range", "padDataCaptureDateTime", 2, '1'},
              {"der-order", "padDecision", 0, 0x84}};
  }
}

}  // namespace

std::vector<InvalidRecord> invalid_records() {
  std::vector<InvalidRecord> records;
  for (const Kind kind : glue::all_kinds) {
    const Bytes sound = encode(sound_record(kind));
    const glue::Survey survey = kind == Kind::pad
                                    ? glue::survey_ber(glue::schema(kind), sound, {}).survey
                                    : glue::survey_standard(glue::schema(kind), sound, {});
    for (const Recipe& recipe : recipes_for(kind)) {
      const glue::Field* field = survey.find_path(recipe.path);
      if (field == nullptr) {
        throw Error(ErrorCategory::system, "the schema has no field " + recipe.path);
      }
      const std::size_t offset = field->offset() + (recipe.byte < 0 ? field->bits / 8 : 0) +
                                 static_cast<std::size_t>(recipe.byte);
      records.push_back({kind, recipe.assertion, recipe.path, offset, sound});
      records.back().bytes.at(offset) = recipe.value;
    }
  }
  return records;
}

}  // namespace biocodec::kit

// The records that these change are those of interop/invalid_records.cpp.

#include <fmt/core.h>

#include "conformance/checks.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::conformance {
namespace {

// `first` is the number of the kind's first assertion.
std::vector<Breach> numbered_breaches(int first) {
  const auto t = [&](int in_full) { return fmt::format("T-{}", in_full - 1 + first); };
  const std::string in = "representations[0].";
  const std::string time = in + "captureDateTime.";
  std::vector<Breach> breaches{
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
  for (const model::ChannelInfo& about : model::all_channels) {
    breaches.push_back(
        {t(47 + 14 * static_cast<int>(about.channel)),
         fmt::format("{}channelDescriptions.descriptions.{}.preamble", in, about.member), 0,
         static_cast<std::uint8_t>(about.channel == Channel::x ? 0x19 : 0x01)});
  }
  return breaches;
}

std::vector<Breach> with(std::vector<Breach> breaches, const std::vector<Breach>& more) {
  breaches.insert(breaches.end(), more.begin(), more.end());
  return breaches;
}

}  // namespace

std::vector<Breach> full_breaches() {
  // Five channels of two bytes follow S.
  return with(numbered_breaches(1), {{"T-276", "representations[0].samplePoints", -11, 2}});
}

std::vector<Breach> compressed_breaches() {
  return with(numbered_breaches(315),
              {{"T-580", "representations[0].compressionAlgorithm", 0, 9},
               {"reserved-algorithm", "representations[0].compressionAlgorithm", 0, 4},
               {"T-582", "representations[0].compressedData", 1, 1},
               {"T-583", "representations[0].compressedData", 4, 0xFF}});
}

std::vector<Breach> compact_breaches() {
  return {{"T-287", "data", 1, 0x2F},
          {"T-289", "data", 2, 0x7F},
          {"T-290", "data.extended.samplePoints", 0, 0x83},
          {"T-292", "data.extended.samplePoints", 1, 0x30},
          {"T-303", "data.extended.samplePoints", -6, 2},
          {"T-311", "data.extended.extendedData", 0, 0x83},
          {"parameters", "parameters", 0, 0xB2}};
}

std::vector<Breach> full_2007_breaches() {
  return {{"reserved-byte", "header.reserved", 0, 1},
          {"sample-count", "body.numberOfSamplePoints", -1, 5},
          {"pen-state", "body.samplePoints", -11, 2}};
}

std::vector<Breach> processed_breaches() {
  const std::string header = "body[0].representation.";
  const std::string body = "body[0].representationBody.";
  return {{"version", "header.standardVersion", 0, ' '},
          {"odd-smoothing", header + "numberOfAveragingSamples", 0, 4},
          {"distinct-quality-algorithms",
           header + "qualityRecord.qualityBlocks[1].qualityalgorithmId", -1, 1},
          {"event-bits", body + "dynamicEvents[0].typeofEvent", 0, 0x22},
          {"first-pen-down", body + "dynamicEvents[0].typeofEvent", 0, 0x04},
          {"last-pen-up", body + "dynamicEvents[1].typeofEvent", 0, 0x04}};
}

std::vector<Breach> pad_breaches() {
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

}  // namespace biocodec::conformance

// ISO/IEC 19794-7:2014, Tables A.2 to A.4, and the requirements that have no row there.

#include <fmt/core.h>

#include <array>

#include "conformance/catalogue.hpp"
#include "glue/model/channels.hpp"

namespace biocodec::conformance {
namespace {

using glue::all_channels;
using glue::ChannelInfo;
using Table = std::vector<Assertion>;

constexpr std::int64_t most_u32 = 0xFFFFFFFF;

void append(Table& table, Table more) {
  table.insert(table.end(), std::make_move_iterator(more.begin()),
               std::make_move_iterator(more.end()));
}

// Rows stand in the standard's order, so their place gives their number.
void number_rows(Table& table, int first) {
  for (Assertion& row : table) row.id = "T-" + std::to_string(first++);
}

Table general_header_rows(bool compressed) {
  return {
      {"",
       compressed ? "R-5" : "R-4",
       "format identifier",
       {{"formatId", {}, {Problem::fixed_value}}}},
      {"", "R-6", "version", {{"standardVersion", {}, {Problem::fixed_value}}}},
      {"", "R-7", "record length: range", {{"lengthofRecord", {{0x32, most_u32}}}}},
      {"", "R-7", "record length: value", {{"", {}, structural_problems()}, {"lengthofRecord"}}},
      {"", "R-8", "number of representations: range", {{"numberOfRepresentations", {{1, 0xFFFF}}}}},
      {"",
       "R-8",
       "number of representations: value",
       {{"numberOfRepresentations", {}, {Problem::count}}, {"representations"}}},
      {"", "R-9", "certification flag", {{"certificationFlag", {{0, 0}}}}},
  };
}

Table channel_rows() {
  struct Row {
    const char* requirement;
    const char* subject;
    const char* member;
  };
  constexpr std::array<Row, 14> per_channel{{
      {"R-36", "scale is included", "preamble.scalingValue-included"},
      {"R-36", "minimum is included", "preamble.min-included"},
      {"R-36", "maximum is included", "preamble.max-included"},
      {"R-36", "mean is included", "preamble.average-included"},
      {"R-36", "deviation is included", "preamble.std-included"},
      {"R-37", "is constant", "preamble.is-constant"},
      {"R-39", "is detrended", "preamble.linearComp-removed"},
      {"R-35", "reserved bit", "preamble.reserved"},
      {"R-40", "scale: exponent", "channelAttributes.scalingValue.exponent"},
      {"R-40", "scale: fraction", "channelAttributes.scalingValue.fraction"},
      {"R-41", "minimum", "channelAttributes.min"},
      {"R-41", "maximum", "channelAttributes.max"},
      {"R-44", "mean", "channelAttributes.average"},
      {"R-46", "deviation", "channelAttributes.std"},
  }};
  Table table;
  for (const ChannelInfo& channel : all_channels) {
    table.push_back({"",
                     "R-33",
                     fmt::format("{} is included", channel.name),
                     {{fmt::format("{}-included", channel.member)}}});
  }
  for (const ChannelInfo& channel : all_channels) {
    for (const Row& row : per_channel) {
      Probe probe{fmt::format("{}.{}", channel.member, row.member)};
      if (probe.member.ends_with("reserved")) probe.allowed = {{0, 0}};
      table.push_back(
          {"", row.requirement, fmt::format("{} {}", channel.name, row.subject), {probe}});
    }
  }
  return table;
}

Table sample_rows(bool compact) {
  Table table;
  for (const ChannelInfo& channel : all_channels) {
    int requirement = glue::count_range(channel.channel).min < 0 ? 55 : 54;
    if (channel.channel == Channel::s) requirement = 56;
    // Table A.1 has the same four requirements for the compact format, 23 places on.
    const int shift = compact ? 23 : 0;
    table.push_back({"", fmt::format("R-{}, R-{}", 53 + shift, requirement + shift),
                     fmt::format("{} values", channel.name)});
  }
  return table;
}

Table device_rows() {
  return {{"", "R-1, R-2, R-3, R-57", "two drawn lines", {}, Severity::error, false},
          {"", "R-1, R-2, R-3, R-57", "a drawn circle", {}, Severity::error, false}};
}

Table full_or_compressed_rows(bool compressed) {
  Table table = general_header_rows(compressed);
  append(table, capture_assertions(compressed ? "CompressedRepresentation" : "FullRepresentation"));
  append(table, channel_rows());
  table.push_back({"", "R-48", "number of samples: range", {{"numberOfSamplePoints"}}});
  if (compressed) {
    append(table,
           {{"", "R-49", "number of samples: value"},
            {"", "R-50", "compression algorithm", {{"compressionAlgorithm", {{0, 8}}}}},
            {"", "R-51", "compressed length: range", {{"compressedData"}}},
            {"", "R-52", "compressed length: value", {{"compressedData", {}, {Problem::length}}}},
            {"", "R-58, R-59", "compressed data"}});
  } else {
    table.push_back({"",
                     "R-49",
                     "number of samples: value",
                     {{"numberOfSamplePoints", {}, {Problem::count}}, {"samplePoints"}}});
    append(table, sample_rows(false));
  }
  append(table, device_rows());
  append(table,
         {{"", "R-60", "extended data length: range", {{"extendedData"}}},
          {"", "R-61", "extended data length: value", {{"extendedData", {}, {Problem::length}}}},
          {"", "R-62", "extended data"}});
  number_rows(table, compressed ? 315 : 1);
  append(table, {{"quality-count",
                  "R-26",
                  "number of quality blocks: value",
                  {{"numberOfQualityblocks", {}, {Problem::count}}, {"qualityBlocks"}}},
                 {"device-type", "19794-7, 8.3.2.6", "no device type without a vendor"},
                 {"possible-date", "R-19", "the calendar has the date", {}, Severity::warning}});
  if (compressed) {
    append(table, {{"reserved-algorithm", "R-50", "the algorithm is not a reserved one"},
                   {"step-in-range", "R-59", "no step leaves the range", {}, Severity::warning}});
  }
  return table;
}

Table compact_rows() {
  const auto on_data = [](const std::vector<Problem>& problems) -> std::vector<Probe> {
    return {{"data", {}, problems}};
  };
  const auto on_body = [](Problem problem) -> std::vector<Probe> {
    return {{"extended.samplePoints", {}, {problem}}};
  };
  Table table{
      {"", "R-80", "tag of the data object", on_data({Problem::tag})},
      {"", "R-81", "its length: form", on_data({Problem::length_form})},
      {"", "R-81", "its length: value", {{"", {}, structural_problems()}, {"data"}}},
      {"", "R-82", "tag of the record body", on_body(Problem::tag)},
      {"", "R-82", "its length: form", on_body(Problem::length_form)},
      {"", "R-82", "its length: value", on_body(Problem::length)},
  };
  append(table, sample_rows(true));
  append(table, device_rows());
  table.push_back({"",
                   "R-83",
                   "tag of the extended data",
                   {{"extendedData", {}, {Problem::tag, Problem::truncated}}}});
  number_rows(table, 287);

  std::vector<Problem> framing = structural_problems();
  framing.push_back(Problem::length_form);
  append(
      table,
      {{"extended-length",
        "R-83",
        "length of the extended data",
        {{"extendedData", {}, {Problem::length, Problem::length_form}}}},
       {"parameters", "R-63", "tags and lengths of the parameters", {{"parameters", {}, framing}}},
       {"descriptions",
        "R-64, R-65, R-67",
        "channel descriptions",
        {{"data", {}, {Problem::undescribed}},
         {"channelDescriptions", {}, {Problem::truncated, Problem::trailing}}}},
       {"reserved-bit", "R-66", "reserved bit of each preamble", {{"reserved", {{0, 0}}}}},
       {"sample-limits",
        "R-75",
        "form of the greatest number of samples",
        {{"maxSamplePoints", {}, {Problem::integer_form}}}},
       {"whole-samples", "R-76", "the body holds whole samples", on_data({Problem::partial_row})},
       {"within-sample-limits",
        "19794-7, 9.2.2",
        "the number of samples is within the limits",
        {},
        Severity::warning}});
  return table;
}

// The first edition has no assertions. Where the second has the same rule, its clause is cited.
Table edition_2007_rows() {
  const std::string header = "19794-7:2007, header";
  const std::string body = "19794-7:2007, body";
  return {
      {"format-identifier",
       header,
       "format identifier",
       {{"formatId", {}, {Problem::fixed_value}}}},
      {"version", header, "version", {{"standardVersion", {}, {Problem::fixed_value}}}},
      {"reserved-bit",
       "19794-7, 8.3.2.8.2",
       "reserved bit of each preamble",
       {{"preamble.reserved", {{0, 0}}}}},
      {"reserved-byte", header, "reserved byte", {{"header.reserved", {{0, 0}}}}},
      {"body-preamble", body, "reserved bits of the body", {{"bodyPreamble.reserved", {{0, 0}}}}},
      {"sample-count",
       "19794-7, 8.3.2.9",
       "number of samples",
       {{"numberOfSamplePoints", {}, {Problem::count}}, {"samplePoints"}}},
      {"pen-state", "19794-7, 8.3.3.2", "S values"},
      {"extended-length",
       "19794-7, 8.3.3.3",
       "extended data length",
       {{"extendedData", {}, {Problem::length}}}},
      {"record-end", body, "the record ends with the input", {{"", {}, structural_problems()}}},
  };
}

}  // namespace

std::vector<Assertion> capture_assertions(const std::string& representation) {
  const auto part = [](const char* name, const char* requirement, Interval known,
                       std::int64_t unknown) -> Assertion {
    return {name, requirement, name, {{name, {known, {unknown, unknown}}}}};
  };
  return {
      {"least-length",
       "R-11",
       "representation length: range",
       {{"representationLength", {{0x1D, most_u32}}}}},
      {"representation-length",
       "R-11",
       "representation length: value",
       {{representation, {}, structural_problems()}}},
      part("year", "R-12", {1, 0xFFFE}, 0xFFFF),
      part("month", "R-13", {1, 12}, 0xFF),
      part("day", "R-14", {1, 31}, 0xFF),
      part("hour", "R-15", {0, 23}, 0xFF),
      part("minute", "R-16", {0, 59}, 0xFF),
      part("second", "R-17", {0, 59}, 0xFF),
      part("millisecond", "R-18", {0, 999}, 0xFFFF),
      {"technology",
       "R-20",
       "device technology",
       {{"captureDeviceTechId", {{0, 2}, {4, 4}, {8, 8}}}}},
      {"device-vendor", "R-22", "device vendor", {{"captureDeviceVendId"}}},
      {"device-product", "R-24", "device type", {{"captureDeviceTypeId"}}},
      {"quality-count", "R-26", "number of quality blocks", {{"numberOfQualityblocks"}}},
      {"quality-score", "R-27", "quality score", {{"qualityScore", {{0, 100}, {255, 255}}}}},
      {"quality-vendor", "R-28", "quality algorithm vendor", {{"qualityalgorithmVendId"}}},
      {"quality-algorithm", "R-30", "quality algorithm", {{"qualityalgorithmId"}}},
  };
}

std::vector<Assertion> time_series_assertions(Kind kind) {
  const bool compact = kind == Kind::compact;
  Table table = compact                   ? compact_rows()
                : kind == Kind::full_2007 ? edition_2007_rows()
                                          : full_or_compressed_rows(kind == Kind::compressed);
  append(
      table,
      {{"time-and-another", "19794-7, 7.1", "T or DT, and one more channel"},
       {"only-dt-constant", "19794-7, 8.3.2.8.2", "no channel but DT is constant"},
       {"t-not-detrended", "19794-7, 8.3.2.8.2", "T is not detrended"},
       {"stated-mean", compact ? "R-72" : "R-44", "stated means agree with the samples"},
       {"stated-deviation", compact ? "R-72" : "R-46", "stated deviations agree with the samples"},
       {"within-stated-range",
        compact ? "R-69" : "R-42",
        "samples lie within minimum and maximum",
        {},
        Severity::warning},
       {"time-runs-forward", "19794-7, 7.5", "T never decreases", {}, Severity::warning}});
  return table;
}

std::string sample_assertion(Kind kind, Channel channel) {
  return "T-" + std::to_string((kind == Kind::compact ? 293 : 266) + static_cast<int>(channel));
}

}  // namespace biocodec::conformance

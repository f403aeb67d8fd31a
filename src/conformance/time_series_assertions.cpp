// ISO/IEC 19794-7:2014, Tables A.2 to A.4, and the requirements that have no row there.

#include <fmt/core.h>

#include <array>

#include "conformance/checks.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::conformance {
namespace {

using model::all_channels;
using model::ChannelInfo;
using Table = std::vector<Assertion>;

constexpr std::int64_t most_u32 = 0xFFFFFFFF;

std::string numbered(int number) { return "T-" + std::to_string(number); }

void append(Table& table, Table more) {
  table.insert(table.end(), std::make_move_iterator(more.begin()),
               std::make_move_iterator(more.end()));
}

// The first assertion of each channel's run: T-24 to T-39 say whether it is included, fourteen
// describe it, and one covers its values.
struct ChannelNumbers {
  int included;
  int description;
  int values;
};

// clang-format off
constexpr std::array<ChannelNumbers, 16> in_full{{
    {24, 40, 266}, {25, 54, 267}, {26, 68, 268}, {27, 82, 269},
    {28, 96, 270}, {29, 110, 271}, {30, 124, 272}, {31, 138, 273},
    {32, 152, 274}, {33, 166, 275}, {34, 180, 276}, {35, 194, 277},
    {36, 208, 278}, {37, 222, 279}, {38, 236, 280}, {39, 250, 281},
}};
// clang-format on
// Table A.4 has the rows of Table A.2, from T-315 on, and Table A.3 the channels' values from
// T-293.
constexpr int to_compressed = 315 - 1;
constexpr int to_compact = 293 - 266;

Table channel_rows(int shift) {
  struct Row {
    int offset;
    const char* requirement;
    const char* subject;
    const char* member;
  };
  constexpr std::array<Row, 14> per_channel{{
      {0, "R-36", "scale is included", "preamble.scalingValue-included"},
      {1, "R-36", "minimum is included", "preamble.min-included"},
      {2, "R-36", "maximum is included", "preamble.max-included"},
      {3, "R-36", "mean is included", "preamble.average-included"},
      {4, "R-36", "deviation is included", "preamble.std-included"},
      {5, "R-37", "is constant", "preamble.is-constant"},
      {6, "R-39", "is detrended", "preamble.linearComp-removed"},
      {7, "R-35", "reserved bit", "preamble.reserved"},
      {8, "R-40", "scale: exponent", "channelAttributes.scalingValue.exponent"},
      {9, "R-40", "scale: fraction", "channelAttributes.scalingValue.fraction"},
      {10, "R-41", "minimum", "channelAttributes.min"},
      {11, "R-41", "maximum", "channelAttributes.max"},
      {12, "R-44", "mean", "channelAttributes.average"},
      {13, "R-46", "deviation", "channelAttributes.std"},
  }};
  Table table;
  for (const ChannelInfo& channel : all_channels) {
    table.push_back(
        {numbered(in_full.at(static_cast<std::size_t>(channel.channel)).included + shift),
         "R-33",
         fmt::format("{} is included", channel.name),
         {{fmt::format("{}-included", channel.member)}}});
  }
  for (const ChannelInfo& channel : all_channels) {
    for (const Row& row : per_channel) {
      Probe probe{fmt::format("{}.{}", channel.member, row.member)};
      if (probe.member.ends_with("reserved")) probe.allowed = {{0, 0}};
      const int first = in_full.at(static_cast<std::size_t>(channel.channel)).description + shift;
      table.push_back({numbered(first + row.offset),
                       row.requirement,
                       fmt::format("{} {}", channel.name, row.subject),
                       {probe}});
    }
  }
  return table;
}

Table sample_rows(bool compact) {
  Table table;
  for (const ChannelInfo& channel : all_channels) {
    int requirement = model::count_range(channel.channel).min < 0 ? 55 : 54;
    if (channel.channel == Channel::s) requirement = 56;
    // Table A.1 has the same four requirements for the compact format, 23 places on.
    const int shift = compact ? 23 : 0;
    table.push_back({sample_assertion(compact ? Kind::compact : Kind::full, channel.channel),
                     fmt::format("R-{}, R-{}", 53 + shift, requirement + shift),
                     fmt::format("{} values", channel.name)});
  }
  return table;
}

Table device_rows(const char* lines, const char* circle) {
  return {{lines, "R-1, R-2, R-3, R-57", "two drawn lines", {}, Severity::error, false},
          {circle, "R-1, R-2, R-3, R-57", "a drawn circle", {}, Severity::error, false}};
}

Table full_or_compressed_rows(bool compressed) {
  const auto id = [&](const char* full, const char* other) { return compressed ? other : full; };
  Table table{
      {id("T-1", "T-315"),
       id("R-4", "R-5"),
       "format identifier",
       {{"formatId", {}, {Problem::fixed_value}}}},
      {id("T-2", "T-316"), "R-6", "version", {{"standardVersion", {}, {Problem::fixed_value}}}},
      {id("T-3", "T-317"), "R-7", "record length: range", {{"lengthofRecord", {{0x32, most_u32}}}}},
      {id("T-4", "T-318"),
       "R-7",
       "record length: value",
       {{"", {}, structural_problems()}, {"lengthofRecord"}}},
      {id("T-5", "T-319"),
       "R-8",
       "number of representations: range",
       {{"numberOfRepresentations", {{1, 0xFFFF}}}}},
      {id("T-6", "T-320"),
       "R-8",
       "number of representations: value",
       {{"numberOfRepresentations", {}, {Problem::count}}, {"representations"}}},
      {id("T-7", "T-321"), "R-9", "certification flag", {{"certificationFlag", {{0, 0}}}}},
  };
  for (CaptureAssertion& row :
       capture_assertions(id("FullRepresentation", "CompressedRepresentation"))) {
    table.emplace_back(std::move(row.assertion)).id =
        numbered(compressed ? row.in_compressed : row.in_full);
  }
  append(table, channel_rows(compressed ? to_compressed : 0));
  table.push_back(
      {id("T-264", "T-578"), "R-48", "number of samples: range", {{"numberOfSamplePoints"}}});
  if (compressed) {
    append(
        table,
        {{"T-579", "R-49", "number of samples: value"},
         {"T-580", "R-50", "compression algorithm", {{"compressionAlgorithm", {{0, 8}}}}},
         {"T-581", "R-51", "compressed length: range", {{"compressedData"}}},
         {"T-582", "R-52", "compressed length: value", {{"compressedData", {}, {Problem::length}}}},
         {"T-583", "R-58, R-59", "compressed data"}});
  } else {
    table.push_back({"T-265",
                     "R-49",
                     "number of samples: value",
                     {{"numberOfSamplePoints", {}, {Problem::count}}, {"samplePoints"}}});
    append(table, sample_rows(false));
  }
  append(table, device_rows(id("T-282", "T-584"), id("T-283", "T-585")));
  append(table, {{id("T-284", "T-586"), "R-60", "extended data length: range", {{"extendedData"}}},
                 {id("T-285", "T-587"),
                  "R-61",
                  "extended data length: value",
                  {{"extendedData", {}, {Problem::length}}}},
                 {id("T-286", "T-588"), "R-62", "extended data"}});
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
      {"T-287", "R-80", "tag of the data object", on_data({Problem::tag})},
      {"T-288", "R-81", "its length: form", on_data({Problem::length_form})},
      {"T-289", "R-81", "its length: value", {{"", {}, structural_problems()}, {"data"}}},
      {"T-290", "R-82", "tag of the record body", on_body(Problem::tag)},
      {"T-291", "R-82", "its length: form", on_body(Problem::length_form)},
      {"T-292", "R-82", "its length: value", on_body(Problem::length)},
  };
  append(table, sample_rows(true));
  append(table, device_rows("T-309", "T-310"));
  table.push_back({"T-311",
                   "R-83",
                   "tag of the extended data",
                   {{"extendedData", {}, {Problem::tag, Problem::truncated}}}});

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

template <Kind kind>
Table time_series_assertions() {
  const bool compact = kind == Kind::compact;
  Table table = [&] {
    if (compact) return compact_rows();
    return kind == Kind::full_2007 ? edition_2007_rows()
                                   : full_or_compressed_rows(kind == Kind::compressed);
  }();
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

}  // namespace

std::string sample_assertion(Kind kind, Channel channel) {
  return numbered(in_full.at(static_cast<std::size_t>(channel)).values +
                  (kind == Kind::compact ? to_compact : 0));
}

extern const Checks full_checks{time_series_assertions<Kind::full>, full_breaches,
                                check_time_series, nullptr, is_sound_time_series};
extern const Checks full_2007_checks{time_series_assertions<Kind::full_2007>, full_2007_breaches,
                                     check_time_series, nullptr, is_sound_time_series};
extern const Checks compressed_checks{time_series_assertions<Kind::compressed>, compressed_breaches,
                                      check_time_series};
extern const Checks compact_checks{time_series_assertions<Kind::compact>, compact_breaches,
                                   check_time_series};

}  // namespace biocodec::conformance

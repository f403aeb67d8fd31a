// ISO/IEC 19794-7, Annex A. Offsets are counted by hand from clauses 8 to 10.

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "interop/invalid_records.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

std::string numbered(int number) { return "T-" + std::to_string(number); }

// Runs for the full format and, 314 numbers on, for the compressed one.
void for_both_formats(
    const std::function<void(const Bytes&,
                             const std::function<void(const Bytes&, const Numbers&)>&)>& body) {
  for (const Kind kind : {Kind::full, Kind::compressed}) {
    body(vector_file(kind == Kind::full ? "d1.sdi" : "d1-deflate.scd"),
         [&](const Bytes& broken, const Numbers& numbers) {
           Names expected;
           for (const int number : numbers) {
             expected.push_back(numbered(number + (kind == Kind::full ? 0 : 314)));
           }
           BOOST_TEST(findings(broken, {kind}) == expected);
         });
  }
}

// All channels with no attributes. In the full format the preambles are bytes 36 to 51.
Signature sixteen_channels(Kind kind) {
  TimeSeries series;
  for (int k = 0; k < 16; ++k) series.channels[static_cast<Channel>(k)] = {{0, 1}};
  return {{series}, kind};
}

Names findings_after(const std::function<void(TimeSeries&)>& change, Severity severity,
                     Kind kind = Kind::full) {
  Signature signature = ramp(4, kind);
  change(signature.representations[0]);
  return findings(encode(signature), {}, severity);
}

std::map<std::string, Verdict> verdicts(const Bytes& record) {
  std::map<std::string, Verdict> result;
  for (const AssertionResult& entry : validate(record, {}, {true}).assertions) {
    result[entry.assertion] = entry.verdict;
  }
  return result;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(annex_a_test)

BOOST_AUTO_TEST_CASE(all_vectors_are_conformant) {
  for (const std::string& name : standard_vectors()) {
    BOOST_TEST(validate(vector_file(name)).findings.empty());
  }
}

BOOST_AUTO_TEST_CASE(all_585_assertions_are_listed) {
  std::map<std::string, Verdict> all;
  for (const Kind kind : {Kind::full, Kind::compressed, Kind::compact}) {
    Signature signature = sixteen_channels(kind);
    TimeSeries& series = signature.representations[0];
    for (auto& [channel, data] : series.channels) data = {data.values, Scale(1), 0, 1, 1, 1};
    series.extended_data = {1};
    if (kind != Kind::compact) series.capture.quality = {{}};
    all.merge(verdicts(encode(signature)));
  }
  const std::set<int> need_a_device{282, 283, 309, 310, 584, 585};
  for (int number = 1; number <= 589; ++number) {
    BOOST_TEST_INFO_SCOPE(number);
    if ((number >= 312 && number <= 314) || number == 589) {
      BOOST_TEST(!all.contains(numbered(number)));
    } else {
      BOOST_TEST(all.at(numbered(number)) ==
                 (need_a_device.contains(number) ? Verdict::not_testable : Verdict::pass));
    }
  }
}

BOOST_AUTO_TEST_CASE(absent_fields_are_not_applicable) {
  const auto d1 = verdicts(vector_file("d1.sdi"));
  // A quality score, X's minimum, Z's preamble, Z's and DT's values, extended data.
  for (const int number : {21, 50, 68, 268, 274, 286}) {
    BOOST_TEST(d1.at(numbered(number)) == Verdict::not_applicable);
  }
  for (const int number : {26, 48, 176, 275, 285}) {
    BOOST_TEST(d1.at(numbered(number)) == Verdict::pass);
  }
  BOOST_TEST(verdicts(vector_file("d2.compact")).at("T-290") == Verdict::not_applicable);
}

BOOST_AUTO_TEST_CASE(header_fields) {
  for_both_formats([](const Bytes& record, const auto& expect) {
    expect(patched(record, 0, "58"), {1});
    expect(patched(record, 3, "01"), {1});
    expect(patched(record, 6, "31"), {2});
    expect(patched(record, 8, "00000031"), {3, 4});
    expect(patched(record, 9, "01"), {4});
    expect(record + hex("00"), {4});
    expect(patched(record, 12, "0000"), {5, 6});
    expect(patched(record, 12, "0002"), {6});
    expect(patched(record, 14, "01"), {7});
    expect(patched(record, 15, "0000001C"), {8, 9});
    expect(patched(record, 16, "01"), {9});
    expect(patched(record, 18, "00"), {9});
    expect(patched(record, 19, "0000"), {10});
    expect(patched(record, 21, "00"), {11});
    expect(patched(record, 21, "0D"), {11});
    expect(patched(record, 22, "00"), {12});
    expect(patched(record, 22, "20"), {12});
    expect(patched(record, 23, "18"), {13});
    expect(patched(record, 24, "3C"), {14});
    expect(patched(record, 25, "3C"), {15});
    expect(patched(record, 26, "03E8"), {16});
    expect(patched(record, 28, "03"), {17});
    expect(patched(record, 52, "DA"), {265});
    expect(patched(record, 52, "DC"), {265});
    expect(patched(record, 21, "0C 1F 17 3B 3B 03E7 08"), {});
    expect(patched(patched(record, 14, "01"), 21, "00 00"), {7, 11, 12});
  });
}

BOOST_AUTO_TEST_CASE(quality_scores_and_reserved_bits) {
  for (const auto& [kind, shift] : {std::pair{Kind::full, 0}, {Kind::compressed, 314}}) {
    for (int k = 0; k < 16; ++k) {
      BOOST_TEST(findings(patched(encode(sixteen_channels(kind)), 36 + k, "01")) ==
                 Names{numbered(47 + 14 * k + shift)});
    }
    BOOST_TEST(findings_after([](TimeSeries& s) { s.capture.quality = {{101}}; }, Severity::error,
                              kind) == Names{numbered(21 + shift)});
  }
}

BOOST_AUTO_TEST_CASE(bodies) {
  const auto pen_state_of_2 = [](TimeSeries& s) { s.channels[Channel::s] = {{0, 1, 2, 1}}; };
  BOOST_TEST(findings_after(pen_state_of_2, Severity::error) == Names{"T-276"});
  BOOST_TEST(findings_after(pen_state_of_2, Severity::error, Kind::compact) == Names{"T-303"});
  BOOST_TEST(findings_after(pen_state_of_2, Severity::error, Kind::compressed) == Names{"T-583"});
  BOOST_TEST(findings(patched(vector_file("d1.sdi"), 2903, "0001")) == Names{"T-285"});
  const Bytes gzip = vector_file("d1-gzip.scd");
  BOOST_TEST(findings(patched(gzip, 53, "09")) == Names{"T-580"});
  BOOST_TEST(findings(patched(gzip, 53, "07")) == Names{"reserved-algorithm"});
  BOOST_TEST(findings(patched(gzip, 57, "FC")) == Names{"T-582"});
  BOOST_TEST(findings(patched(gzip, 57, "FF")) == Names{"T-582"});
  BOOST_TEST(findings(patched(gzip, gzip.size() - 10, "00")) == Names{"T-583"});
  BOOST_TEST(findings(patched(gzip, gzip.size() - 1, "05")) == Names{"T-587"});
}

BOOST_AUTO_TEST_CASE(a_finding_has_its_place_and_values) {
  Signature signature = ramp(4);
  signature.representations[0].channels[Channel::s] = {{0, 1, 2, 1}};
  const Finding finding = validate(encode(signature)).findings.at(0);
  // 44 bytes of headers, two samples of three bytes, and X.
  BOOST_TEST(finding.place.offset == 52U);
  BOOST_TEST(finding.place.path == "representations[0].samplePoints[2].s");
  BOOST_TEST(finding.requirement == "R-53, R-56");
  BOOST_TEST(finding.found == "2");
  BOOST_TEST(finding.expected == "0 to 1");
}

// The second representation starts at byte 324.
BOOST_AUTO_TEST_CASE(judging_goes_on_after_a_broken_representation) {
  const Bytes second_is_bad = patched(vector_file("all-channels.sdi"), 324 + 6, "00");
  BOOST_TEST(findings(patched(second_is_bad, 18, "34")) == (Names{"T-9", "T-11"}));
  BOOST_TEST(findings(patched(second_is_bad, 13, "01")) == (Names{"T-6", "T-11"}));
  BOOST_TEST(findings(patched(second_is_bad, 224, "02")) == (Names{"T-265", "T-11"}));
  BOOST_TEST(findings(patched(second_is_bad, 319, "00")) == (Names{"T-285", "T-11"}));
  BOOST_TEST(findings(patched(second_is_bad, 33, "01")) == (Names{"quality-count", "T-11"}));
}

BOOST_AUTO_TEST_CASE(compact_objects) {
  const Bytes plain = vector_file("d2.compact");
  const Bytes extended = vector_file("extended.compact");
  const Bytes parameters(extended.begin(), extended.begin() + 21);
  const Bytes samples = hex("00FF0000 807F0A01");
  BOOST_TEST(findings(patched(plain, 12, "2F")) == Names{"T-287"});
  BOOST_TEST(findings(patched(extended, 21, "6F")) == Names{"T-287"});
  BOOST_TEST(findings(parameters + hex("5F2E 8108") + samples) == Names{"T-288"});
  BOOST_TEST(findings(encode(ramp(65536, Kind::compact))) == Names{"T-288"});
  BOOST_TEST(findings(patched(plain, 15, "B4")) == Names{"T-289"});
  BOOST_TEST(findings(patched(plain, 15, "B7")) == Names{"T-289"});
  BOOST_TEST(findings(patched(extended, 23, "10")) == Names{"T-289"});
  BOOST_TEST(findings(patched(extended, 24, "80")) == Names{"T-290"});
  BOOST_TEST(findings(parameters + hex("7F2E 0E 81 8108") + samples + hex("820100")) ==
             Names{"T-291"});
  BOOST_TEST(findings(patched(extended, 25, "08")) == Names{"T-292"});
  BOOST_TEST(findings(patched(extended, 25, "0D")) == Names{"T-292"});
  BOOST_TEST(findings(patched(extended, 25, "FC")) == Names{"T-292"});
  BOOST_TEST(findings(patched(extended, 38, "83")) == Names{"T-311"});
  BOOST_TEST(findings(patched(extended, 38, "A2")) == Names{});
  BOOST_TEST(findings(patched(extended, 39, "01")) == Names{"extended-length"});
  BOOST_TEST(findings(patched(plain, 0, "B2"), {Kind::compact}) == Names{"parameters"});
  BOOST_TEST(findings(patched(plain, 1, "08")) == Names{"parameters"});
  // Nine length bytes: wrong in form and in value, but no fault of the object after them.
  BOOST_TEST(findings(patched(plain, 1, "89")) == (Names{"parameters", "parameters"}));
  BOOST_TEST(findings(patched(extended, 23, "92")) == (Names{"T-288", "T-289"}));
  BOOST_TEST(findings(patched(plain, 6, "01")) == Names{"reserved-bit"});
  BOOST_TEST(findings(patched(extended, 5, "00")) == Names{"sample-limits"});
  BOOST_TEST(findings(hex("B100 5F2E00")) == Names{"descriptions"});
  BOOST_TEST(findings(parameters + hex("5F2E 09") + samples + hex("00")) == Names{"whole-samples"});
  BOOST_TEST(findings(patched(extended, 4, "04"), {}, Severity::warning) ==
             Names{"within-sample-limits"});
}

BOOST_AUTO_TEST_CASE(requirements_without_an_assertion) {
  for (const Kind kind : {Kind::full, Kind::compressed, Kind::compact, Kind::full_2007}) {
    const auto errors = [&](const auto& change) {
      return findings_after(change, Severity::error, kind);
    };
    const Column four{1, 2, 3, 4};
    BOOST_TEST(errors([&](TimeSeries& s) {
                 s.channels = {{Channel::x, {four}}, {Channel::y, {four}}};
               }) == Names{"time-and-another"});
    BOOST_TEST(errors([&](TimeSeries& s) {
                 s.channels = {{Channel::t, {four}}, {Channel::dt, {four}}};
               }) == Names{"time-and-another"});
    BOOST_TEST(errors([](TimeSeries& s) { s.channels[Channel::f].constant = true; }) ==
               Names{"only-dt-constant"});
    BOOST_TEST(errors([&](TimeSeries& s) {
                 s.channels[Channel::t] = {.values = four, .detrended = true};
               }) == Names{"t-not-detrended"});
    // X is 0 1 2 3: mean 1.5, deviation 1.118.
    for (const int stated : {0, 1, 2, 3}) {
      BOOST_TEST(errors([&](TimeSeries& s) { s.channels[Channel::x].mean = stated; }).empty() ==
                 (stated == 1 || stated == 2));
      BOOST_TEST(errors([&](TimeSeries& s) {
                   s.channels[Channel::x].deviation = stated;
                 }).empty() == (stated == 1));
    }
    BOOST_TEST(findings_after([](TimeSeries& s) { s.channels[Channel::x].maximum = 2; },
                              Severity::warning, kind) == Names{"within-stated-range"});
  }
  BOOST_TEST(findings(patched(vector_file("d1.sdi"), 32, "01")) == Names{"device-type"});
  BOOST_TEST(findings_after(
                 [](TimeSeries& s) {
                   s.channels[Channel::t] = {{0, 5, 4, 6}};
                 },
                 Severity::warning) == Names{"time-runs-forward"});
  BOOST_TEST(findings(patched(vector_file("d1.sdi"), 21, "021D"), {}, Severity::warning) ==
             Names{"possible-date"});
  BOOST_TEST(validate(patched(vector_file("d1.sdi"), 19, "FFFF021D")).findings.empty());
}

BOOST_AUTO_TEST_CASE(each_invalid_record_of_the_kit_breaks_its_assertion) {
  for (const auto& [kind, name] : names<Kind>()) {
    for (const auto& record : interop::invalid_records(glue::built_in_type(kind))) {
      const Names found = findings(record.bytes, {record.kind});
      BOOST_CHECK_MESSAGE(std::ranges::count(found, record.assertion) >= 1, record.assertion);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

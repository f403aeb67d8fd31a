// Conformance where the standards have no assertions: 19794-11, 19794-7:2007 and 30107-2.

#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

const char* const pad_namespace = R"(xmlns="http://standards.iso.org/iso-iec/30107/-2/ed-1")";

Bytes pad_der(std::string_view members) {
  const Bytes content = hex(members);
  return Bytes{0x7F, 0x62, static_cast<std::uint8_t>(content.size())} + content;
}

Bytes pad_xml(const std::string& content) {
  return bytes_of(std::string("<PADData ") + pad_namespace + ">" + content + "</PADData>");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(clauses_test)

// In d1-m3.spd, M is byte 46, the events take 47 to 532, and the features 533 to 548.
BOOST_AUTO_TEST_CASE(processed) {
  const auto check = [](std::size_t offset, const char* bytes, const char* name,
                        Severity severity = Severity::error) {
    BOOST_TEST(findings(patched(vector_file("d1-m3.spd"), offset, bytes), {Kind::processed},
                        severity) == Names{name});
  };
  check(0, "58", "format-identifier");
  check(4, "20", "version");
  check(5, "32", "version");
  check(11, "28", "record-length");
  check(13, "02", "representation-count");
  check(14, "01", "certification-flag");
  check(18, "19", "representation-length");
  check(21, "0D", "month");
  check(28, "10", "technology");
  check(32, "01", "device-type");
  check(45, "35", "event-count");
  check(46, "04", "odd-smoothing");
  check(46, "00", "odd-smoothing");
  check(55, "04", "first-pen-down");
  check(64, "00", "event-bits");
  check(64, "28", "event-bits");
  check(532, "04", "last-pen-up");
  check(547, "0000", "correlation");
  check(549, "0001", "extended-length");
  check(547, "07D1", "possible-correlation", Severity::warning);
  check(64, "02", "pen-alternates", Severity::warning);
  check(62, "00FF", "time-runs-forward", Severity::warning);

  auto repeated = std::get<ProcessedSignature>(decode(vector_file("d1-m3.spd")));
  repeated.representations[0].capture.quality = {{10, 1, 1}, {20, 1, 2}, {30, 1, 1}};
  const Finding finding = validate(encode(repeated)).findings.at(0);
  BOOST_TEST(finding.assertion == "distinct-quality-algorithms");
  BOOST_TEST(finding.requirement == "19794-11, 8.3.3");
  BOOST_TEST(finding.place.offset == 44U);
}

BOOST_AUTO_TEST_CASE(edition_2007) {
  const Bytes record =
      hex("53444900 20313000 8120 00 00 00 00 80 000002 8001000000 8002000A01 0001 FF");
  const auto check = [&](std::size_t offset, const char* bytes, const char* name) {
    BOOST_TEST(findings(patched(record, offset, bytes), {Kind::full_2007}) == Names{name});
  };
  BOOST_TEST(validate(record).findings.empty());
  check(2, "58", "format-identifier");
  check(6, "31", "version");
  check(10, "01", "reserved-bit");
  check(13, "01", "reserved-byte");
  check(14, "81", "body-preamble");
  check(17, "03", "sample-count");
  check(27, "02", "pen-state");
  check(29, "02", "extended-length");
  check(14, "00", "record-end");
}

BOOST_AUTO_TEST_CASE(pad_der_rules) {
  const auto check = [](const Bytes& der, const char* name) {
    BOOST_TEST(findings(der, {Kind::pad}) == Names{name});
  };

  check(hex("7F63 03 800100"), "structure");
  check(pad_der("800100 800101"), "structure");
  check(pad_der("AA04 80020001"), "structure");
  check(pad_der("800100") + hex("00"), "structure");
  check(hex("7F62 80 800100 0000"), "der-length");
  check(pad_der("80810100"), "der-length");
  check(pad_der("9F000100"), "der-tag");
  check(pad_der("850105 800100"), "der-order");
  check(pad_der("85020005"), "der-integer");
  check(pad_der("8000"), "der-integer");
  check(pad_der("A703 040161"), "der-primitive");
  check(pad_der("800102"), "decision");
  check(pad_der("830103"), "context");
  check(pad_der("840105"), "supervision");
  check(pad_der("860103"), "criteria");
  check(pad_der("850165"), "risk-level");
  check(pad_der("8501FF"), "risk-level");
  check(pad_der("A10D 310B 80020000 81020001 820100"), "score-identifiers");
  check(pad_der("A10D 310B 80020001 81020001 820165"), "score");
  check(pad_der("800100 A10D 310B 80020001 81020001 8201FF"), "score-and-decision");
  check(pad_der("A20C 310A 80020001 81020000 8200"), "extended-data-identifiers");
  check(pad_der("AA08 80020001 81020000"), "device-identifiers");
  check(pad_der("87012A"), "printable-parameter");
  check(pad_der("A803 13015F"), "printable-challenge");
  check(pad_der("AA0B 80020001 81020001 820123"), "printable-serial-number");
  check(with_time("200512151735Z"), "time-form");
  check(with_time("yesterday"), "time-form");
  check(with_time("19991231235959Z"), "time-range");
  check(with_time("30010101000000Z"), "time-range");
  check(with_time("20230229000000Z"), "time-range");
  BOOST_TEST(validate(with_time("30001231235959Z")).findings.empty());
  BOOST_TEST(findings(pad_der("800100 8B0100"), {}, Severity::warning) == Names{"known-members"});
  BOOST_TEST(findings(pad_der("A800"), {}, Severity::warning) == Names{"some-challenge"});
  BOOST_TEST(findings(pad_der("8000 850165 87012A")) ==
             (Names{"der-integer", "risk-level", "printable-parameter"}));
}

BOOST_AUTO_TEST_CASE(pad_xml_is_checked_against_a_schema) {
  const Bytes invalid = pad_xml("\n<PADDecision>Perhaps</PADDecision>");
  const Finding finding = validate(invalid).findings.at(0);
  BOOST_TEST(finding.assertion == "xml-schema");
  BOOST_TEST(finding.place.line == 2);
  BOOST_TEST(finding.place.column > 1);
  BOOST_TEST(is(decode_error(invalid), "malformed", "line 2"));
  BOOST_TEST(decode_error(pad_xml("<PADDecision/>")).category() == ErrorCategory::malformed);
  BOOST_TEST(
      findings(pad_xml(
          "<CaptureDevice><VendorId>0000</VendorId><ModelId>0001</ModelId></CaptureDevice>")) ==
      Names{"device-identifiers"});

  const std::string only_risk =
      R"(<schema xmlns="http://www.w3.org/2001/XMLSchema" elementFormDefault="qualified"
    targetNamespace="http://standards.iso.org/iso-iec/30107/-2/ed-1"><element name="PADData"><complexType><sequence>
    <element name="RiskLevel" type="int"/></sequence></complexType></element></schema>)";
  BOOST_TEST(validate(pad_xml("<RiskLevel>5</RiskLevel>"), {}, {.xsd = only_risk}).conformant());
  BOOST_TEST(!validate(pad_xml(""), {}, {.xsd = only_risk}).conformant());
  BOOST_TEST(error_of([] { validate(pad_xml(""), {}, {.xsd = "<schema"}); }).category() ==
             ErrorCategory::usage);
}

BOOST_AUTO_TEST_CASE(a_finding_in_xer_has_the_line_of_the_xer) {
  const Bytes xer = replaced(recoded(vector_file("d1.sdi"), {Kind::full, Encoding::xer}),
                             "<month>6", "<month>13");
  const Finding finding = validate(xer).findings.at(0);
  const std::string before = text_of(xer).substr(0, text_of(xer).find("<month>"));
  BOOST_TEST(finding.assertion == "T-11");
  BOOST_TEST(finding.place.line == std::ranges::count(before, '\n') + 1U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

// Corners of DER, UPER and XER, on PAD data. Expected bytes are worked out from X.690 and X.691.

#include <cstdlib>
#include <ctime>

#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

const ReadOptions pad_uper{Kind::pad, Encoding::uper};

PadData pad_of(ByteView input, const ReadOptions& options, Diagnostics& warnings) {
  return std::get<PadData>(decode(input, options, &warnings));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(encoding_rules_test)

BOOST_AUTO_TEST_CASE(a_set_keeps_its_tag_and_takes_members_in_any_order) {
  const PadData data{.scores = {{{1, 2, 3}}}};
  BOOST_TEST(encode(data) == hex("7F62 0F A10D 310B 80020001 81020002 820103"));
  Diagnostics warnings;
  BOOST_TEST(pad_of(hex("7F62 0F A10D 310B 820103 80020001 81020002"), {}, warnings) == data);
  BOOST_TEST(warns(warnings, "encoding-form"));
  BOOST_TEST(
      pad_of(bytes_of(
                 "<PADData><riskLevel>5</riskLevel><padDecision><attack/></padDecision></PADData>"),
             {}, warnings) == (PadData{.decision = PadDecision::attack, .risk_level = 5}));
}

BOOST_AUTO_TEST_CASE(a_negative_enumeration_in_uper) {
  BOOST_TEST(encode(PadData{.decision = PadDecision::failure_to_compute}, Encoding::uper) ==
             hex("4000"));
}

BOOST_AUTO_TEST_CASE(whole_fragments_end_with_a_zero_length) {
  // Twelve bits of presence, C1, 16384 lengths of zero, and the closing zero.
  const PadData list{.challenges = Names(16384)};
  BOOST_TEST(encode(list, Encoding::uper) ==
             bits("0 00000000100 11000001" + std::string(8 * 16384 + 8, '0')));
  // 32768 characters of seven bits.
  const PadData text{.parameter = std::string(32768, '?')};
  std::string characters;
  for (int i = 0; i < 32768; ++i) characters += "0111111";
  BOOST_TEST(encode(text, Encoding::uper) ==
             bits("0 00000001000 11000010" + characters + "00000000"));
  for (const PadData& data : {list, text}) {
    BOOST_TEST(decode(encode(data, Encoding::uper), pad_uper) == Record(data));
  }
}

BOOST_AUTO_TEST_CASE(constraints_are_checked_both_ways) {
  for (const Encoding encoding : {Encoding::der, Encoding::uper, Encoding::xer, Encoding::xml}) {
    BOOST_TEST(is(error_of([&] { encode(PadData{.parameter = "a@b"}, encoding); }),
                  "unrepresentable", "padParameter", "PrintableString"));
  }
  BOOST_TEST(is(decode_error(hex("7F62 03 870140")), "malformed", "byte 3: padParameter",
                "PrintableString"));
  BOOST_TEST(is(decode_error(bits("0 00000001000 00000001 1000000"), pad_uper), "malformed",
                "byte 1: padParameter", "PrintableString"));
  BOOST_TEST(is(decode_error(bytes_of("<PADData><padParameter>@</padParameter></PADData>")),
                "malformed", "line 1: padParameter", "PrintableString"));
  BOOST_TEST(is(decode_error(hex("7F62 09 AA07 800101 81020001")), "malformed",
                "byte 5: captureDevice.vendorId", "1 bytes"));
  // The fourth of three values.
  BOOST_TEST(
      is(decode_error(bits("0 10000000000 0 11"), pad_uper), "malformed", "byte 1: padDecision"));
}

BOOST_AUTO_TEST_CASE(an_empty_integer_is_not_zero) {
  BOOST_TEST(is(decode_error(hex("7F62 02 8000")), "malformed", "byte 3: padDecision", "0 bytes"));
  BOOST_TEST(is(decode_error(bits("0 00000100000 1 00000000"), pad_uper), "malformed",
                "byte 1: riskLevel"));
  BOOST_TEST(is(decode_error(bytes_of("<PADData><padDecision/></PADData>")), "malformed",
                "line 1: padDecision"));
}

BOOST_AUTO_TEST_CASE(ber_is_read_with_a_warning) {
  for (const char* ber : {"7F62 80 800101 0000", "7F62 8103 800101", "7F62 04 80020001",
                          "7F62 04 80810101", "7F8062 03 800101"}) {
    Diagnostics warnings;
    BOOST_TEST(transcode(hex(ber), {Kind::pad}, warnings) == hex("7F62 03 800101"));
    BOOST_TEST(warns(warnings, "encoding-form"));
  }
  BOOST_TEST(recoded(hex("7F62 08 A706 040161 040162"), {Kind::pad}) == hex("7F62 04 87026162"));
}

BOOST_AUTO_TEST_CASE(times_ignore_the_hosts_zone) {
  setenv("TZ", "XXX-9", 1);
  tzset();
  Diagnostics warnings;
  BOOST_TEST(transcode(with_time("20051215173520"), {Kind::pad}, warnings) ==
             with_time("20051215173520Z"));
  BOOST_TEST(warns(warnings, "time-form", "UTC"));
  BOOST_TEST(recoded(with_time("20060101003520+0130"), {Kind::pad}) ==
             with_time("20051231230520Z"));
  BOOST_TEST(recoded(with_time("2005121517.5Z"), {Kind::pad}) == with_time("20051215173000Z"));
  BOOST_TEST(transcode(with_time("20051215173520.75Z"), {Kind::pad}, warnings) ==
             with_time("20051215173520Z"));
  BOOST_TEST(warns(warnings, "time-form", "fraction"));
  BOOST_TEST(recoded(with_time("20051315173520Z"), {Kind::pad}) == with_time("20051315173520Z"));
  unsetenv("TZ");
  tzset();
}

BOOST_AUTO_TEST_CASE(an_unknown_decision_is_dropped_with_a_warning) {
  const PadData rest{.risk_level = 5};
  const std::vector<std::pair<Bytes, ReadOptions>> inputs{
      {hex("7F62 06 800107 850105"), {}},
      {bits("0 10000100000 1 0000000 0 0000101"), pad_uper},
      {bytes_of("<PADData><padDecision><unsure/></padDecision><riskLevel>5</riskLevel></PADData>"),
       {}}};
  for (const auto& [input, options] : inputs) {
    Diagnostics warnings;
    BOOST_TEST(transcode(input, {Kind::pad, Encoding::xer}, warnings, options) ==
               encode(rest, Encoding::xer));
    BOOST_TEST(warns(warnings, "unknown-value", "padDecision"));
  }
}

BOOST_AUTO_TEST_CASE(all_unknown_uper_extensions_are_skipped) {
  // A device with two additions, of one byte and of two, and nothing lost after them.
  Diagnostics warnings;
  const Bytes input = bits(
      "0 00000000001 1 0 0000000000000001 0000000000000010"
      "0000001 11 00000001 11111111 00000010 1010101010101010");
  BOOST_TEST(pad_of(input, pad_uper, warnings) == (PadData{.device = PadDevice{1, 2}}));
  BOOST_TEST(warnings.size() == 2U);
}

BOOST_AUTO_TEST_CASE(uper_upper_bounds_are_checked) {
  // Seven bits can say 127, which is outside 0..100.
  BOOST_TEST(!validate(bits("0 00000100000 0 1111111"), pad_uper).conformant());
  BOOST_TEST(is(decode_error(bits("0 00000100000 0 1111111"), pad_uper), "malformed",
                "byte 1: riskLevel", "127"));
}

BOOST_AUTO_TEST_CASE(xer_is_read_strictly) {
  BOOST_TEST(is(decode_error(bytes_of("<PADData><padParameter>&#0;</padParameter></PADData>")),
                "malformed", "line 1: padParameter"));
  BOOST_TEST(is(decode_error(bytes_of("<PADData>stray<riskLevel>5</riskLevel></PADData>")),
                "malformed", "line 1", "stray"));
  BOOST_TEST(is(decode_error(bytes_of("<PADData><riskLevel>0A:0B</riskLevel></PADData>")),
                "malformed", "line 1: riskLevel"));
  BOOST_TEST(is(decode_error(bytes_of("<PADData><PADDecision>Attack</PADDecision></PADData>")),
                "malformed", "line 1", "namespace"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

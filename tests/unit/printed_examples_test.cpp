// The bytes that ISO/IEC 19794-7, Annex D and ISO/IEC 30107-2, Annex B print.

#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

// The standard prints the first few of 475 samples.
Numbers padded(Numbers printed) {
  printed.resize(475, printed.back());
  return printed;
}

TimeSeries example_d1() {
  TimeSeries series;
  series.capture = {{2007, 6, 15}, {Technology::electromagnetic}};
  series.channels[Channel::x] = {padded({519, 521, 527}), Scale(39.3)};
  series.channels[Channel::y] = {padded({3019, 3019, 3048}), Scale(39.3)};
  series.channels[Channel::dt] = {.scale = Scale(100), .constant = true};
  series.channels[Channel::f] = {.values = padded({63, 309, 316}), .minimum = 0, .maximum = 768};
  return series;
}

const char* const d1_representation_header =
    "07D7060FFFFFFFFFFF 01 0000 0000 00 C0C0 80A9D3 80A9D3 84B480 6000000300 0001DB";
const char* const b1_der = "7F62 12 800100 A10D 310B 80020101 81020004 820109";

bool begins(const Bytes& bytes, const Bytes& start) {
  return text_of(bytes).starts_with(text_of(start));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(printed_examples_test)

BOOST_AUTO_TEST_CASE(d1_full) {
  const Bytes bytes = encode(Signature{{example_d1()}});
  BOOST_TEST(begins(bytes, hex("53444900 30323000 00000B59 0001 00 00000B4A") +
                               hex(d1_representation_header) +
                               hex("82078BCB003F 82098BCB0135 820F8BE8013C")));
  BOOST_TEST(bytes.size() == 0xB59U);
  BOOST_TEST(text_of(bytes).ends_with(text_of(hex("013C 0000"))));
}

BOOST_AUTO_TEST_CASE(d2_compact) {
  TimeSeries series;
  series.channels[Channel::x] = {padded({44, 41})};
  series.channels[Channel::y] = {padded({114, 114})};
  series.channels[Channel::dt] = {.scale = Scale(100), .constant = true};
  const Bytes bytes = encode(Signature{{series}, Kind::compact});
  BOOST_TEST(begins(bytes, hex("B109 8607 C080 00 00 84B480 5F2E 8203B6 ACF2 A9F2")));
  BOOST_TEST(bytes.size() == 11U + 5 + 950);
}

BOOST_AUTO_TEST_CASE(d3_compressed_header) {
  TimeSeries series = example_d1();
  series.compression = Compression::zip;
  const Bytes bytes = encode(Signature{{series}, Kind::compressed});
  BOOST_TEST(begins(bytes, hex("53434400 30323000")));
  BOOST_TEST(begins({bytes.begin() + 19, bytes.end()}, hex(d1_representation_header) + hex("08")));
}

BOOST_AUTO_TEST_CASE(b1_and_b2_pad) {
  const PadData data{.decision = PadDecision::no_attack, .scores = {{{0x0101, 0x0004, 9}}}};
  BOOST_TEST(encode(data) == hex(b1_der));

  const Bytes b2 = bytes_of(R"(<?xml version="1.0" encoding="utf-8"?>
<PADData xmlns="http://standards.iso.org/iso-iec/30107/-2/ed-1">
  <PADDecision>NoAttack</PADDecision>
  <PADScoreBlockSequence>
    <PADScoreBlock>
      <VendorId>0101</VendorId>
      <MechanismId>0004</MechanismId>
      <PADScore>
        <Score>9</Score>
      </PADScore>
    </PADScoreBlock>
  </PADScoreBlockSequence>
</PADData>
)");
  BOOST_TEST(text_of(recoded(hex(b1_der), {Kind::pad, Encoding::xml})) == text_of(b2));
  // B.2 also declares a prefix that it does not use.
  BOOST_TEST(recoded(replaced(b2, "ed-1\"",
                              "ed-1\"\n xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\""),
                     {Kind::pad}) == hex(b1_der));
}

BOOST_AUTO_TEST_CASE(scales) {
  BOOST_TEST(Scale(1).code() == 0x8000);
  BOOST_TEST(Scale::from_code(0xA9D3).counts_per_unit() == 39.296875);
  BOOST_TEST(Scale::from_code(0x0000).counts_per_unit() == 0.0000152587890625);
  BOOST_TEST(Scale::from_code(0xFFFF).counts_per_unit() == 65520);
  BOOST_TEST(Scale(1.9999).counts_per_unit() == 2);
  BOOST_TEST(error_of([] { Scale(65521); }).category() == ErrorCategory::unrepresentable);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

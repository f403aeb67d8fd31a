// signature_pad's JSON, wrapped records, and XML as other tools save it.

#include "tests/unit/support.hpp"

namespace biocodec::test {

BOOST_AUTO_TEST_SUITE(other_inputs_test)

BOOST_AUTO_TEST_CASE(signature_pad) {
  const Bytes json = bytes_of(R"([
    {"penColor": "black", "points": [{"x": 10, "y": 20, "time": 1523730547109, "pressure": 0}]},
    {"points": [{"x": 11, "y": 30, "time": 1523730547209, "pressure": 0},
                {"x": 12, "y": 40, "time": 1523730547219, "pressure": 0}]}])");
  BOOST_TEST(detect(json) == (Format{Kind::full, Encoding::json}));
  const TimeSeries series = series_of(decode(json, {.import = {.dpi = 127}}));
  BOOST_TEST(values(series, Channel::y) == (Numbers{-20, -20, -30, -40}));
  BOOST_TEST(values(series, Channel::s) == (Numbers{0, 1, 0, 1}));
  BOOST_TEST(values(series, Channel::t) == (Numbers{0, 0, 100, 110}));
  BOOST_TEST(scale_of(series, Channel::x) == 5);
  BOOST_TEST(series.find(Channel::f) == nullptr);
  BOOST_TEST(series.capture.time == (DateTime{2018, 4, 14, 18, 29, 7, 109}));
  BOOST_TEST(scale_of(series_of(decode(json)), Channel::x) == 0);

  BOOST_TEST(
      is(decode_error(replaced(json, "\"y\": 30, ", "")), "malformed", "line 3: [1].points[0].y"));
  BOOST_TEST(is(decode_error(replaced(json, "30,", "30,,")), "malformed", "line 3"));
  BOOST_TEST(series_of(decode(bytes_of(R"([[{"x":1,"y":2,"time":0},{"x":2,"y":2,"time":9}]])")))
                 .sample_count() == 2U);
  const Bytes in_seconds =
      bytes_of(R"([[{"x":1,"y":2,"time":1523730547.5},{"x":2,"y":2,"time":1523730547.75}]])");
  BOOST_TEST(series_of(decode(in_seconds)).channels.at(Channel::t) ==
             (ChannelData{{0, 250}, Scale(1000)}));
}

BOOST_AUTO_TEST_CASE(hex_and_base64) {
  for (const char* text :
       {"7f6212800100a10d310b80020101810\n20004820109\n",
        "7F 62 12 -- tag and length\r80 01 00 A1 0D 31 0B 80 02 01 01 81 02 00 04 82 01 09",
        "unsigned char b1[] = {\n  0x7f, 0x62, 0x12, 0x80, 0x01, 0x00, 0xa1, 0x0d, 0x31, 0x0b, "
        "0x80, 0x02,\n"
        "  0x01, 0x01, 0x81, 0x02, 0x00, 0x04, 0x82, 0x01, 0x09\n};\nunsigned int b1_len = 21;\n",
        "f2ISgAEAoQ0xC4AC\nAQGBAgAEggEJ\n",
        "data:application/octet-stream;base64,f2ISgAEAoQ0xC4ACAQGBAgAEggEJ",
        "-----BEGIN PAD-----\nf2ISgAEAoQ0xC4ACAQGBAgAEggEJ\n-----END PAD-----\n",
        "<b:BIR xmlns:b='urn:misspelt'><b:BDBInfo/><b:BDB>\n f2ISgAEAoQ0xC4AC\n "
        "AQGBAgAEggEJ</b:BDB></b:BIR>"}) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(recoded(bytes_of(text), {Kind::pad}) == vector_file("b1.der"));
  }
  BOOST_TEST(recoded(bytes_of("600202010100040a\n"), {Kind::pad}, {Kind::pad, Encoding::uper}) ==
             vector_file("b1.der"));
  BOOST_TEST(is(decode_error(bytes_of("7f62 1280\n01zz")), "malformed", "line 2"));
  BOOST_TEST(is(decode_error(bytes_of("<BIR><BDBInfo/></BIR>")), "no-record", "", "0"));
}

BOOST_AUTO_TEST_CASE(what_only_happens_to_be_base64_is_not_unwrapped) {
  for (const char* text :
       {"sample x y\n1 2 3\n", "sample x y\n1 2 34\n", "sample x y\n1 2 345\n"}) {
    BOOST_TEST(detect(bytes_of(text)) == (Format{Kind::full, Encoding::csv}));
  }
}

BOOST_AUTO_TEST_CASE(a_record_at_a_later_offset_is_pointed_out) {
  const Bytes embedded = hex("01 02 03 04 05") + vector_file("d1-m3.spd");
  BOOST_TEST(!detect(embedded));
  BOOST_TEST(is(decode_error(embedded), "embedded-record", "byte 5", "5"));
  BOOST_TEST(!detect(vector_file("b1.uper")));
  BOOST_TEST(!detect(bytes_of("plain words")));
  BOOST_TEST(!detect({}));
}

BOOST_AUTO_TEST_CASE(xml_and_xer_as_other_tools_save_them) {
  const PadData expected{.decision = PadDecision::attack,
                         .parameter = "a b",
                         .capture_time = DateTime{2005, 12, 31, 23, 30, 0},
                         .device = PadDevice{0xABCD, 1}};
  const std::string xml =
      "<!-- caf\xE9 --><p:PADData xmlns:p='http://standards.iso.org/iso-iec/30107/-2/ed-1'>\n"
      "<p:PADDecision>\n At<!-- -->tack </p:PADDecision><p:PADParameter><![CDATA[a "
      "]]>&#98;</p:PADParameter>"
      "<p:PADDataCaptureDateTime> 2006-01-01T01:00:00+01:30 </p:PADDataCaptureDateTime>"
      "<p:CaptureDevice><p:VendorId> abCD "
      "</p:VendorId><p:ModelId>0001</p:ModelId></p:CaptureDevice></p:PADData>";
  const std::string xer =
      "<!-- caf\xE9 --><PADData xmlns:x='urn:x'><padDecision> <attack></attack> </padDecision>"
      "<padParameter><![CDATA[a "
      "]]>&#98;</padParameter><padDataCaptureDateTime>20060101010000+0130</padDataCaptureDateTime>"
      "<captureDevice><vendorId>ab\n "
      "CD</vendorId><x:modelId>0001</x:modelId></captureDevice></PADData>";
  BOOST_TEST(
      decode(bytes_of("<p:PADData xmlns:p='urn:x'><p:riskLevel>5</p:riskLevel></p:PADData>")) ==
      Record(PadData{.risk_level = 5}));
  BOOST_TEST(is(decode_error(replaced(replaced(bytes_of(xml), "\xE9", ""), "ed-1", "ed-2")),
                "malformed", "line 2", "namespace"));
  for (const std::string& body : {xml, xer}) {
    BOOST_TEST(decode(bytes_of("<?xml version='1.0' encoding='ISO-8859-1'?>" + body)) ==
               Record(expected));
    BOOST_TEST(decode(hex("EFBBBF") + replaced(bytes_of(body), "\xE9", "\u00e9")) ==
               Record(expected));
    Bytes utf16 = hex("FEFF");
    for (const std::uint8_t latin1 : bytes_of("<?xml version='1.0' encoding='UTF-16'?>" + body)) {
      utf16.insert(utf16.end(), {0, latin1});
    }
    BOOST_TEST(decode(utf16) == Record(expected));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

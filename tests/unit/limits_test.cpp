// Each limit holds exactly.

#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

void check_limit(const Bytes& input, ReadOptions options, std::size_t Limits::*limit,
                 std::size_t needed, const char* name) {
  options.limits.*limit = needed;
  BOOST_CHECK_NO_THROW(decode(input, options));
  options.limits.*limit = needed - 1;
  for (const Error& error :
       {decode_error(input, options), error_of([&] { validate(input, options); })}) {
    BOOST_TEST(error.category() == ErrorCategory::over_limit);
    BOOST_TEST(error.code() == name);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(limits_test)

BOOST_AUTO_TEST_CASE(each_limit_is_exact_and_names_itself) {
  const Bytes d1 = vector_file("d1.sdi");
  check_limit(d1, {}, &Limits::input_bytes, 2905, "max-input-size");
  for (const Encoding encoding : {Encoding::standard, Encoding::uper, Encoding::aper, Encoding::der,
                                  Encoding::xer, Encoding::jer, Encoding::csv}) {
    check_limit(recoded(d1, {Kind::full, encoding}), {Kind::full, encoding}, &Limits::samples, 475,
                "max-samples");
  }
  check_limit(vector_file("d2.compact"), {}, &Limits::samples, 475, "max-samples");
  check_limit(vector_file("d1-m3.spd"), {}, &Limits::samples, 54, "max-samples");
  check_limit(vector_file("d1-lzw.scd"), {}, &Limits::samples, 475, "max-samples");
  check_limit(vector_file("all-channels.sdi"), {}, &Limits::samples, 478, "max-samples");
  check_limit(vector_file("d1-bzip2.scd"), {}, &Limits::decompressed_bytes, 2850,
              "max-decompressed-size");
  check_limit(recoded(vector_file("b1.der"), {Kind::pad, Encoding::xml}), {}, &Limits::xml_depth, 5,
              "max-xml-depth");
  for (const char* name : {"d1-lzma.scd", "d1-ppmd.scd"}) {
    BOOST_TEST(decode_error(vector_file(name), {.limits = {.decompressor_bytes = 4096}}).code() ==
               "max-decompressor-memory");
  }
}

BOOST_AUTO_TEST_CASE(the_largest_legal_count_works_when_allowed) {
  const Signature largest = ramp(16'777'215);
  const Bytes bytes = encode(largest);
  BOOST_TEST(bytes.size() == 45U + 2 * 16'777'215);
  BOOST_TEST(decode_error(bytes).category() == ErrorCategory::over_limit);
  const ReadOptions allowed{.limits = {.samples = 16'777'215}};
  BOOST_TEST(decode(bytes, allowed) == Record(largest));
  BOOST_TEST(validate(bytes, allowed).conformant());
  BOOST_TEST(is(error_of([] { encode(ramp(16'777'216)); }), "unrepresentable",
                "representations[0].numberOfSamplePoints", "16777216"));
}

BOOST_AUTO_TEST_CASE(samples_of_no_bytes_cannot_be_claimed) {
  const Bytes only_constant = hex("53444900 20313000 0080 04 00 00 FFFFFF");
  BOOST_TEST(is(decode_error(only_constant, {.limits = {.samples = SIZE_MAX}}), "truncated",
                "byte 13: body.numberOfSamplePoints"));
}

BOOST_AUTO_TEST_CASE(json_depth_is_checked_as_it_is_read) {
  // Unclosed, so a reader that went to the end first would call it malformed.
  const Bytes tower = bytes_of(R"([{"later": )") + Bytes(10'000'000, '[');
  BOOST_TEST(decode_error(tower, {.encoding = Encoding::json}).code() == "max-json-depth");
  check_limit(recoded(vector_file("b1.der"), {Kind::pad, Encoding::jer}),
              {Kind::pad, Encoding::jer}, &Limits::json_depth, 3, "max-json-depth");
}

BOOST_AUTO_TEST_CASE(xml_may_go_beyond_the_limits_of_libxml2) {
  // Its own are a depth of 256, and 10 MB of text in one piece.
  std::string nested;
  for (int i = 0; i < 400; ++i) nested.insert(0, "<later>").append("</later>");
  check_limit(bytes_of("<PADData>" + nested + "</PADData>"), {}, &Limits::xml_depth, 401,
              "max-xml-depth");
  constexpr std::size_t size = std::size_t{11} << 20;
  const std::string text(size, 'a');
  BOOST_TEST(decode(bytes_of("<PADData><padParameter><![CDATA[" + text +
                             "]]></padParameter></PADData>")) ==
             Record(PadData{.parameter = text}));
}

BOOST_AUTO_TEST_CASE(ber_nesting_is_bounded) {
  Bytes tower = hex("7F62 80");
  for (int i = 0; i < 100'000; ++i) tower.insert(tower.end(), {0xBE, 0x80});
  BOOST_TEST(is(decode_error(tower), "malformed", "byte 401"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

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
    CHECK(error.category() == ErrorCategory::over_limit);
    CHECK_SAYS(error, name);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(limits_test)

BOOST_AUTO_TEST_CASE(each_limit_is_exact_and_names_itself) {
  const Bytes d1 = vector_file("d1.sdi");
  check_limit(d1, {}, &Limits::input_bytes, 2905, "--max-input-size");
  for (const Encoding encoding :
       {Encoding::standard, Encoding::uper, Encoding::der, Encoding::xer, Encoding::csv}) {
    check_limit(recoded(d1, {Kind::full, encoding}), {Kind::full, encoding}, &Limits::samples, 475,
                "--max-samples");
  }
  check_limit(vector_file("d2.compact"), {}, &Limits::samples, 475, "--max-samples");
  check_limit(vector_file("d1-m3.spd"), {}, &Limits::samples, 54, "--max-samples");
  check_limit(vector_file("d1-lzw.scd"), {}, &Limits::samples, 475, "--max-samples");
  check_limit(vector_file("all-channels.sdi"), {}, &Limits::samples, 478, "--max-samples");
  check_limit(vector_file("d1-bzip2.scd"), {}, &Limits::decompressed_bytes, 2850,
              "--max-decompressed-size");
  check_limit(recoded(vector_file("b1.der"), {Kind::pad, Encoding::xml}), {}, &Limits::xml_depth, 5,
              "--max-xml-depth");
  for (const char* name : {"d1-lzma.scd", "d1-ppmd.scd"}) {
    CHECK_SAYS(decode_error(vector_file(name), {.limits = {.decompressor_bytes = 4096}}),
               "--max-decompressor-memory");
  }
}

BOOST_AUTO_TEST_CASE(the_largest_legal_count_works_when_allowed) {
  const Signature largest = ramp(16'777'215);
  const Bytes bytes = encode(largest);
  BOOST_TEST(bytes.size() == 45U + 2 * 16'777'215);
  CHECK(decode_error(bytes).category() == ErrorCategory::over_limit);
  const ReadOptions allowed{.limits = {.samples = 16'777'215}};
  CHECK(decode(bytes, allowed) == Record(largest));
  CHECK(validate(bytes, allowed).conformant());
  CHECK_SAYS(error_of([] { encode(ramp(16'777'216)); }), "numberOfSamplePoints: found 16777216");
}

BOOST_AUTO_TEST_CASE(samples_of_no_bytes_cannot_be_claimed) {
  const Bytes only_constant = hex("53444900 20313000 0080 04 00 00 FFFFFF");
  CHECK_SAYS(decode_error(only_constant, {.limits = {.samples = SIZE_MAX}}),
             "numberOfSamplePoints");
}

BOOST_AUTO_TEST_CASE(ber_nesting_is_bounded) {
  Bytes tower = hex("7F62 80");
  for (int i = 0; i < 100'000; ++i) tower.insert(tower.end(), {0xBE, 0x80});
  CHECK_SAYS(decode_error(tower), "nested too deep");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

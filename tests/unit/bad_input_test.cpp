// Records that are cut short, too long or changed: each is an error with a place, or reads.

#include <random>

#include "tests/unit/support.hpp"

namespace biocodec::test {

BOOST_AUTO_TEST_SUITE(bad_input_test)

BOOST_AUTO_TEST_CASE(every_truncation_is_refused_with_a_place) {
  for (const std::string& name : standard_vectors()) {
    const Bytes whole = vector_file(name);
    const ReadOptions options{detect(whole).value_or(Format{}).kind, Encoding::standard};
    for (std::size_t size = 0; size < whole.size(); ++size) {
      // A copy, so that AddressSanitizer sees a read past its end.
      const Bytes part(whole.data(), whole.data() + size);
      const Error error = decode_error(part, options);
      if (error.category() == ErrorCategory::truncated && error.place().offset <= size &&
          error.place().offset && !validate(part, options).conformant()) {
        continue;
      }
      BOOST_ERROR(name << " cut to " << size << ": " << error.what());
    }
  }
}

BOOST_AUTO_TEST_CASE(seeded_damage_in_every_encoding_gives_a_value_or_an_error) {
  std::mt19937 random(19794);
  for (const std::string name :
       {"extended.compact", "d1-m3.spd", "all-fields.der", "d1-deflate.scd"}) {
    const Kind kind = detect(vector_file(name)).value_or(Format{}).kind;
    for (const Encoding encoding :
         {Encoding::standard, Encoding::uper, Encoding::der, Encoding::xer}) {
      const Bytes whole = recoded(vector_file(name), {kind, encoding});
      for (int round = 0; round < 100; ++round) {
        // The last byte of XER is a line end.
        const Bytes part(whole.data(), whole.data() + random() % (whole.size() - 1));
        const Place place = decode_error(part, {kind, encoding}).place();
        CHECK(place.offset || place.line != 0);

        Bytes damaged = whole;
        damaged[random() % whole.size()] ^= 1U << random() % 8;
        try {
          const Record record = decode(damaged, {kind, encoding});
          CHECK(decode(recoded(damaged, {kind}, {kind, encoding}), {kind}) == record);
        } catch (const Error& error) {
          CHECK(error.category() != ErrorCategory::system && !error.cause().empty());
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(trailing_bytes) {
  for (const std::string& name : standard_vectors()) {
    CHECK(decode_error(vector_file(name) + hex("00")).category() == ErrorCategory::malformed);
  }
  CHECK_SAYS(decode_error(vector_file("b1.uper") + hex("00"), {Kind::pad, Encoding::uper}),
             "byte 8: found 1 more bytes");
  CHECK_SAYS(decode_error(encode(ramp(3, Kind::full_2007)) + hex("00")), "1 more bytes");
}

BOOST_AUTO_TEST_CASE(errors_carry_category_path_and_offset) {
  const Error version = decode_error(patched(vector_file("d1.sdi"), 5, "33"));
  CHECK(version.category() == ErrorCategory::unsupported);
  BOOST_TEST(version.what() == R"(byte 4: header.standardVersion: found "030", expected "020")");

  const Error count = decode_error(patched(vector_file("d1.sdi"), 50, "FFFFFF"));
  CHECK(count.category() == ErrorCategory::malformed && count.place().offset == 50U);
  BOOST_TEST(count.place().path == "representations[0].numberOfSamplePoints");
  CHECK_SAYS(count, "expected 475");
}

BOOST_AUTO_TEST_CASE(xer_faults_have_a_line) {
  const Bytes xer = recoded(vector_file("d1.sdi"), {Kind::full, Encoding::xer});
  const auto check = [&](std::string_view old_text, std::string_view new_text,
                         std::string_view cause) {
    const Error error = decode_error(replaced(xer, old_text, new_text));
    const std::string before = text_of(xer).substr(0, text_of(xer).find(old_text));
    BOOST_TEST(error.place().line == std::ranges::count(before, '\n') + 1U);
    CHECK_SAYS(error, cause);
  };
  check("<x>519<", "<x>32768<", "samplePoints[0].x: found 32768, expected -32768 to 32767");
  check("<x>519<", "<x>5 19<", "found \"5 19\"");
  check("<x>519<", "<x><", "found \"\"");
  check("<x>519</x>", "<w>519</w>", "found <w>");
  check("<numberOfSamplePoints>475", "<numberOfSamplePoints>474", "found 474, expected 475");
  check("<lengthofRecord>2905", "<lengthofRecord>2906", "found 2906, expected 2905");
  check("<z-included><false/>", "<z-included><true/>", "z-included: found true, expected false");
  check(">020<", ">030<", "expected \"020\"");
  CHECK_SAYS(decode_error(replaced(xer, "<f>309</f>", "")), "samplePoints[1]: found no f");
}

BOOST_AUTO_TEST_CASE(a_wrong_count_in_uper_or_der_has_an_offset) {
  // In UPER, the two strings before lengthofRecord take 21 bits each.
  const Bytes uper = recoded(vector_file("d1.sdi"), {Kind::full, Encoding::uper});
  CHECK_SAYS(decode_error(patched(uper, 6, "01"), {Kind::full, Encoding::uper}),
             "byte 5: header.lengthofRecord");
  // In DER: 30 82 .. .., A0 .., two strings of five bytes, then 82 02 0B 59.
  const Bytes der = recoded(vector_file("d1.sdi"), {Kind::full, Encoding::der});
  CHECK_SAYS(decode_error(patched(der, 19, "5A"), {Kind::full, Encoding::der}),
             "byte 16: header.lengthofRecord: found 2906");
}

BOOST_AUTO_TEST_CASE(a_model_that_does_not_fit_is_refused) {
  const auto refusal = [](const std::function<void(TimeSeries&)>& change, Kind kind = Kind::full) {
    Signature signature = ramp(3, kind);
    change(signature.representations[0]);
    Error error = error_of([&] { encode(signature); });
    CHECK(error.category() == ErrorCategory::unrepresentable);
    return error;
  };
  CHECK_SAYS(refusal([](TimeSeries& s) {
               s.channels[Channel::y] = {{1, 2}};
             }),
             "channel Y has 2 values, expected 3");
  CHECK_SAYS(refusal([](TimeSeries& s) {
               s.channels[Channel::y] = {{1, 40000, 2}};
             }),
             "samplePoints[1].y: found 40000");
  CHECK_SAYS(refusal([](TimeSeries& s) {
               s.channels[Channel::f] = {{1, 2, -1}};
             }),
             "samplePoints[2].f: found -1");
  CHECK_SAYS(refusal([](TimeSeries& s) { s.channels[Channel::x].minimum = -40000; }),
             "min: found -40000");
  CHECK_SAYS(refusal([](TimeSeries& s) { s.extended_data.resize(65536); }), "65536 bytes");
  CHECK_SAYS(refusal([](TimeSeries& s) { s.capture.quality.resize(256); }), "256 items");
  CHECK_SAYS(refusal(
                 [](TimeSeries& s) {
                   s.channels[Channel::y] = {{1, 128, 2}};
                 },
                 Kind::compact),
             "-128 to 127");
  CHECK_SAYS(refusal([](TimeSeries& s) { s.capture.time.year = 2020; }, Kind::full_2007),
             "no date");
  CHECK_SAYS(error_of([] { Column({-1, 40000}); }), "16 bits");
  CHECK_SAYS(error_of([] { encode(PadData{.capture_time = DateTime{2020, 1, 1}}); }), "all parts");
  CHECK_SAYS(error_of([] { encode(PadData{.risk_level = 101}, Encoding::xml); }), "riskLevel");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

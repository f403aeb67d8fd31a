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
        BOOST_TEST((place.offset || place.line != 0));

        Bytes damaged = whole;
        damaged[random() % whole.size()] ^= 1U << random() % 8;
        try {
          const Record record = decode(damaged, {kind, encoding});
          BOOST_TEST(decode(recoded(damaged, {kind}, {kind, encoding}), {kind}) == record);
        } catch (const Error& error) {
          BOOST_TEST(error.category() != ErrorCategory::system);
          BOOST_TEST(!error.cause().empty());
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(trailing_bytes) {
  for (const std::string& name : standard_vectors()) {
    BOOST_TEST(decode_error(vector_file(name) + hex("00")).category() == ErrorCategory::malformed);
  }
  BOOST_TEST(is(decode_error(vector_file("b1.uper") + hex("00"), {Kind::pad, Encoding::uper}),
                "malformed", "byte 8", "1 more bytes"));
  BOOST_TEST(is(decode_error(encode(ramp(3, Kind::full_2007)) + hex("00")), "malformed", "byte 25",
                "1 more bytes"));
}

BOOST_AUTO_TEST_CASE(errors_carry_category_path_and_offset) {
  const Error version = decode_error(patched(vector_file("d1.sdi"), 5, "33"));
  BOOST_TEST(version.category() == ErrorCategory::unsupported);
  BOOST_TEST(is(version, "unsupported", "byte 4: header.standardVersion", "030"));
  BOOST_TEST(version.what() == "byte 4: header.standardVersion: " + version.cause());

  const Error count = decode_error(patched(vector_file("d1.sdi"), 50, "FFFFFF"));
  BOOST_TEST(count.category() == ErrorCategory::malformed);
  BOOST_TEST(count.place().offset == 50U);
  BOOST_TEST(count.place().path == "representations[0].numberOfSamplePoints");
  BOOST_TEST(is(count, "malformed", "byte 50: representations[0].numberOfSamplePoints", "475"));
}

BOOST_AUTO_TEST_CASE(xer_faults_have_a_line) {
  const Bytes xer = recoded(vector_file("d1.sdi"), {Kind::full, Encoding::xer});
  struct Case {
    std::string old_text, new_text, code, path, fact;
  };
  const std::string first = "representations[0].";
  for (const auto& [old_text, new_text, code, path, fact] : std::vector<Case>{
           {"<x>519<", "<x>32768<", "malformed", first + "samplePoints[0].x", "-32768 to 32767"},
           {"<x>519<", "<x>5 19<", "malformed", first + "samplePoints[0].x", "5 19"},
           {"<x>519<", "<x><", "malformed", first + "samplePoints[0].x", ""},
           {"<x>519</x>", "<w>519</w>", "malformed", first + "samplePoints[0]", "<w>"},
           {"<numberOfSamplePoints>475", "<numberOfSamplePoints>474", "derived-member",
            first + "numberOfSamplePoints", "475"},
           {"<lengthofRecord>2905", "<lengthofRecord>2906", "derived-member",
            "header.lengthofRecord", "2905"},
           {"<z-included><false/>", "<z-included><true/>", "derived-member",
            first + "channelDescriptions.channelInclusions.z-included", ""},
           {">020<", ">030<", "unsupported", "header.standardVersion", "020"}}) {
    BOOST_TEST_INFO(new_text);
    const std::string before = text_of(xer).substr(0, text_of(xer).find(old_text));
    const std::string line = "line " + std::to_string(std::ranges::count(before, '\n') + 1) + ": ";
    BOOST_TEST(is(decode_error(replaced(xer, old_text, new_text)), code, line + path, fact));
  }
  BOOST_TEST(is(decode_error(replaced(xer, "<f>309</f>", "")), "malformed",
                "line 128: representations[0].samplePoints[1]", "f"));
}

BOOST_AUTO_TEST_CASE(a_wrong_count_in_uper_or_der_has_an_offset) {
  // In UPER, the two strings before lengthofRecord take 21 bits each.
  const Bytes uper = recoded(vector_file("d1.sdi"), {Kind::full, Encoding::uper});
  BOOST_TEST(is(decode_error(patched(uper, 6, "01"), {Kind::full, Encoding::uper}),
                "derived-member", "byte 5: header.lengthofRecord"));
  // In DER: 30 82 .. .., A0 .., two strings of five bytes, then 82 02 0B 59.
  const Bytes der = recoded(vector_file("d1.sdi"), {Kind::full, Encoding::der});
  BOOST_TEST(is(decode_error(patched(der, 19, "5A"), {Kind::full, Encoding::der}), "derived-member",
                "byte 16: header.lengthofRecord", "2906"));
}

BOOST_AUTO_TEST_CASE(a_model_that_does_not_fit_is_refused) {
  const auto refusal = [](const std::function<void(TimeSeries&)>& change, Kind kind = Kind::full) {
    Signature signature = ramp(3, kind);
    change(signature.representations[0]);
    Error error = error_of([&] { encode(signature); });
    BOOST_TEST(error.category() == ErrorCategory::unrepresentable);
    return error;
  };
  BOOST_TEST(is(refusal([](TimeSeries& s) {
                  s.channels[Channel::y] = {{1, 2}};
                }),
                "unrepresentable", "", "2 values"));
  BOOST_TEST(is(refusal([](TimeSeries& s) {
                  s.channels[Channel::y] = {{1, 40000, 2}};
                }),
                "unrepresentable", "representations[0].samplePoints[1].y", "40000"));
  BOOST_TEST(is(refusal([](TimeSeries& s) {
                  s.channels[Channel::f] = {{1, 2, -1}};
                }),
                "unrepresentable", "representations[0].samplePoints[2].f", "-1"));
  BOOST_TEST(
      is(refusal([](TimeSeries& s) { s.channels[Channel::x].minimum = -40000; }), "unrepresentable",
         "representations[0].channelDescriptions.descriptions.x.channelAttributes.min", "-40000"));
  BOOST_TEST(is(refusal([](TimeSeries& s) { s.extended_data.resize(65536); }), "unrepresentable",
                "representations[0].extendedData", "65536 bytes"));
  BOOST_TEST(is(refusal([](TimeSeries& s) { s.capture.quality.resize(256); }), "unrepresentable",
                "representations[0].qualityRecord.qualityBlocks", "256 items"));
  BOOST_TEST(is(refusal(
                    [](TimeSeries& s) {
                      s.channels[Channel::y] = {{1, 128, 2}};
                    },
                    Kind::compact),
                "unrepresentable", "data.plain[1].y", "-128 to 127"));
  BOOST_TEST(is(refusal([](TimeSeries& s) { s.capture.time.year = 2020; }, Kind::full_2007),
                "one-representation", ""));
  BOOST_TEST(is(error_of([] { Column({-1, 40000}); }), "unrepresentable", "", "16 bits"));
  BOOST_TEST(is(error_of([] {
                  encode(PadData{.capture_time = DateTime{2020, 1, 1}});
                }),
                "unrepresentable", "padDataCaptureDateTime"));
  BOOST_TEST(is(error_of([] { encode(PadData{.risk_level = 101}, Encoding::xml); }),
                "unrepresentable", "riskLevel"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

// Records that other stacks write, and what is right for each. The files are in
// tests/cases/records.

#include <algorithm>
#include <random>

#include "asn1/runtime/codecs.hpp"
#include "glue/record_type.hpp"
#include "interop/random_records.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

Bytes record_case(const std::string& name) {
  return read_file(TESTS_FOLDER "/cases/records/" + name);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(record_cases_test)

BOOST_AUTO_TEST_CASE(explicit_tagging_is_named) {
  for (const auto& [name, place] :
       {std::pair("pad-explicit-outer-tag.der", "byte 3"),
        std::pair("pad-explicit-member-tag.der", "byte 3: padDecision")}) {
    BOOST_TEST_INFO_SCOPE(name);
    BOOST_TEST(is(decode_error(record_case(name)), "malformed", place, "explicit"));
    BOOST_TEST(!validate(record_case(name)).conformant());
  }
}

BOOST_AUTO_TEST_CASE(only_what_a_later_edition_could_add_is_skipped) {
  Diagnostics warnings;
  BOOST_TEST(transcode(hex("7F62 06 800101 8B0100"), {Kind::pad}, warnings) ==
             hex("7F62 03 800101"));
  BOOST_TEST(warns(warnings, "unknown-member", "[11]"));
  for (const char* other_class : {"7F62 03 020101", "7F62 03 4B0101", "7F62 03 CB0101"}) {
    BOOST_TEST(decode_error(hex(other_class)).category() == ErrorCategory::malformed);
  }
}

BOOST_AUTO_TEST_CASE(wrong_forms_are_read_and_reported) {
  const std::vector<std::pair<std::string, PadData>> cases{
      {"pad-root-value-as-extension.uper", {.risk_level = 5}},
      {"pad-long-form-length.uper", {.parameter = "A"}},
      {"pad-signed-padded-integer.xer", {.risk_level = 5}}};
  for (const auto& [name, value] : cases) {
    const ReadOptions options{Kind::pad, name.ends_with("uper") ? Encoding::uper : Encoding::xer};
    BOOST_TEST(decode(record_case(name), options) == Record(value));
    BOOST_TEST(findings(record_case(name), options) == Names{"encoding"});
  }
}

BOOST_AUTO_TEST_CASE(a_day_that_does_not_exist) {
  BOOST_TEST(mentions(validate(record_case("pad-february-30.der")).findings.at(0).sentence(),
                      "day does not exist"));
}

BOOST_AUTO_TEST_CASE(other_forms_of_the_same_record) {
  BOOST_TEST(recoded(record_case("pad-utf32.xml"), {Kind::pad}) == vector_file("all-fields.der"));
  for (const char* name :
       {"d1-gzip-two-members.scd", "d1-bzip2-two-streams.scd", "d1-xz-padded.scd"}) {
    BOOST_TEST(recoded(record_case(name), {Kind::full}) == vector_file("d1.sdi"));
  }
  BOOST_TEST(recoded(record_case("d1.der"), {Kind::full}, {Kind::full, Encoding::ber}) ==
             vector_file("d1.sdi"));
}

BOOST_AUTO_TEST_CASE(an_unknown_decision_has_one_verdict) {
  const std::vector<std::pair<Bytes, Encoding>> inputs{
      {hex("7F62 03 800107"), Encoding::der},
      {record_case("pad-unknown-decision.xer"), Encoding::xer},
      {record_case("pad-unknown-decision.uper"), Encoding::uper},
      {bits("0 10000000000 1 0000000"), Encoding::aper},
      {bytes_of(R"({"padDecision": "maybe"})"), Encoding::jer}};
  for (const auto& [input, encoding] : inputs) {
    BOOST_TEST(findings(input, {Kind::pad, encoding}) == Names{"decision"});
  }
}

// Over seeded records with seeded damage. Faults of the layout itself have no counterpart in other
// encodings, and such records do not convert.
BOOST_AUTO_TEST_CASE(one_value_has_one_verdict_in_every_encoding) {
  std::mt19937 engine(5);
  std::array<int, 2> verdicts{};
  for (const Kind kind : all_kinds()) {
    interop::RandomRecords random(3);
    for (int i = 0; i < 250; ++i) {
      Bytes damaged = encode(random.next(glue::entry_of(kind)));
      damaged.at(engine() % damaged.size()) = engine() % 256;
      Bytes standard;
      try {
        standard = recoded(damaged, {kind}, {kind, Encoding::standard});
      } catch (const Error&) {
        continue;
      }
      Names expected = findings(standard, {kind, Encoding::standard});
      std::ranges::sort(expected);
      ++verdicts.at(expected.empty() ? 0 : 1);
      for (const Encoding encoding : encodings_of(kind)) {
        // An XSD may be narrower than the module.
        if (encoding == Encoding::xml && !expected.empty()) continue;
        BOOST_TEST_INFO_SCOPE(name_of(kind) << ":" << name_of(encoding) << ", value " << i);
        Names found = findings(recoded(standard, {kind, encoding}, {kind, Encoding::standard}),
                               {kind, encoding});
        std::ranges::sort(found);
        BOOST_TEST(found == expected);
      }
    }
  }
  BOOST_TEST(verdicts[0] > 100);
  BOOST_TEST(verdicts[1] > 50);
}

BOOST_AUTO_TEST_CASE(what_is_cut_short_is_refused) {
  for (const Kind kind : all_kinds()) {
    interop::RandomRecords random(2);
    const Record record = random.next(glue::entry_of(kind));
    for (const Encoding encoding : encodings_of(kind)) {
      Bytes bytes = encode(record, encoding);
      if (runtime::codec_for(glue::built_in_type(kind).type(), encoding).is_text &&
          bytes.back() == '\n') {
        bytes.pop_back();
      }
      const std::size_t step = 1 + bytes.size() / 600;
      for (std::size_t size = 0; size < bytes.size(); size += step) {
        BOOST_CHECK_THROW(decode(ByteView(bytes).first(size), {kind, encoding}), Error);
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

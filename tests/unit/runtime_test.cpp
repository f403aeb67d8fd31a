// The runtime and the generator on small schemas. Expected bytes are worked out from X.690, X.691,
// X.693 and X.697.

#include "interop/cases.hpp"
#include "pipeline/source.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

// The type T of a module.
struct OwnType {
  explicit OwnType(const std::string& assignments, const std::string& tagging = "AUTOMATIC")
      : schema(schema_of(assignments, tagging)) {}

  ReadOptions from(Encoding encoding) const {
    return {.encoding = encoding, .schema = schema, .type = "T"};
  }
  Bytes write(std::string_view jer, Encoding encoding) const {
    return recoded(bytes_of(jer), {Kind::custom, encoding}, from(Encoding::jer));
  }
  Error refusal(ByteView input, Encoding encoding) const {
    return error_of([&] { recoded(input, {Kind::custom, Encoding::der}, from(encoding)); });
  }
  void check(std::string_view jer, Encoding encoding, const Bytes& expected) const {
    BOOST_TEST_INFO_SCOPE(jer << " in " << name_of(encoding));
    BOOST_TEST(write(jer, encoding) == expected);
    BOOST_TEST(recoded(expected, {Kind::custom, Encoding::der}, from(encoding)) ==
               write(jer, Encoding::der));
    BOOST_TEST(findings(expected, from(encoding)) == Names{});
  }

  Schema schema;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(runtime_test)

BOOST_AUTO_TEST_CASE(sets_and_choices_are_ordered_by_tag) {
  const OwnType set("T ::= SET { c [PRIVATE 1] BOOLEAN, b [40] EXPLICIT INTEGER (0..7), a NULL }",
                    "IMPLICIT");
  const char* value = R"({"c": true, "b": 2, "a": null})";
  set.check(value, Encoding::der, hex("310B 0500 BF2803020102 C101FF"));
  set.check(value, Encoding::uper, bits("010 1"));
  const OwnType choice("T ::= CHOICE { late [5] NULL, early [1] BOOLEAN }", "IMPLICIT");
  choice.check(R"({"late": null})", Encoding::uper, bits("1"));
  choice.check(R"({"early": true})", Encoding::uper, bits("0 1"));
  OwnType("T ::= SET OF INTEGER")
      .check("[256, 2, 1]", Encoding::der, hex("310A 020101 020102 02020100"));
}

BOOST_AUTO_TEST_CASE(three_modes_of_tagging) {
  const char* type = "T ::= SEQUENCE { a [3] BOOLEAN, b [4] CHOICE { c NULL } }";
  const char* value = R"({"a": false, "b": {"c": null}})";
  OwnType(type, "EXPLICIT").check(value, Encoding::der, hex("3009 A303010100 A4020500"));
  OwnType(type, "IMPLICIT").check(value, Encoding::der, hex("3007 830100 A4020500"));
  // X.680, 25.3: automatic tags are given after COMPONENTS OF has been replaced.
  OwnType("T ::= SEQUENCE { a NULL, COMPONENTS OF U }  U ::= SEQUENCE { b NULL }")
      .check(R"({"a": null, "b": null})", Encoding::der, hex("3004 8000 8100"));
}

BOOST_AUTO_TEST_CASE(enumerations_are_numbered_as_x680_says) {
  OwnType("T ::= ENUMERATED { t, u (5), v }").check(R"("v")", Encoding::der, hex("0A0101"));
}

BOOST_AUTO_TEST_CASE(a_group_is_one_addition) {
  const OwnType type(
      "T ::= SEQUENCE { a BOOLEAN, ..., [[ b BOOLEAN, c BOOLEAN OPTIONAL ]], d NULL OPTIONAL }");
  type.check(R"({"a": true, "b": true})", Encoding::uper, bits("1 1 0000001 10 00000001 01000000"));
  type.check(R"({"a": true, "d": null})", Encoding::aper,
             bits("1 1 0000001 01 00000 00000001 00000000"));
  type.check(R"({"a": true})", Encoding::der, hex("3003 8001FF"));
  BOOST_TEST(is(type.refusal(bytes_of(R"({"a": true, "c": true})"), Encoding::jer), "malformed",
                "line 1", "b"));
}

BOOST_AUTO_TEST_CASE(defaults_are_left_out) {
  const OwnType type("T ::= SEQUENCE { a INTEGER (0..3) DEFAULT two }  two INTEGER ::= 2");
  type.check(R"({"a": 2})", Encoding::der, hex("3000"));
  type.check(R"({"a": 1})", Encoding::uper, bits("1 01"));
  BOOST_TEST(findings(hex("3003 800102"), type.from(Encoding::der)) == Names{"form"});
}

BOOST_AUTO_TEST_CASE(leaves) {
  const OwnType real("T ::= REAL");
  real.check("0", Encoding::der, hex("0900"));
  real.check("0.15625", Encoding::der, hex("0903 80FB05"));
  real.check(R"("-INF")", Encoding::uper, hex("01 41"));
  real.check(R"("NaN")", Encoding::cxer, bytes_of("<T><NOT-A-NUMBER/></T>"));
  OwnType("T ::= OBJECT IDENTIFIER").check(R"("2.999.3")", Encoding::der, hex("0603 883703"));
  OwnType("T ::= RELATIVE-OID").check(R"("8571.3.2")", Encoding::der, hex("0D04 C27B0302"));
  OwnType("T ::= BMPString").check("\"\u00e9\"", Encoding::der, hex("1E02 00E9"));
  OwnType("T ::= UniversalString").check("\"\U0001F600\"", Encoding::uper, hex("01 0001F600"));
  OwnType("T ::= BIT STRING { a (0), b (2) }")
      .check(R"({"value": "A0", "length": 8})", Encoding::der, hex("0302 05A0"));
  OwnType("T ::= INTEGER")
      .check("18446744073709551616", Encoding::der, hex("0209 01 0000000000000000"));
  OwnType("T ::= SEQUENCE { a ANY }", "EXPLICIT")
      .check(R"({"a": "020105"})", Encoding::der, hex("3003 020105"));
  OwnType("T ::= OCTET STRING").check(R"("0a1b")", Encoding::cxer, bytes_of("<T>0A1B</T>"));
}

// X.691, 11.9.3.3: nothing follows a length of zero, and so no padding either.
BOOST_AUTO_TEST_CASE(aligned_per_pads_after_any_length) {
  const OwnType type("T ::= SEQUENCE { s OCTET STRING (SIZE (0..3)), b BOOLEAN }");
  type.check(R"({"s": "", "b": true})", Encoding::aper, bits("00 000000 1"));
  type.check(R"({"s": "FF", "b": true})", Encoding::aper, bits("01 000000 11111111 1"));
}

BOOST_AUTO_TEST_CASE(constraints_hold_with_their_place) {
  const OwnType type(
      R"(T ::= SEQUENCE OF SEQUENCE { a INTEGER (1 | 3), b IA5String (FROM ("xy")) OPTIONAL })");
  BOOST_TEST(
      is(type.refusal(hex("3005 3003 800102"), Encoding::der), "malformed", "byte 4: [0].a", "2"));
  BOOST_TEST(
      is(type.refusal(bits("00000001 0 01"), Encoding::uper), "malformed", "byte 1: [0].a", "2"));
  BOOST_TEST(is(type.refusal(bytes_of(R"([{"a": 1, "b": "z"}])"), Encoding::jer), "malformed",
                "line 1: [0].b"));
}

BOOST_AUTO_TEST_CASE(recursion_has_a_limit) {
  const OwnType type("T ::= SEQUENCE { next T OPTIONAL }");
  BOOST_TEST(findings(bits(std::string(99, '1') + "0"), type.from(Encoding::uper)) == Names{});
  BOOST_TEST(type.refusal(bits(std::string(100, '1') + "0"), Encoding::uper).code() ==
             "max-nesting");
}

BOOST_AUTO_TEST_CASE(instructions_give_a_layout) {
  const OwnType type(
      "T ::= SEQUENCE { count INTEGER (0..255), items [COUNT-IN T.count] SEQUENCE OF INTEGER "
      "(0..65535) }");
  type.check(R"({"count": 2, "items": [1, 258]})", Encoding::standard, hex("02 0001 0102"));
  const Bytes edited = bytes_of(R"({"count": 2, "items": [7]})");
  BOOST_TEST(type.refusal(edited, Encoding::jer).code() == "derived-member");
  ReadOptions options = type.from(Encoding::jer);
  options.recompute = true;
  BOOST_TEST(recoded(edited, {Kind::custom}, options) == hex("01 0007"));
}

BOOST_AUTO_TEST_CASE(a_faulty_module_is_refused_with_file_and_line) {
  for (const auto& [text, words] : std::vector<std::pair<std::string, std::string>>{
           {"T ::= SEQUENCE { a Unheard }", "Unheard"},
           {"T ::= SEQUENCE { a [0] NULL OPTIONAL, b [0] NULL }", "tag"},
           {"T ::= SEQUENCE { a NULL, a NULL }", "a"},
           {"T ::= INTEGER (5..1)", "no value"},
           {"T ::= SEQUENCE { a INTEGER (0..3) DEFAULT 4 }", "its DEFAULT is no value"},
           {"T ::= T", "T"},
           {"C ::= DATE", "DATE"},
           {"T ::= SEQUENCE {{", "found"}}) {
    const Error error = error_of([source = text] { schema_of(source); });
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(error.cause().starts_with("Test.asn:2:"), error.what());
    BOOST_TEST(is(error, text.starts_with("C ") ? "unsupported" : "malformed", "", words));
  }
}

BOOST_AUTO_TEST_CASE(every_everyday_value_survives_every_encoding) {
  const Schema schema = everyday_schema();
  for (const std::string& name : schema.types()) {
    const glue::RecordType& type = SchemaAccess::types(schema).of_type(name);
    std::vector<interop::Case> cases = interop::seeded_cases(type, 1, 25);
    std::ranges::move(interop::derive_suite(type, 1).hard, std::back_inserter(cases));
    for (interop::Case& one : cases) {
      const Bytes der = runtime::encode(type.type(), one.value, Encoding::der);
      for (const Encoding encoding : type.encodings()) {
        // XML has no form for some characters.
        if (runtime::codec_for(type.type(), encoding).is_text &&
            (one.is_large || !interop::try_encode(type.type(), one.value, encoding))) {
          continue;
        }
        BOOST_TEST_INFO_SCOPE(name << " " << one.name << " " << name_of(encoding));
        Warnings warnings;
        BOOST_TEST(transcode(runtime::encode(type.type(), one.value, encoding),
                             {Kind::custom, Encoding::der}, warnings,
                             {.encoding = encoding, .schema = schema, .type = name}) == der);
        BOOST_TEST(warnings.empty());
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

// What `compat` says of each sort of change.

#include <algorithm>

#include "asn1/runtime/value/projection.hpp"
#include "interop/cases.hpp"
#include "pipeline/source.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

const char* const original_module = R"(T ::= SEQUENCE {
  level [0] INTEGER (0..100),
  open [1] INTEGER (0..7, ...) OPTIONAL,
  mode [2] ENUMERATED { off (0), on (1), ... },
  name [3] IA5String (SIZE (1..4)) OPTIONAL,
  pick [4] CHOICE { yes [0] BOOLEAN, count [1] INTEGER (0..3), ... },
  list [5] SEQUENCE (SIZE (0..2)) OF OCTET STRING (SIZE (1)),
  step [6] INTEGER (0..3) DEFAULT 1,
  last [7] BOOLEAN,
  ... })";

Schema mutated(std::string_view old_text, std::string_view new_text) {
  return schema_of(text_of(replaced(bytes_of(original_module), old_text, new_text)), "IMPLICIT");
}

EncodingEffect effect_on(const std::vector<EncodingEffect>& effects, Encoding encoding) {
  return *std::ranges::find(effects, encoding, &EncodingEffect::encoding);
}

// Values are compared in JER, where a member's name is part of them.
bool some_value_breaks(const Schema& writer, const Schema& reader, Encoding encoding) {
  const glue::RecordType& written = SchemaAccess::types(writer).of_type("T");
  const runtime::Type& read = SchemaAccess::types(reader).of_type("T").type();
  std::vector<interop::Case> cases = interop::seeded_cases(written, 9, 150);
  std::ranges::move(interop::derive_suite(written, 9).hard, std::back_inserter(cases));
  return std::ranges::any_of(cases, [&](interop::Case& one) {
    const Bytes bytes = runtime::encode(written.type(), one.value, encoding);
    try {
      Diagnostics skipped;
      runtime::Value value =
          runtime::decode({read, encoding, bytes, interop::case_limits}, &skipped);
      const bool has_skipped = std::ranges::count(skipped, "unknown-member", &Diagnostic::code) +
                                   std::ranges::count(skipped, "unknown-value", &Diagnostic::code) >
                               0;
      return !has_skipped && runtime::encode(read, value, Encoding::jer) !=
                                 runtime::encode(written.type(), one.value, Encoding::jer);
    } catch (const Error&) {
      return true;
    }
  });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(compatibility_test)

BOOST_AUTO_TEST_CASE(a_member_that_came_alone_does_not_fit_a_group) {
  const Schema apart = schema_of("T ::= SEQUENCE { ..., a NULL, b NULL OPTIONAL }");
  const Schema together = schema_of("T ::= SEQUENCE { ..., [[ a NULL, b NULL OPTIONAL ]] }");
  const SchemaComparison comparison = compare_schemas(apart, together);
  for (const Encoding encoding : {Encoding::der, Encoding::xer, Encoding::jer}) {
    BOOST_TEST_INFO_SCOPE(name_of(encoding));
    BOOST_TEST((effect_on(comparison.effects, encoding).old_data == Readability::broken));
    BOOST_TEST((effect_on(comparison.effects, encoding).new_data == Readability::same));
  }
}

BOOST_AUTO_TEST_CASE(which_encodings_a_change_breaks) {
  const Schema before = schema_of(original_module, "IMPLICIT");
  const auto broken = [&](std::string_view old_text, std::string_view new_text) {
    const SchemaComparison comparison = compare_schemas(before, mutated(old_text, new_text));
    Names names;
    for (const Encoding encoding : {Encoding::uper, Encoding::der, Encoding::xer}) {
      if (effect_on(comparison.effects, encoding).old_data == Readability::same) continue;
      names.emplace_back(name_of(encoding));
      BOOST_TEST(!effect_on(comparison.changes.at(0).effects, encoding).old_example.empty());
    }
    return names;
  };
  BOOST_TEST(broken("\n  ... }", "..., more [8] NULL OPTIONAL }") == Names{});
  BOOST_TEST(broken("0..100", "0..200") == Names{"uper"});
  BOOST_TEST(broken("level", "height") == Names{"xer"});
  BOOST_TEST(broken("last [7]", "last [9]") == Names{"der"});
  BOOST_TEST(compare_schemas({}, {}).changes.empty());
}

BOOST_AUTO_TEST_CASE(verdicts_agree_with_an_exchange_of_values) {
  const Schema before = schema_of(original_module, "IMPLICIT");
  const std::vector<std::pair<std::string, std::string>> mutations{
      {"0..100", "0..127"},
      {"0..100", "0..128"},
      {"0..100", "1..100"},
      {"0..100", "-1..100"},
      {"0..100", "0..100, ..."},
      {"0..7, ...", "0..15, ..."},
      {"0..7, ...", "0..7, ..., 8..20"},
      {"0..7, ...", "0..7"},
      {"on (1), ...", "on (1), ..., auto (2)"},
      {"on (1), ...", "on (1), auto (2), ..."},
      {"on (1)", "on (5)"},
      {"off (0), on (1)", "off (1), on (0)"},
      {"(1..4)) OPTIONAL", "(1..4))"},
      {"1..4", "1..3"},
      {"1..4", "1..9"},
      {"IA5String", "VisibleString"},
      {"IA5String", "UTF8String"},
      {"(0..3), ... }", "(0..3), ..., none [2] NULL }"},
      {"(0..3), ... }", "(0..3), none [2] NULL, ... }"},
      {"yes [0]", "yes [3]"},
      {"0..2", "0..3"},
      {"0..2", "0..4"},
      {"SIZE (1))", "SIZE (1..2))"},
      {"DEFAULT 1", "DEFAULT 2"},
      {"last [7] BOOLEAN", "last [7] BOOLEAN OPTIONAL"},
      {"last [7] BOOLEAN", "last [7] EXPLICIT BOOLEAN"},
      {"last [7] BOOLEAN", "last [7] INTEGER (0..1)"},
      {"BOOLEAN,\n  ...", "BOOLEAN, more [8] BOOLEAN OPTIONAL, ..."},
      {"BOOLEAN,\n  ...", "BOOLEAN, more [8] BOOLEAN, ..."},
      {"BOOLEAN,\n  ...", "BOOLEAN, ..., more [8] BOOLEAN OPTIONAL"},
      {"BOOLEAN,\n  ...", "BOOLEAN"},
      {"name [3] IA5String (SIZE (1..4)) OPTIONAL,", ""}};
  for (const auto& [old_text, new_text] : mutations) {
    const Schema after = mutated(old_text, new_text);
    const SchemaComparison comparison = compare_schemas(before, after);
    for (const Encoding encoding :
         {Encoding::uper, Encoding::aper, Encoding::der, Encoding::xer, Encoding::jer}) {
      BOOST_TEST_INFO_SCOPE(old_text << " to " << new_text << " in " << name_of(encoding));
      const EncodingEffect effect = effect_on(comparison.effects, encoding);
      // Text may leave out a member that is at its default, though ours never does.
      if (old_text == "DEFAULT 1" && (encoding == Encoding::xer || encoding == Encoding::jer)) {
        BOOST_TEST(effect.old_data == Readability::broken);
        continue;
      }
      BOOST_TEST(
          (effect.old_data == Readability::broken) == some_value_breaks(before, after, encoding),
          "old data");
      BOOST_TEST(
          (effect.new_data == Readability::broken) == some_value_breaks(after, before, encoding),
          "new data");
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

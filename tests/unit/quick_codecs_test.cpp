// The quick codecs must agree with the general ones: on bytes, on values, and in taking nothing
// that those refuse.

#include <random>

#include "asn1/runtime/quick/quick.hpp"
#include "asn1/runtime/quick/value_store.hpp"
#include "asn1/runtime/value/random.hpp"
#include "pipeline/source.hpp"
#include "tests/unit/random_module.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

// Returns whether the quick reader took them.
bool check_quick_reading(const runtime::Type& type, const Bytes& bytes, Encoding encoding) {
  const Limits limits;
  runtime::Value value(type.root());
  if (!type.quick().read(encoding, bytes, limits, runtime::ValueStore(value.arena), value.root())) {
    return false;
  }
  const runtime::Trace general = runtime::trace({type, encoding, bytes, limits});
  BOOST_TEST_REQUIRE((general.has_value && general.faults.empty()));
  BOOST_TEST(runtime::same_value(value, general.value));
  return true;
}

struct Tally {
  std::size_t values = 0;
  std::size_t written = 0;
  std::size_t read = 0;
  std::size_t read_though_damaged = 0;
};

void check_value(const runtime::Type& type, runtime::Value& value, Encoding encoding,
                 std::mt19937& random, Tally& tally) {
  constexpr std::size_t largest_to_damage = 300;
  const Bytes bytes = runtime::codec_for(type, encoding).write(type, value);
  const auto quick =
      type.quick().write(encoding, runtime::ValueStore(value, encoding), value.root());
  if (quick) BOOST_TEST((*quick == bytes));
  ++tally.values;
  tally.written += quick ? 1 : 0;
  tally.read += check_quick_reading(type, bytes, encoding) ? 1 : 0;
  for (int round = 0; round < 30 && bytes.size() <= largest_to_damage; ++round) {
    Bytes damaged = bytes;
    damaged[random() % damaged.size()] ^= static_cast<std::uint8_t>(1U << random() % 8);
    if (round % 10 == 0) damaged.resize(random() % (damaged.size() + 2));
    tally.read_though_damaged += check_quick_reading(type, damaged, encoding) ? 1 : 0;
  }
}

Tally check_types(const std::vector<Schema>& schemas, int rounds) {
  std::mt19937 random(1);
  runtime::RandomValues values(1);
  Tally tally;
  for (const Schema& schema : schemas) {
    const runtime::Schema& types = SchemaAccess::types(schema).schema();
    BOOST_TEST_INFO_SCOPE(types.tables().modules.front().text);
    for (const runtime::Definition& definition : types.tables().definitions) {
      if (definition.has_layout || definition.module.starts_with("Signature")) continue;
      const runtime::Type& type = types.type(definition);
      for (int round = 0; round < rounds; ++round) {
        std::optional<runtime::Value> value = values.next(type);
        BOOST_TEST_INFO_SCOPE(definition.type.name << ", value " << round);
        if (!value) continue;
        for (const Encoding encoding : {Encoding::uper, Encoding::der}) {
          check_value(type, *value, encoding, random, tally);
        }
      }
    }
  }
  return tally;
}

// They would also agree by giving up every time.
void check_share_taken(const Tally& tally, std::size_t percent) {
  BOOST_TEST(100 * tally.written > percent * tally.values);
  BOOST_TEST(100 * tally.read > percent * tally.values);
  BOOST_TEST(tally.read_though_damaged > tally.values);
}

constexpr const char* object_sets = R"(
  C ::= CLASS { &id INTEGER (0..7) UNIQUE, &T OPTIONAL }
  Pair ::= SEQUENCE { a INTEGER (0..7), b BOOLEAN OPTIONAL }
  Known C ::= { { &id 1, &T Pair } | { &id 2, &T NULL } | { &id 3, &T Pair (WITH COMPONENTS { a (1..3) }) }, ... }
  Names TYPE-IDENTIFIER ::= { { Pair IDENTIFIED BY { 1 2 3 } } | { BOOLEAN IDENTIFIED BY { 1 2 4 } } }
  Open ::= SEQUENCE { id C.&id ({Known}), content C.&T ({Known}{@id}) }
)";

}  // namespace

BOOST_AUTO_TEST_SUITE(quick_codecs_test)

BOOST_AUTO_TEST_CASE(they_agree_with_the_general_codecs) {
  Diagnostics unheard;
  const Schema awkward = Schema::compile({TESTS_FOLDER "/programs/Awkward.asn"}, unheard);
  check_share_taken(check_types({Schema(), everyday_schema(), awkward}, 25), 80);
}

BOOST_AUTO_TEST_CASE(they_take_open_types_and_inner_constraints) {
  const std::string types = object_sets + std::string(R"(
    Named ::= SEQUENCE { id TYPE-IDENTIFIER.&id ({Names}), all SET OF TYPE-IDENTIFIER.&Type ({Names}{@id}) }
    Outer ::= SEQUENCE { head SEQUENCE { id C.&id ({Known}) }, body CHOICE { one [0] C.&T ({Known}{@head.id}) } }
    Preset ::= SEQUENCE { id [0] C.&id ({Known}) DEFAULT 1, ..., content [1] C.&T ({Known}{@id}) OPTIONAL }
    Sealed ::= SEQUENCE { id C.&id ({Known}), content OCTET STRING (CONTAINING C.&T ({Known}{@id})) }
    Twice ::= OCTET STRING (CONTAINING OCTET STRING (CONTAINING Open))
    Few ::= [1] EXPLICIT SEQUENCE (WITH COMPONENT (WITH COMPONENTS { ..., b PRESENT })) OF Pair
    Wide ::= SEQUENCE { a [0] INTEGER (0..7) OPTIONAL, b [1] INTEGER (-4..3) DEFAULT 1, ...,
                        c [2] INTEGER (0..7), [[ d [3] INTEGER (0..7) ]] }
    Ranged ::= Wide (WITH COMPONENTS { ..., a (2..5), c (1..6) (3..7) PRESENT })
    Bare ::= Wide (WITH COMPONENTS { ..., a ABSENT })
    Gapped ::= Wide (WITH COMPONENTS { ..., a (1 | 5..6) })
    Usual ::= Wide (WITH COMPONENTS { ..., b ABSENT })
    Added ::= Wide (WITH COMPONENTS { ..., d (2..5) })
    Either ::= CHOICE { word IA5String ("on" | "off"), pair Pair (WITH COMPONENTS { a (2), b ABSENT }) }
  )");
  check_share_taken(check_types({schema_of(types), schema_of(types, "EXPLICIT")}, 25), 95);
}

BOOST_AUTO_TEST_CASE(they_agree_where_an_identifier_is_hard_to_find) {
  const std::string types = object_sets + std::string(R"(
    Late ::= SEQUENCE { content C.&T ({Known}{@id}), id C.&id ({Known}) }
    Grouped ::= SEQUENCE { ..., [[ content C.&T ({Known}{@id}) ]], id C.&id ({Known}) }
    Perhaps ::= SEQUENCE { id C.&id ({Known}) OPTIONAL, content C.&T ({Known}{@id}) }
    Sorted ::= SET { id [1] C.&id ({Known}), content [0] C.&T ({Known}{@id}) }
    Bits ::= BIT STRING (CONTAINING Pair)
    Short ::= OCTET STRING (SIZE (1..20)) (CONTAINING Pair)
  )");
  check_share_taken(check_types({schema_of(types)}, 25), 30);
}

BOOST_AUTO_TEST_CASE(they_agree_on_random_modules) {
  const std::size_t count = BIOCODEC_IS_SANITIZED ? 20 : 200;
  std::vector<Schema> schemas;
  for (std::uint64_t seed = 0; schemas.size() < count; ++seed) {
    RandomModule module(seed, {});
    try {
      schemas.push_back(schema_of(module.text(), module.tagging()));
    } catch (const Error&) {
      continue;  // Such as two members with one tag.
    }
  }
  check_share_taken(check_types(schemas, 4), 70);
}

BOOST_AUTO_TEST_CASE(bytes_of_an_unknown_type_do_not_slip_into_another_encoding) {
  const ReadOptions options{
      .encoding = Encoding::der, .schema = schema_of(object_sets), .type = "Open"};
  const Bytes unknown = hex("3007 800107 A1020500");
  BOOST_TEST((recoded(unknown, {Kind::custom, Encoding::der}, options) == unknown));
  BOOST_TEST(error_of([&] {
               recoded(unknown, {Kind::custom, Encoding::uper}, options);
             }).code() == "unknown-content");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

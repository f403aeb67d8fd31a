// The quick codecs must agree with the general ones: on bytes, on values, and in taking nothing
// that those refuse.

#include <random>

#include "asn1/runtime/quick/quick.hpp"
#include "asn1/runtime/quick/value_store.hpp"
#include "asn1/runtime/value/random.hpp"
#include "pipeline/source.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

// Returns whether the quick reader took them.
bool check_quick_reading(const runtime::Type& type, const Bytes& bytes, Encoding encoding) {
  const Limits limits;
  runtime::Value value(type.root());
  if (!type.quick().read(encoding, bytes, limits, runtime::ValueStore(&value.arena),
                         value.root())) {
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
  const auto quick = type.quick().write(encoding, runtime::ValueStore(nullptr), value.root());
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

}  // namespace

BOOST_AUTO_TEST_SUITE(quick_codecs_test)

BOOST_AUTO_TEST_CASE(they_agree_with_the_general_codecs) {
  Diagnostics unheard;
  std::mt19937 random(1);
  runtime::RandomValues values(1);
  Tally tally;
  for (const Schema& schema : {Schema(), everyday_schema(),
                               Schema::compile({TESTS_FOLDER "/programs/Awkward.asn"}, unheard)}) {
    const runtime::Schema& types = SchemaAccess::types(schema).schema();
    for (const runtime::Definition& definition : types.tables().definitions) {
      if (definition.has_layout || definition.module.starts_with("Signature")) continue;
      const runtime::Type& type = types.type(definition);
      for (int round = 0; round < 25; ++round) {
        std::optional<runtime::Value> value = values.next(type);
        BOOST_TEST_INFO_SCOPE(definition.type.name << ", value " << round);
        if (!value) continue;
        for (const Encoding encoding : {Encoding::uper, Encoding::der}) {
          check_value(type, *value, encoding, random, tally);
        }
      }
    }
  }
  // They would also agree by giving up every time.
  BOOST_TEST(tally.written > tally.values * 8 / 10);
  BOOST_TEST(tally.read > tally.values * 8 / 10);
  BOOST_TEST(tally.read_though_damaged > tally.values);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

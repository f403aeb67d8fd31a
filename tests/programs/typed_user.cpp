// A user's program on the C++ types of tests/programs/Awkward.asn. Expected bytes are worked out
// from X.690 and X.691. With a file of vectors as its argument, it also takes each through every
// encoding.

#define BOOST_TEST_MODULE typed_user
#include <boost/test/unit_test.hpp>
#include <fstream>
#include <functional>
#include <map>

#include "Awkward.hpp"
#include "Awkward_Twin.hpp"

namespace {

using namespace Awkward;
using biocodec::BitString;
using biocodec::Bytes;
using biocodec::decode;
using biocodec::encode;
using enum biocodec::Encoding;

constexpr std::array all_encodings{standard, uper, aper, der, xer, cxer, jer};

Bytes bytes_of(std::string_view text) { return {text.begin(), text.end()}; }

template <class T>
void check_round_trip(const T& value) {
  for (const biocodec::Encoding encoding : all_encodings) {
    BOOST_TEST_INFO(typeid(T).name() << " in encoding " << static_cast<int>(encoding));
    BOOST_TEST((decode<T>(encode(value, encoding), encoding) == value));
  }
}

template <class T>
void check_refusal(const T& value, std::string_view path) {
  for (const biocodec::Encoding encoding : all_encodings) {
    BOOST_TEST_INFO_SCOPE(path << " in encoding " << static_cast<int>(encoding));
    try {
      encode(value, encoding);
      BOOST_ERROR("it is not refused");
    } catch (const biocodec::Error& error) {
      BOOST_TEST(error.code() == "unrepresentable");
      BOOST_TEST(error.place().path == path);
    }
  }
}

Bytes next_vector(std::istream& in) {
  char mark = 0;
  std::size_t size = 0;
  std::string digits;
  in >> mark >> size;
  if (size > 0) in >> digits;
  Bytes bytes;
  for (std::size_t k = 0; k < size; ++k) {
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(digits.substr(2 * k, 2), nullptr, 16)));
  }
  return bytes;
}

template <class T>
void check_vector(const Bytes& in_der, const Bytes& in_uper, const Bytes& in_xer) {
  const T value = decode<T>(in_der, der);
  BOOST_TEST((decode<T>(in_uper, uper) == value));
  BOOST_TEST((decode<T>(in_xer, xer) == value));
  BOOST_TEST((encode(value, der) == in_der));
  BOOST_TEST((encode(value, uper) == in_uper));
  BOOST_TEST((encode(value, xer) == in_xer));
}

}  // namespace

static_assert(std::is_aggregate_v<Point> && std::is_same_v<decltype(Point::x), std::int8_t> &&
              std::is_same_v<decltype(Point::y), std::int16_t>);
static_assert(std::is_same_v<decltype(Numbers::full), std::uint64_t> &&
              std::is_same_v<decltype(Numbers::free), biocodec::Integer>);
static_assert(most == 16 && EOF_all == 255 && Flags_last == 9 && half == 0.5);
static_assert(static_cast<int>(Numbers_odd::v) == 1, "X.680, 20.3");

BOOST_AUTO_TEST_CASE(constants_and_defaults) {
  BOOST_TEST(huge.to_string() == "123456789012345678901234567890");
  BOOST_TEST(std::string(greeting) == "a \"b\"\xC3\xA9?\?/");
  BOOST_TEST(std::string(below_arc) == "1.2.840.113549");
  BOOST_TEST((origin == Point{.x = 0, .y = -1}));
  const Defaults defaults;
  BOOST_TEST((defaults.point == Point{.x = 1, .y = 2, .label = "p"}));
  BOOST_TEST((defaults.words == std::vector<std::string>{"a", "b"}));
  BOOST_TEST(defaults.shape.get(Shape::side) == 2);
  BOOST_TEST(defaults.flags.test(Flags_write));
  BOOST_TEST((encode(defaults, der) == Bytes{0x30, 0x00}));
  // What the default has, and this value has not, must not show through.
  check_round_trip(
      Defaults{.point = {.y = 3}, .list = {}, .shape = {Shape::radius, 2}, .yes = false});
}

BOOST_AUTO_TEST_CASE(bytes_as_the_standards_have_them) {
  // Two presence bits, then 2 + 129 in nine bits.
  BOOST_TEST((encode(Point{.y = 2}, uper) == Bytes{0b0001'0000, 0b0110'0000}));
  BOOST_TEST((encode(Point{.y = 2}, der) == Bytes{0x30, 0x03, 0x81, 0x01, 0x02}));
  BOOST_TEST((encode(Wrapped{.y = 2}, der) ==
              Bytes{0x7F, 0x28, 0x09, 0xFF, 0x81, 0x48, 0x05, 0x30, 0x03, 0x81, 0x01, 0x02}));
  BOOST_TEST((encode(Alias{.y = 2}, cxer) == bytes_of("<Alias><x>1</x><y>2</y></Alias>")));
  BOOST_TEST((encode(Shape{Shape::side, 3}, der) == Bytes{0x81, 0x01, 0x03}));
  BOOST_TEST((encode(Awkward_Twin::types::Point, 3, der) == Bytes{0x42, 0x01, 0x03}));
  BOOST_TEST(decode(types::EOF_, Bytes{0xFF}, uper) == EOF_all);
}

BOOST_AUTO_TEST_CASE(recursion_and_choices) {
  check_round_trip(Tree{.children = {Tree{}, Tree{.next = Tree{}}}});
  const Filter present{Filter::present, "cn"};
  const Filter filter{Filter::and_, {present, Filter{Filter::not_, present}}};
  BOOST_TEST((decode<Filter>(encode(filter, uper), uper) == filter));
  BOOST_TEST(filter.get(Filter::and_)[1].get(Filter::not_)->holds(Filter::present));
  BOOST_TEST(filter.get_if(Filter::present) == nullptr);
  BOOST_TEST((Shape{Shape::radius, 3} != Shape{Shape::side, 3}));
}

BOOST_AUTO_TEST_CASE(a_broken_constraint_has_its_path) {
  check_refusal(Point{.y = 128}, "y");
  check_refusal(Point{.label = "\xC3\xA9"}, "label");
  check_refusal(Points{}, "");
  check_refusal(Points{{}, {.y = -130}}, "[1].y");
  check_refusal(Names{.errno_ = 17}, "errno");
  check_refusal(Names{.delete_ = static_cast<Names_delete>(9)}, "delete");
  check_refusal(Shape{Shape::corner, {.y = 200}}, "corner.y");
  check_refusal(Shape{Shape::unknown_extension}, "");
  check_refusal(Versions{.spare = 5}, "");  // Its group lacks `needed`.
  check_refusal(Filter{Filter::not_}, "not");
  check_refusal(Defaults{.id = "1.x"}, "id");
  BOOST_CHECK_EXCEPTION(
      decode<Point>(Bytes{0x30, 0x04, 0x81, 0x02, 0x00, 0x80}, der), biocodec::Error,
      [](const auto& error) { return error.place().path == "y" && error.place().offset == 2U; });
}

BOOST_AUTO_TEST_CASE(what_a_later_edition_has_added) {
  biocodec::Diagnostics warnings;
  BOOST_TEST(
      decode<Shape>(Bytes{0x89, 0x01, 0x00}, der, &warnings).holds(Shape::unknown_extension));
  // The extension bit, the index 5, and an open type of one byte.
  BOOST_TEST(
      decode<Shape>(Bytes{0x85, 0x01, 0x00}, uper, &warnings).holds(Shape::unknown_extension));
  BOOST_TEST(
      decode<Shape>(bytes_of(R"({"later": 1})"), jer, &warnings).holds(Shape::unknown_extension));
  BOOST_TEST(decode<Shape>(bytes_of("<Shape><later/></Shape>"), xer, &warnings)
                 .holds(Shape::unknown_extension));
  BOOST_TEST((decode<Level>(Bytes{0x0A, 0x01, 0x07}, der, &warnings) == Level::unknown_extension));
  BOOST_TEST((decode<Level>(Bytes{0x83}, uper, &warnings) == Level::unknown_extension));
  BOOST_TEST((decode<Versions>(Bytes{0x30, 0x05, 0x80, 0x01, 0xFF, 0x89, 0x00}, der, &warnings) ==
              Versions{.first = true}));
  BOOST_TEST(warnings.size() == 7U);
  BOOST_TEST(warnings.front().code == "unknown-value");
  BOOST_TEST(warnings.back().code == "unknown-member");
  check_refusal(Level::unknown_extension, "");
}

BOOST_AUTO_TEST_CASE(a_real_that_no_double_holds_draws_a_warning) {
  biocodec::Diagnostics warnings;
  BOOST_TEST(
      *decode<Rare>(bytes_of(R"({"real": 0.12345678901234567890123})"), jer, &warnings).real ==
      0.12345678901234568);
  BOOST_TEST_REQUIRE(warnings.size() == 1U);
  BOOST_TEST(warnings[0].code == "real-rounded");
  BOOST_TEST(warnings[0].place.path == "real");
}

BOOST_AUTO_TEST_CASE(integers_and_bits) {
  BOOST_TEST(biocodec::Integer(UINT64_MAX).to_string() == "18446744073709551615");
  BOOST_TEST((biocodec::Integer("-5") < 4 && huge > INT64_MAX && !huge.to_int64()));
  BOOST_TEST(BitString("01").set(9).to_string() == "0100000001");
  BOOST_TEST((BitString(Bytes{0xFF}, 3) == BitString("111")));
  BOOST_CHECK_THROW(BitString("012"), biocodec::Error);
}

// The C codec's vectors: the ends of every range, as the general codecs have written them.
BOOST_AUTO_TEST_CASE(every_edge_of_every_type) {
  const std::map<std::string, std::function<void(const Bytes&, const Bytes&, const Bytes&)>> checks{
      {"Awkward.Names", check_vector<Names>},       {"Awkward.Numbers", check_vector<Numbers>},
      {"Awkward.Strings", check_vector<Strings>},   {"Awkward.Rare", check_vector<Rare>},
      {"Awkward.Defaults", check_vector<Defaults>}, {"Awkward.Shuffled", check_vector<Shuffled>},
      {"Awkward.Versions", check_vector<Versions>}, {"Awkward.Unordered", check_vector<Unordered>},
      {"Awkward.Lists", check_vector<Lists>},       {"Awkward.Retagged", check_vector<Retagged>},
      {"Awkward.Tree", check_vector<Tree>},         {"Awkward.Filter", check_vector<Filter>}};
  std::ifstream in(boost::unit_test::framework::master_test_suite().argv[1]);
  std::size_t count = 0;
  for (std::string type, name; in >> type >> name;) {
    const Bytes in_der = next_vector(in);
    const Bytes in_uper = next_vector(in);
    const Bytes in_xer = next_vector(in);
    if (!checks.contains(type)) continue;
    BOOST_TEST_INFO_SCOPE(type << ' ' << name);
    checks.at(type)(in_der, in_uper, in_xer);
    ++count;
  }
  BOOST_TEST(count > 300U);
}

// asn1c's generated codecs, on its patched runtime, are the reference for UPER, DER and XER. The
// first cases show the patches at work; their expected bytes are worked out from X.690 and X.691.

#include <future>

#include "interop/cases.hpp"
#include "tests/fuzz/reference.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

std::optional<Bytes> by_asn1c(ByteView input, Encoding from, Encoding to, Kind kind = Kind::pad) {
  return fuzz::recode_with_asn1c(kind, input, from, to);
}

void check_both_ways(const Bytes& der, const Bytes& uper) {
  BOOST_TEST(by_asn1c(der, Encoding::der, Encoding::uper) == uper);
  BOOST_TEST(by_asn1c(uper, Encoding::uper, Encoding::der) == der);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(asn1c_reference_test)

BOOST_AUTO_TEST_CASE(threads_share_the_codecs) {
  const Bytes der = vector_file("all-fields.der");
  const auto recode = [&] { return by_asn1c(der, Encoding::der, Encoding::uper); };
  auto other = std::async(std::launch::async, recode);
  BOOST_TEST(recode() == vector_file("all-fields.uper"));
  BOOST_TEST(other.get() == vector_file("all-fields.uper"));
}

BOOST_AUTO_TEST_CASE(unknown_extensions_are_skipped) {
  const Bytes uper = bits(
      "0 00000000001 1 0 0000000000000001 0000000000000010"
      "0000001 11 00000001 11111111 00000010 1010101010101010");
  BOOST_TEST(by_asn1c(uper, Encoding::uper, Encoding::der) ==
             hex("7F62 0A AA08 80020001 81020002"));
}

BOOST_AUTO_TEST_CASE(an_empty_extension) {
  BOOST_TEST(by_asn1c(bits("1 00000000000 0000000 1 00000000"), Encoding::uper, Encoding::der) ==
             hex("7F62 00"));
}

BOOST_AUTO_TEST_CASE(a_negative_enumeration) {
  check_both_ways(hex("7F62 03 8001FF"), hex("4000"));
}

BOOST_AUTO_TEST_CASE(whole_fragments) {
  check_both_ways(hex("7F62 824004 87824000") + Bytes(16384, 'U'), [] {
    std::string digits = "0 00000001000 11000001";
    for (int i = 0; i < 16384; ++i) digits += "1010101";
    return bits(digits + "00000000");
  }());
}

BOOST_AUTO_TEST_CASE(a_printable_character_takes_seven_bits) {
  check_both_ways(hex("7F62 03 870141"), bits("0 00000001000 00000001 1000001"));
}

BOOST_AUTO_TEST_CASE(an_empty_integer_is_refused) {
  BOOST_TEST(!by_asn1c(bits("0 00000100000 1 00000000"), Encoding::uper, Encoding::der));
}

BOOST_AUTO_TEST_CASE(a_time_is_written_as_it_is) {
  const Bytes leap_second = with_time("20161231235960Z");
  BOOST_TEST(by_asn1c(leap_second, Encoding::der, Encoding::der) == leap_second);
}

BOOST_AUTO_TEST_CASE(seeded_values_give_the_same_bytes) {
  for (const Kind kind : all_kinds()) {
    const glue::RecordType& type = glue::built_in_type(kind);
    for (interop::Case& one : interop::seeded_cases(type, 11, 60)) {
      BOOST_TEST_INFO_SCOPE(type.name() << " " << one.name);
      const auto ours = [&](Encoding encoding) {
        return interop::try_encode(type.type(), one.value, encoding).value_or(Bytes());
      };
      for (const Encoding from : {Encoding::uper, Encoding::der, Encoding::xer}) {
        // For asn1c, two of this module's types have other names, which XER shows.
        if (kind == Kind::pad_39794 && from == Encoding::xer) continue;
        for (const Encoding to : {Encoding::uper, Encoding::der}) {
          BOOST_TEST(by_asn1c(ours(from), from, to, kind) == ours(to));
        }
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

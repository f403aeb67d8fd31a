// The public glue: standard bytes, asn1c's struct, each of asn1c's encodings, the struct again, and
// the same bytes.

#include <CompactSignatureSignBlock.h>
#include <CompressedSignatureSignBlock.h>
#include <Full2007SignatureSignBlock.h>
#include <FullSignatureSignBlock.h>
#include <PADData.h>
#include <PADDataBlock.h>
#include <SignatureSignDynamicBlock.h>

#include "biocodec/c_structs.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

int append_to_bytes(const void* bytes, std::size_t size, void* out) {
  std::copy_n(static_cast<const std::uint8_t*>(bytes), size,
              std::back_inserter(*static_cast<Bytes*>(out)));
  return 0;
}

template <class Struct>
void check_way_through_asn1c(const Bytes& standard, asn_TYPE_descriptor_t& type) {
  BOOST_TEST_INFO_SCOPE(type.name);
  const OwnedStruct<Struct> record = decode_struct<Struct>(standard);
  Bytes der;
  Bytes uper;
  Bytes xer;
  BOOST_TEST(der_encode(&type, record.get(), append_to_bytes, &der).encoded > 0);
  BOOST_TEST(uper_encode(&type, record.get(), append_to_bytes, &uper).encoded > 0);
  BOOST_TEST(xer_encode(&type, record.get(), XER_F_BASIC, append_to_bytes, &xer).encoded > 0);
  const auto check = [&](auto decoder, const Bytes& bytes) {
    void* again = nullptr;
    const asn_dec_rval_t result = decoder(nullptr, &type, &again, bytes.data(), bytes.size());
    const OwnedStruct<Struct> owned(static_cast<Struct*>(again));
    BOOST_TEST_REQUIRE(result.code == RC_OK);
    BOOST_TEST(encode_struct(*owned) == standard);
  };
  check(ber_decode, der);
  check(uper_decode_complete, uper);
  check(xer_decode, xer);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(c_structs_test)

// printed_examples_test holds d1.sdi, d2.compact and b1.der to the standards' text.
BOOST_AUTO_TEST_CASE(the_printed_examples_and_every_kind_come_back) {
  const Bytes d1 = vector_file("d1.sdi");
  check_way_through_asn1c<FullSignatureSignBlock>(d1, asn_DEF_FullSignatureSignBlock);
  check_way_through_asn1c<CompactSignatureSignBlock>(vector_file("d2.compact"),
                                                     asn_DEF_CompactSignatureSignBlock);
  check_way_through_asn1c<PADData>(vector_file("b1.der"), asn_DEF_PADData);
  check_way_through_asn1c<PADData>(vector_file("all-fields.der"), asn_DEF_PADData);
  check_way_through_asn1c<CompactSignatureSignBlock>(vector_file("extended.compact"),
                                                     asn_DEF_CompactSignatureSignBlock);
  check_way_through_asn1c<CompressedSignatureSignBlock>(vector_file("d1-gzip.scd"),
                                                        asn_DEF_CompressedSignatureSignBlock);
  check_way_through_asn1c<SignatureSignDynamicBlock>(vector_file("d1-m3.spd"),
                                                     asn_DEF_SignatureSignDynamicBlock);
  check_way_through_asn1c<Full2007SignatureSignBlock>(encode(ramp(5, Kind::full_2007)),
                                                      asn_DEF_Full2007SignatureSignBlock);
  check_way_through_asn1c<PADDataBlock>(recoded(vector_file("all-fields.der"), {Kind::pad_39794}),
                                        asn_DEF_PADDataBlock);
}

BOOST_AUTO_TEST_CASE(the_values_of_example_b2_go_through_xml) {
  const Bytes xml = encode_struct(*decode_struct<PADData>(vector_file("b1.der")), Encoding::xml);
  BOOST_TEST(mentions(text_of(xml), "<PADDecision>NoAttack</PADDecision>"));
  BOOST_TEST(mentions(text_of(xml), "<Score>9</Score>"));
  BOOST_TEST(encode_struct(*decode_struct<PADData>(xml, Encoding::xml)) == vector_file("b1.der"));
}

BOOST_AUTO_TEST_CASE(a_faulty_struct_is_refused_with_its_path) {
  long decision = 7;
  const PADData pad{.padDecision = &decision};
  BOOST_TEST(is(error_of([&] { encode_struct(pad); }), "unrepresentable", "padDecision", "7"));

  const auto full = decode_struct<FullSignatureSignBlock>(vector_file("d1.sdi"));
  auto& samples = full->representations.list.array[0]->samplePoints.list;
  *samples.array[2]->x = 40000;
  BOOST_TEST(is(error_of([&] { encode_struct(*full); }), "unrepresentable",
                "representations[0].samplePoints[2].x", "40000"));
  auto* const sample = std::exchange(samples.array[1], nullptr);
  BOOST_TEST(is(error_of([&] { encode_struct(*full); }), "unrepresentable",
                "representations[0].samplePoints[1]"));
  samples.array[1] = sample;
  BOOST_TEST(is(error_of([] { encode_struct(CompactSignatureSignBlock{}); }), "unrepresentable",
                "parameters"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

// Runs asn1c's codecs with nothing of ours around them.

#include "tools/bench/bare_asn1c.hpp"

#include <FullSignatureSignBlock.h>
#include <PADData.h>

#include <cstdlib>
#include <memory>
#include <string>

namespace biocodec::bench {
namespace {

auto decode_with(Encoding encoding, asn_TYPE_descriptor_t& type, const Bytes& bytes) {
  auto* decoder = encoding == Encoding::uper ? uper_decode_complete : ber_decode;
  if (encoding == Encoding::xer) decoder = xer_decode;
  void* value = nullptr;
  if (decoder(nullptr, &type, &value, bytes.data(), bytes.size()).code != RC_OK) std::abort();
  auto free_value = [&type](void* decoded) { ASN_STRUCT_FREE(type, decoded); };
  return std::unique_ptr<void, decltype(free_value)>(value, free_value);
}

int append(const void* data, std::size_t size, void* text) {
  static_cast<std::string*>(text)->append(static_cast<const char*>(data), size);
  return 0;
}

std::size_t encode_with(Encoding encoding, asn_TYPE_descriptor_t& type, void* value) {
  std::string out;
  auto* binary_encoder = encoding == Encoding::uper ? uper_encode : der_encode;
  const asn_enc_rval_t result = encoding == Encoding::xer
                                    ? xer_encode(&type, value, XER_F_BASIC, append, &out)
                                    : binary_encoder(&type, value, append, &out);
  if (result.encoded < 0) std::abort();
  return out.size();
}

}  // namespace

Work asn1c_decode(const Bytes& record, Encoding encoding) {
  return [=] { return decode_with(encoding, asn_DEF_FullSignatureSignBlock, record) ? 1 : 0; };
}

Work asn1c_encode(const Bytes& record, Encoding encoding) {
  const std::shared_ptr<void> value = decode_with(encoding, asn_DEF_FullSignatureSignBlock, record);
  return [=] { return encode_with(encoding, asn_DEF_FullSignatureSignBlock, value.get()); };
}

Work asn1c_decode_pad(const Bytes& der) {
  return [=] { return decode_with(Encoding::der, asn_DEF_PADData, der) ? 1 : 0; };
}

Work asn1c_pad_to_xer(const Bytes& der) {
  return [=] {
    return encode_with(Encoding::xer, asn_DEF_PADData,
                       decode_with(Encoding::der, asn_DEF_PADData, der).get());
  };
}

}  // namespace biocodec::bench

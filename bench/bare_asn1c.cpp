// Compiled twice, each time into a shared library that hides its own copy of asn1c's runtime.

#include "bench/bare_asn1c.hpp"

#include <FullSignatureSignBlock.h>
#include <PADData.h>

#include <cstdlib>
#include <memory>
#include <string>

namespace biocodec::bench {
namespace {

using Work = BareAsn1c::Work;

template <class Decoder>
auto decode_with(Decoder decoder, asn_TYPE_descriptor_t& type, const Bytes& bytes) {
  void* value = nullptr;
  if (decoder(nullptr, &type, &value, bytes.data(), bytes.size()).code != RC_OK) std::abort();
  auto free_value = [&type](void* decoded) { ASN_STRUCT_FREE(type, decoded); };
  return std::unique_ptr<void, decltype(free_value)>(value, free_value);
}

int append(const void* data, std::size_t size, void* text) {
  static_cast<std::string*>(text)->append(static_cast<const char*>(data), size);
  return 0;
}

Work decode_full_uper(const Bytes& uper) {
  return [uper] {
    return decode_with(uper_decode_complete, asn_DEF_FullSignatureSignBlock, uper) ? 1 : 0;
  };
}

Work encode_full_uper(const Bytes& uper) {
  return [value = std::shared_ptr<void>(
              decode_with(uper_decode_complete, asn_DEF_FullSignatureSignBlock, uper))] {
    std::string out;
    uper_encode(&asn_DEF_FullSignatureSignBlock, value.get(), append, &out);
    return out.size();
  };
}

Work decode_pad_der(const Bytes& der) {
  return [der] { return decode_with(ber_decode, asn_DEF_PADData, der) ? 1 : 0; };
}

Work pad_der_to_xer(const Bytes& der) {
  return [der] {
    std::string out;
    xer_encode(&asn_DEF_PADData, decode_with(ber_decode, asn_DEF_PADData, der).get(), XER_F_BASIC,
               append, &out);
    return out.size();
  };
}

}  // namespace

BareAsn1c BARE_ASN1C() {
  return {decode_full_uper, encode_full_uper, decode_pad_der, pad_der_to_xer};
}

}  // namespace biocodec::bench

// Recodes a record with asn1c's own codecs.

#include "tests/fuzz/reference.hpp"

#include <asn_application.h>

#include "glue/kinds.hpp"

namespace biocodec::fuzz {

std::optional<Bytes> recode_with_asn1c(Kind kind, ByteView input, Encoding from, Encoding to) {
  asn_TYPE_descriptor_t* type = glue::entry_of(kind).c_type;
  // Sanitizers move locals off the stack, which defeats asn1c's measuring of it.
  asn_codec_ctx_t context{.max_stack_size = 0};
  const auto read = from == Encoding::uper  ? uper_decode_complete
                    : from == Encoding::der ? ber_decode
                                            : xer_decode;
  void* value = nullptr;
  const bool is_read = read(&context, type, &value, input.data(), input.size()).code == RC_OK;
  Bytes output;
  const auto append = [](const void* data, std::size_t size, void* target) {
    const auto* bytes = static_cast<const std::uint8_t*>(data);
    static_cast<Bytes*>(target)->insert(static_cast<Bytes*>(target)->end(), bytes, bytes + size);
    return 0;
  };
  const bool is_written =
      is_read &&
      (to == Encoding::uper ? uper_encode : der_encode)(type, value, append, &output).encoded >= 0;
  ASN_STRUCT_FREE(*type, value);
  return is_written ? std::optional(output) : std::nullopt;
}

}  // namespace biocodec::fuzz

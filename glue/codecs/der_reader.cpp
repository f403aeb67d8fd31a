#include "glue/codecs/asn1_codecs.hpp"
#include "glue/codecs/ber_screen.hpp"

namespace biocodec::glue {
namespace {

Value decode_screened(const Node& type, ByteView der) {
  // No stack guard: it misfires under AddressSanitizer, and the screen has bounded the depth.
  asn_codec_ctx_t context{};
  void* root = nullptr;
  const asn_dec_rval_t result =
      ber_decode(&context, type.descriptor, &root, der.data(), der.size());
  Value value(type, root);
  if (result.code != RC_OK) {
    throw Error(ErrorCategory::malformed, "asn1c could not decode this", {"", result.consumed});
  }
  return value;
}

}  // namespace

Value read_der(const Node& type, ByteView input, const Limits& limits, Warnings* warnings) {
  if (is_plain_der(type, input, limits)) return decode_screened(type, input);
  const BerSurvey ber = survey_ber(type, input, limits);
  ber.survey.raise_faults(warnings);
  return decode_screened(type, ber.der);
}

Place locate_in_der(const Node& type, ByteView input, const Limits& limits, std::string_view path) {
  const Survey survey = survey_ber(type, input, limits).survey;
  const Field* field = survey.find_path(path);
  return field != nullptr ? survey.place_of(*field) : Place{std::string(path)};
}

}  // namespace biocodec::glue

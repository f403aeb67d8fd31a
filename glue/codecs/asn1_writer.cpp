#include <fmt/core.h>

#include <algorithm>

#include "glue/codecs/asn1_codecs.hpp"
#include "glue/codecs/xml_input.hpp"
#include "glue/path.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::glue {
namespace {

int collect_output(const void* data, std::size_t size, void* out) try {
  const auto* bytes = static_cast<const std::uint8_t*>(data);
  auto& target = *static_cast<Bytes*>(out);
  target.insert(target.end(), bytes, bytes + size);
  return 0;
} catch (const std::bad_alloc&) {
  return -1;
}

void require_xml_characters(const Node& node, void* value) {
  if (node.layout.columns) return;
  if (node.shape == Shape::text) require_xml_text(as_text(bytes_of(string_at(value))));
  for_each_child(node, value, [](const Node& child, void* member, std::size_t index) {
    within(child, index, [&] { require_xml_characters(child, member); });
  });
}

}  // namespace

Bytes write_asn1(const Value& value, Encoding encoding) {
  asn_TYPE_descriptor_t* type = value.type().descriptor;
  Bytes out;
  asn_enc_rval_t result{};
  if (encoding == Encoding::uper) {
    result = uper_encode(type, value.root(), collect_output, &out);
  } else if (encoding == Encoding::der) {
    result = der_encode(type, value.root(), collect_output, &out);
  } else {
    require_xml_characters(value.type(), value.root());
    result = xer_encode(type, value.root(), XER_F_BASIC, collect_output, &out);
  }
  if (result.encoded < 0) {
    throw Error(ErrorCategory::unrepresentable,
                fmt::format("asn1c could not encode a value of {}",
                            (result.failed_type != nullptr ? result.failed_type : type)->name));
  }
  return out;
}

}  // namespace biocodec::glue

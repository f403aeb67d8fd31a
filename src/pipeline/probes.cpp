// Tries an input in one encoding or kind after the other.

#include "pipeline/probes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "asn1/runtime/value/compare.hpp"
#include "base/codes.hpp"
#include "base/strings.hpp"

namespace biocodec::pipeline {
namespace {

constexpr std::array binary_encodings{Encoding::standard, Encoding::der, Encoding::uper,
                                      Encoding::aper, Encoding::ber};

// Line and column of the first fault that ends the reading; zeros if it does not even start well.
std::pair<std::size_t, std::size_t> reach_of(const runtime::Trace& trace) {
  const bool starts_well =
      trace.fields.size() > 1 && (trace.fields[1].node->optional || trace.fields.size() > 3);
  if (!starts_well) return {0, 0};
  const auto fatal = std::ranges::find_if_not(trace.faults, &runtime::Fault::is_tolerable);
  if (fatal == trace.faults.end()) return {SIZE_MAX, 0};
  return {fatal->position.line, fatal->position.column};
}

}  // namespace

bool fits_as_binary(const Source& source) {
  if (source.type == nullptr || source.options->encoding ||
      trim(as_text(source.bytes)).ends_with('>')) {
    return false;
  }
  return std::ranges::any_of(binary_encodings,
                             [&](Encoding encoding) { return runtime::fits(source.in(encoding)); });
}

// PER may start with any bytes.
bool is_tlv_container(const Source& source) {
  return !source.is_own_type() &&
         source.options->encoding.value_or(Encoding::standard) == Encoding::standard &&
         containers::is_tlv_container(source.bytes) && !fits_as_binary(source);
}

Encoding fitting_encoding(const Source& source) {
  std::optional<Encoding> found;
  for (const Encoding encoding : binary_encodings) {
    if (!runtime::fits(source.in(encoding))) continue;
    // Bytes that have the structure of BER or of a layout are hardly PER by chance.
    if (!found && encoding != Encoding::uper) {
      const bool is_standard = encoding == Encoding::ber && !source.type->type().has_layout();
      return is_standard ? Encoding::standard : encoding;
    }
    if (found &&
        !same_value(decode(source.in(*found), nullptr), decode(source.in(encoding), nullptr))) {
      throw Error(ErrorCategory::usage,
                  fmt::format("this reads as different values in {} and {}", name_of(*found),
                              name_of(encoding)),
                  {}, Code("encoding-needed"));
    }
    found = found.value_or(encoding);
  }
  return found.value_or(Encoding::standard);
}

std::optional<Encoding> fitting_sibling(const Source& source) {
  const runtime::Type& type = source.type->type();
  const runtime::Codec& named = runtime::codec_for(type, source.encoding);
  if (!source.options->encoding || named.is_text) return std::nullopt;
  for (const Encoding encoding : binary_encodings) {
    if (runtime::codec_for(type, encoding).encoding != named.encoding &&
        runtime::fits(source.in(encoding))) {
      return encoding;
    }
  }
  return std::nullopt;
}

// XML under an XSD may have the same root as XER, but for its namespace.
std::optional<Encoding> encoding_of_root(const runtime::Type& type, const backends::XmlRoot& root) {
  const runtime::XmlBinding* binding = type.binding();
  if (binding != nullptr && root.name == binding->name && root.name_space == binding->name_space) {
    return Encoding::xml;
  }
  return root.name == type.root().name ? std::optional(Encoding::xer) : std::nullopt;
}

Encoding encoding_of_xml(const Source& source, const backends::XmlRoot& root) {
  const runtime::Type& type = source.type->type();
  const Encoding by_root = encoding_of_root(type, root)
                               .value_or(type.binding() != nullptr ? Encoding::xml : Encoding::xer);
  // With no namespace to tell the two apart, the names of the members must.
  const bool may_be_xer =
      by_root == Encoding::xml && root.name_space.empty() && root.name == type.root().name;
  if (may_be_xer && !runtime::fits(source.in(Encoding::xml)) &&
      runtime::fits(source.in(Encoding::xer))) {
    return Encoding::xer;
  }
  return by_root;
}

std::optional<Kind> kind_of_jer(const Source& source) {
  std::optional<Kind> best;
  std::pair<std::size_t, std::size_t> best_reach;
  for (const glue::KindEntry& entry : glue::kinds()) {
    const runtime::Type& type = SchemaAccess::type(source.options->schema, entry.kind).type();
    const auto reach = reach_of(runtime::trace(
        {type, Encoding::jer, source.bytes, source.limits, 0, runtime::Derived::recomputed}));
    if (reach > best_reach) best = entry.kind;
    best_reach = std::max(best_reach, reach);
  }
  return best;
}

}  // namespace biocodec::pipeline

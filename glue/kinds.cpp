// Knows a kind by the first bytes of its record, and gives its names.

#include "glue/kinds.hpp"

#include <algorithm>

#include "base/strings.hpp"

namespace biocodec {
namespace glue {
namespace {

constexpr std::size_t identifier_size = 4;

bool starts_with_any(ByteView input, std::span<const std::string_view> signatures) {
  return std::ranges::any_of(signatures, [&](std::string_view signature) {
    return !signature.empty() && !input.empty() && as_text(input)[0] == signature[0] &&
           as_text(input).starts_with(signature);
  });
}

bool has_identifier(const KindEntry& entry) {
  return entry.signatures[0].size() == 2 * identifier_size;
}

}  // namespace

bool is_bare_data(const KindEntry& entry, ByteView input) {
  return starts_with_any(input, entry.traits.bare_signatures);
}

std::optional<Kind> kind_by_signature(ByteView input) {
  for (const KindEntry& entry : kinds()) {
    if (starts_with_any(input, entry.signatures) || is_bare_data(entry, input)) return entry.kind;
  }
  // Its reader will report the version.
  for (const KindEntry& entry : kinds()) {
    if (has_identifier(entry) &&
        as_text(input).starts_with(entry.signatures[0].substr(0, identifier_size))) {
      return entry.kind;
    }
  }
  return std::nullopt;
}

std::optional<EmbeddedRecord> find_embedded_record(ByteView input) {
  std::optional<EmbeddedRecord> first;
  for (const KindEntry& entry : kinds()) {
    const std::size_t offset =
        has_identifier(entry) ? as_text(input).find(entry.signatures[0]) : input.size();
    if (offset < (first ? first->offset : input.size())) first = {entry.kind, offset};
  }
  return first;
}

}  // namespace glue

template <>
std::span<const Named<Kind>> names() {
  static const auto& all = *[] {
    auto* list = new std::vector<Named<Kind>>;
    for (const glue::KindEntry& entry : glue::kinds()) list->push_back({entry.kind, entry.name});
    return list;
  }();
  return all;
}

std::string file_extension(Format format) {
  if (format.encoding == Encoding::standard) {
    return std::string(glue::entry_of(format.kind).extension);
  }
  return "." + std::string(name_of(format.encoding));
}

}  // namespace biocodec

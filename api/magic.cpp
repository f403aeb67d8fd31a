#include "api/magic.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "glue/schema/schemas.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::api {
namespace {

using glue::Node;

struct Magic {
  Kind kind;
  std::string identifier{};
  std::string with_version{};
};

// The first [FIXED] values in the header of a root type, read from the instruction table because
// building all schemas would slow the start of every run.
Magic magic_of(Kind kind) {
  Magic magic{kind};
  const std::string header = std::string(glue::header_type(kind)) + ".";
  for (const glue::Instruction& row : glue::instructions()) {
    if (row.keyword != "FIXED" || !row.target.starts_with(header)) continue;
    magic.with_version.append(glue::split(row.arguments, '"').at(1)) += '\0';
    if (!magic.identifier.empty()) break;
    magic.identifier = magic.with_version;
  }
  return magic;
}

const std::array<Magic, 4>& magics() {
  static const std::array all{magic_of(Kind::full), magic_of(Kind::full_2007),
                              magic_of(Kind::compressed), magic_of(Kind::processed)};
  return all;
}

bool starts_with_bytes(ByteView input, ByteView prefix) {
  return glue::as_text(input).starts_with(glue::as_text(prefix));
}

// The alternative of a member of the compact file whose tag `input` starts with.
const Node* tagged_alternative(std::string_view member, ByteView input) {
  for (const Node& alternative : glue::schema(Kind::compact).child(member)->children) {
    if (starts_with_bytes(input, alternative.layout.tlv_tag)) return &alternative;
  }
  return nullptr;
}

}  // namespace

bool is_bare_compact_data(ByteView input) { return tagged_alternative("data", input) != nullptr; }

std::optional<Kind> kind_by_magic(ByteView input) {
  const std::string_view start = glue::as_text(input);
  std::optional<Kind> by_identifier;
  for (const Magic& magic : magics()) {
    if (!start.starts_with(magic.identifier[0]) || !start.starts_with(magic.identifier)) continue;
    if (start.starts_with(magic.with_version)) return magic.kind;
    if (!by_identifier) by_identifier = magic.kind;
  }
  if (by_identifier) return by_identifier;  // Its reader will report the version.
  ber_tlv_tag_t tag = 0;
  if (ber_fetch_tag(input.data(), input.size(), &tag) > 0 && tag == glue::schema(Kind::pad).tag) {
    return Kind::pad;
  }
  if (is_bare_compact_data(input) || tagged_alternative("parameters", input) != nullptr) {
    return Kind::compact;
  }
  return std::nullopt;
}

std::optional<EmbeddedRecord> find_embedded_record(ByteView input) {
  std::optional<EmbeddedRecord> first;
  for (const Magic& magic : magics()) {
    const std::size_t offset = glue::as_text(input).find(magic.with_version);
    if (offset < (first ? first->offset : input.size())) first = {magic.kind, offset};
  }
  return first;
}

}  // namespace biocodec::api

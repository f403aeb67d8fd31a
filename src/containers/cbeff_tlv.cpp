// CBEFF's TLV patron format, and the data groups of a passport that hold it:
//
//   75 { 7F61 { 02 count, 7F60 { A1 header, 5F2E or 7F2E data } ... } }

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/binary_text.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"
#include "containers/container.hpp"
#include "containers/tlv.hpp"
#include "glue/kinds.hpp"

namespace biocodec::containers {
namespace {

enum Tag : std::uint16_t {
  count_tag = 0x02,
  issuer_data_tag = 0x53,
  group_tag = 0x7F61,
  template_tag = 0x7F60,
  header_tag = 0xA1,
  protected_tag = 0x7D,
  data_tag = 0x5F2E,
  constructed_data_tag = 0x7F2E,
  signature_tag = 0x5F3D,
  version_field = 0x80,
  modality_field = 0x81,
  created_field = 0x83,
  validity_field = 0x85,
  owner_field = 0x87,
  type_field = 0x88,
  parameters_field = 0xB1,
};

constexpr std::array<const char*, 9> field_names{"version", "modality",     "subtype",
                                                 "created", "field 84",     "valid",
                                                 "product", "format owner", "format type"};
constexpr std::array<const char*, 9> modalities{"multiple",      "face",      "voice",
                                                "finger",        "iris",      "retina",
                                                "hand geometry", "signature", "keystroke"};
constexpr std::uint8_t signature_modality = 0x80;

struct DataGroup {
  std::uint8_t tag;
  const char* name;
};
constexpr std::array<DataGroup, 3> data_groups{
    {{0x75, "a passport's DG2"}, {0x63, "a passport's DG3"}, {0x76, "a passport's DG4"}}};

bool starts_as_template(ByteView bytes) {
  return bytes.size() >= 2 && bytes[0] == 0x7F && (bytes[1] | 1) == 0x61;
}

std::optional<std::int64_t> number_in(const Tlv& field) {
  if (field.content.empty() || field.content.size() > 4) return std::nullopt;
  std::int64_t number = 0;
  for (const std::uint8_t byte : field.content) number = number << 8 | byte;
  return number;
}

std::string modality_names(const Tlv& field) {
  std::vector<std::string> names;
  const std::int64_t mask = number_in(field).value_or(0);
  for (std::size_t bit = 0; bit < modalities.size(); ++bit) {
    if ((mask >> bit & 1) != 0) names.emplace_back(modalities[bit]);
  }
  return names.empty() || mask >> modalities.size() != 0 ? to_hex(field.content) : join(names);
}

std::string field_text(const Tlv& field) {
  const std::string digits = to_hex(field.content);
  const auto date_at = [&](std::size_t at) {
    return digits.substr(at, 4) + "-" + digits.substr(at + 4, 2) + "-" + digits.substr(at + 6, 2);
  };
  const auto time =
      field.tag == created_field && digits.size() == 14 ? parse_time(digits) : std::nullopt;
  const auto number =
      field.tag == owner_field || field.tag == type_field ? number_in(field) : std::nullopt;
  if (field.tag == validity_field && digits.size() == 16) return date_at(0) + " to " + date_at(8);
  if (time) return to_iso_8601(time->utc);
  if (number) return std::to_string(*number);
  constexpr std::size_t most_digits_shown = 200;
  return field.tag == modality_field ? modality_names(field) : digits.substr(0, most_digits_shown);
}

std::string field_name(const Tlv& field) {
  const std::uint64_t index = field.tag - version_field;
  if (index < field_names.size()) return field_names.at(index);
  return field.tag == parameters_field ? "parameters" : fmt::format("field {:X}", field.tag);
}

// Returns the compact parameters, if there are any.
ByteView read_header(const Tlv& header, Entry& entry) {
  ByteView parameters;
  for (const Tlv& field : header.children()) {
    entry.header.emplace_back(field_name(field), field_text(field));
    if (field.tag == modality_field) entry.modality = modality_names(field);
    if (field.tag == owner_field) entry.format_owner = number_in(field);
    if (field.tag == type_field) entry.format_type = number_in(field);
    if (field.tag == parameters_field) parameters = field.whole;
  }
  return parameters;
}

// The data object of a compact record is part of that record. Any other holds the record.
void add_block(Container& container, Entry entry, const Tlv& block, ByteView parameters) {
  ByteView content = block.content;
  const auto kind = glue::kind_by_signature(content);
  const bool holds_record =
      kind && (glue::entry_of(*kind).signatures[0].size() > 4 ||
               (parameters.empty() && !glue::is_bare_data(glue::entry_of(*kind), content)));
  if (!holds_record && (entry.format_type == glue::entry_of(Kind::compact).traits.format_type ||
                        !parameters.empty())) {
    Bytes whole(parameters.begin(), parameters.end());
    whole.insert(whole.end(), block.whole.begin(), block.whole.end());
    return container.add_data(std::move(entry), whole);
  }
  if (block.tag == constructed_data_tag && !content.empty() &&
      (content[0] == 0xA1 || content[0] == 0x81)) {
    content = only_child(block, container.unread).content;
  }
  entry.place.offset = block.offset + static_cast<std::size_t>(content.data() - block.whole.data());
  container.add_data(std::move(entry), content);
}

void read_template(const Tlv& whole, Container& container) {
  const std::vector<Tlv> parts = whole.children();
  Entry entry;
  entry.place.offset = whole.offset;
  ByteView parameters;
  std::vector<Tlv> blocks;
  for (const Tlv& part : parts) {
    if (part.tag == data_tag || part.tag == constructed_data_tag) {
      blocks.push_back(part);
    } else if (part.tag == header_tag || (&part == parts.data() && (part.tag & ~0xFU) == 0xA0)) {
      parameters = read_header(part, entry);
    } else {
      entry.is_protected |= part.tag == protected_tag;
      const bool is_signature = (part.tag & ~0x2000U) == signature_tag;
      entry.is_signed |= is_signature;
      if (!is_signature && !entry.is_protected && part.tag != issuer_data_tag) {
        leave_unread(part, container.unread);
      }
      entry.header.emplace_back(fmt::format("object {:X}", part.tag),
                                fmt::format("{} bytes", part.content.size()));
    }
  }
  if (entry.is_protected) return container.add_data(entry, {});
  if (blocks.size() != 1) {
    throw Error(ErrorCategory::malformed,
                fmt::format("found a template with {} data objects (5F2E or 7F2E), expected one",
                            blocks.size()),
                entry.place);
  }
  add_block(container, entry, blocks.front(), parameters);
}

void read_group(const Tlv& group, Container& container, std::size_t depth) {
  constexpr std::size_t most_levels = 32;
  if (depth > most_levels) {
    throw Error(ErrorCategory::over_limit, "groups of templates are nested more than 32 deep",
                {"", group.offset});
  }
  if (group.tag == template_tag) return read_template(group, container);
  std::optional<std::int64_t> stated;
  std::int64_t count = 0;
  for (const Tlv& part : group.children()) {
    if (part.tag == count_tag) stated = number_in(part);
    if (part.tag != template_tag && part.tag != group_tag) {
      if (part.tag != count_tag && part.tag != issuer_data_tag) {
        leave_unread(part, container.unread);
      }
      continue;
    }
    read_group(part, container, depth + 1);
    ++count;
  }
  if (stated.value_or(count) == count) return;
  throw Error(ErrorCategory::malformed,
              fmt::format("found a count of {}, but {} templates", stated.value_or(0), count),
              {"", group.offset});
}

void append(Bytes& bytes, ByteView more) { bytes.insert(bytes.end(), more.begin(), more.end()); }

Bytes word_field(Tag tag, int number) {
  return to_tlv(
      tag, std::array{static_cast<std::uint8_t>(number >> 8), static_cast<std::uint8_t>(number)});
}

}  // namespace

bool is_tlv_container(ByteView bytes) {
  const auto start = content_offset(bytes);
  if (start && std::ranges::count(data_groups, bytes[0], &DataGroup::tag) > 0) {
    return starts_as_template(bytes.subspan(*start));
  }
  return starts_as_template(bytes) || is_image_record(bytes);
}

Container read_tlv_container(ByteView bytes) {
  const auto* data_group = std::ranges::find(data_groups, bytes[0], &DataGroup::tag);
  Container container{starts_as_template(bytes) ? "CBEFF, TLV patron format" : "ISO/IEC 39794"};
  if (data_group != data_groups.end()) container.name = data_group->name;
  Entry entry;
  entry.place.offset = 0;
  if (!add_pad_blocks(container, entry, bytes)) read_group(outermost(bytes), container, 0);
  return container;
}

Bytes write_cbeff_tlv(const std::vector<Wrapped>& records) {
  if (records.size() > 255) {
    throw Error(ErrorCategory::unrepresentable, "a group holds at most 255 templates");
  }
  Bytes group = to_tlv(count_tag, std::array{static_cast<std::uint8_t>(records.size())});
  for (const auto& [record, format_type, time] : records) {
    Bytes header = word_field(version_field, 0x0101);
    append(header, to_tlv(modality_field, std::array{signature_modality}));
    if (time) append(header, to_tlv(created_field, from_hex(to_digits(*time)).value_or(Bytes())));
    append(header, word_field(owner_field, iso_format_owner));
    append(header, word_field(type_field, format_type));
    // 19794-7, 9.2.1: the parameters of a compact record go into the header.
    const ByteView parameters = record[0] == parameters_field
                                    ? Tlv{0, record, record, 0}.children().front().whole
                                    : ByteView();
    append(header, parameters);
    Bytes content = to_tlv(header_tag, header);
    append(content, parameters.empty()
                        ? to_tlv(data_tag, record)
                        : Bytes(record.begin() + std::ssize(parameters), record.end()));
    append(group, to_tlv(template_tag, content));
  }
  return to_tlv(group_tag, group);
}

}  // namespace biocodec::containers

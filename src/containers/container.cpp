// Says what a container's data block is: a record of ours, or another modality's.

#include "containers/container.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/codecs.hpp"
#include "base/diagnostics.hpp"
#include "capture/text_input.hpp"
#include "containers/neighbours.hpp"
#include "glue/record_type.hpp"

namespace biocodec::containers {
namespace {

bool reads_as(Kind kind, ByteView bytes) {
  return runtime::fits({glue::built_in_type(kind).type(), Encoding::standard, bytes, Limits{}});
}

// Absent unless it starts as XML does.
std::optional<backends::XmlRoot> root_of(ByteView data) try {
  return capture::starts_as_xml(data) ? std::optional(backends::xml_root(data)) : std::nullopt;
} catch (const Error& error) {
  if (!is_fault_of_input(error)) throw;
  return std::nullopt;
}

std::optional<Kind> kind_with_root(const backends::XmlRoot& root) {
  for (const glue::KindEntry& entry : glue::kinds()) {
    const runtime::XmlBinding* binding = glue::built_in_type(entry.kind).type().binding();
    if (root.name == entry.type || (binding != nullptr && root.name == binding->name)) {
      return entry.kind;
    }
  }
  return std::nullopt;
}

std::string describe_other(const Entry& entry, ByteView data) {
  const auto root = root_of(data);
  if (const auto name = root ? neighbour_by_root(*root) : neighbour_by_content(data)) return *name;
  if (entry.format_owner == iso_format_owner) {
    if (const auto name = neighbour_by_format_type(entry.format_type.value_or(0))) return *name;
  }
  return "data of an unknown format" + (entry.modality.empty() ? "" : " (" + entry.modality + ")");
}

std::optional<Kind> kind_in(const Entry& entry, ByteView data) {
  const auto stated = std::ranges::find_if(glue::kinds(), [&](const glue::KindEntry& kind) {
    return entry.format_owner == iso_format_owner && entry.format_type == kind.traits.format_type &&
           kind.traits.format_type != 0;
  });
  const std::optional<Kind> shown = kind_by_content(data);
  if (!shown) return stated != glue::kinds().end() ? std::optional(stated->kind) : std::nullopt;
  // Another modality's data may start with the same byte or two by chance.
  const bool is_doubtful = entry.format_type && stated == glue::kinds().end() &&
                           glue::entry_of(*shown).signatures[0].size() < 4;
  return !is_doubtful || reads_as(*shown, data) ? shown : std::nullopt;
}

}  // namespace

std::optional<Kind> kind_by_content(ByteView bytes) {
  if (const auto kind = glue::kind_by_signature(bytes)) return kind;
  for (const glue::KindEntry& entry : glue::kinds()) {
    if (!entry.signatures[0].empty() || bytes.size() < 2) continue;
    const runtime::Node& root = glue::built_in_type(entry.kind).type().root();
    // Any SEQUENCE with other tags would read, as one with members of a later edition.
    const bool starts_well = bytes[0] == root.short_tag && reads_as(entry.kind, bytes);
    if (starts_well && (bytes.size() == 2 || runtime::trace({glue::built_in_type(entry.kind).type(),
                                                             Encoding::standard, bytes, Limits{}})
                                                     .fields.size() > 1)) {
      return entry.kind;
    }
  }
  return std::nullopt;
}

Entry& Container::add(Entry entry) {
  constexpr std::size_t most_entries = 1000;
  if (entries.size() == most_entries) {
    throw Error(ErrorCategory::over_limit, "more than 1000 records in a container", entry.place);
  }
  return entries.emplace_back(std::move(entry));
}

void Container::add_data(Entry entry, ByteView data) {
  if (!entry.is_protected && add_pad_blocks(*this, entry, data)) return;
  if (const auto root = entry.is_protected ? std::nullopt : root_of(data)) {
    entry.kind = kind_with_root(*root);
  }
  entry.is_xml = entry.kind.has_value();
  if (!entry.is_protected && !entry.is_xml) entry.kind = kind_in(entry, data);
  if (entry.kind) entry.bytes.assign(data.begin(), data.end());
  if (entry.kind) {
    entry.description = glue::entry_of(*entry.kind).title;
  } else {
    entry.description =
        entry.is_protected ? "an encrypted or protected block" : describe_other(entry, data);
  }
  add(std::move(entry));
}

}  // namespace biocodec::containers

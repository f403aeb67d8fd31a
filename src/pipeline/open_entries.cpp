// The third stage: picks the records of a container that are to be read.

#include <fmt/core.h>

#include <algorithm>

#include "base/codes.hpp"
#include "base/strings.hpp"
#include "pipeline/compact_data.hpp"
#include "pipeline/probes.hpp"
#include "pipeline/stages.hpp"

namespace biocodec::pipeline {
namespace {

using containers::Entry;

// "1, a face image; 2, ...".
std::string list_of(const std::vector<Entry>& entries) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> lines;
  for (const Entry& entry : std::span(entries).first(std::min(entries.size(), most_listed))) {
    lines.push_back(fmt::format("{}, {}", lines.size() + 1, entry.description));
  }
  return join(lines, "; ");
}

[[noreturn]] void refuse_empty(const containers::Container& container,
                               std::optional<std::size_t> number) {
  std::string found =
      container.entries.empty() ? "found 0 data blocks" : "it holds " + list_of(container.entries);
  if (number) {
    found = fmt::format("record {} is {}", *number, container.entries[*number - 1].description);
  }
  Diagnostics unread;
  container.unread.report(unread);
  for (const Diagnostic& warning : unread) found += "; " + warning.text;
  throw Error(ErrorCategory::unsupported,
              fmt::format("no PAD data and no signature record in {}: {}", container.name, found),
              {}, Code("no-record"));
}

std::vector<std::size_t> chosen_indices(const OpenContainer& open) {
  const std::vector<Entry>& entries = open.container->entries;
  const ReadOptions& options = *open.outer.options;
  if (options.record && *options.record - 1 >= entries.size()) {
    throw Error(ErrorCategory::usage,
                fmt::format("there is no record {}; it holds {}", *options.record, entries.size()));
  }
  std::vector<std::size_t> chosen;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    if (entries[k].kind && options.record.value_or(k + 1) == k + 1) chosen.push_back(k);
  }
  // A kind that is named picks its records, if there are any.
  const auto is_other = [&](std::size_t k) { return entries[k].kind != options.kind; };
  if (!std::ranges::all_of(chosen, is_other)) std::erase_if(chosen, is_other);
  if (chosen.empty()) refuse_empty(*open.container, options.record);
  return chosen;
}

Source open_entry(const OpenContainer& open, std::size_t index) {
  const Entry& entry = open.container->entries[index];
  Source source = open.outer;
  source.bytes = entry.bytes;
  source.storage = open.container;
  source.record_number = index + 1;
  source.was_signed = entry.is_signed;
  source.unread = {open.container, &open.container->unread};
  if (source.type == nullptr) source.set_kind(entry.kind.value_or(Kind::full));
  if (entry.is_xml) {
    source.encoding = encoding_of_xml(source, backends::xml_root(source.bytes));
    return source;
  }
  complete_compact_data(source);
  return source;
}

}  // namespace

std::vector<Source> open_entries(const OpenContainer& open) {
  std::vector<Source> sources;
  for (const std::size_t index : chosen_indices(open)) sources.push_back(open_entry(open, index));
  return sources;
}

Source open_record(ByteView bytes, const ReadOptions& options) {
  Recognised found = recognise(unwrap(bytes, options));
  if (auto* source = std::get_if<Source>(&found)) return std::move(*source);
  const auto& open = std::get<OpenContainer>(found);
  const std::vector<std::size_t> chosen = chosen_indices(open);
  if (chosen.size() == 1) return open_entry(open, chosen.front());
  throw Error(ErrorCategory::usage,
              "this holds several records: " + list_of(open.container->entries), {},
              Code("record-needed"));
}

}  // namespace biocodec::pipeline

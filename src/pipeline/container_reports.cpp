// `validate`, `inspect` and `list_records`, which take a container as a whole.

#include <fmt/core.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/json.hpp"
#include "base/strings.hpp"
#include "containers/neighbours.hpp"
#include "pipeline/stages.hpp"

namespace biocodec {
namespace pipeline {
namespace {

using containers::Entry;

Finding cbeff_warning(const char* assertion, const char* text) {
  return {Severity::warning, assertion, "19785-3", {}, text};
}

bool is_known_format_type(std::int64_t type) {
  return type != 0 && (containers::neighbour_by_format_type(type) ||
                       std::ranges::any_of(glue::kinds(), [&](const glue::KindEntry& kind) {
                         return kind.traits.format_type == type;
                       }));
}

void check_header(const Entry& entry, Kind kind, std::vector<Finding>& findings) {
  const int type = entry.image_format_type.value_or(glue::entry_of(kind).traits.format_type);
  const std::string what = entry.image_format_type
                               ? containers::neighbour_by_format_type(type).value_or("")
                               : fmt::format("a {} record", name_of(kind));
  const auto check = [&](const char* field, std::optional<std::int64_t> stated, int wanted) {
    if (type == 0 || stated.value_or(wanted) == wanted) return;
    findings.push_back({Severity::error,
                        "cbeff-format",
                        "19794-7 and 19794-11, Table 1",
                        {field, entry.place.offset, entry.place.line},
                        stated < 0 ? "no number" : std::to_string(stated.value_or(0)),
                        fmt::format("{}, as this is {}", wanted, what)});
  };
  check("format owner", entry.format_owner, containers::iso_format_owner);
  check("format type", entry.format_type, type);
  if (type != 0 || entry.format_owner != containers::iso_format_owner || !entry.format_type) return;
  if (is_known_format_type(*entry.format_type)) {
    findings.push_back({Severity::error,
                        "cbeff-format",
                        "19785-3",
                        {"format type", entry.place.offset, entry.place.line},
                        std::to_string(*entry.format_type),
                        "no type of another format, as this is " + what});
    return;
  }
  findings.push_back(
      {Severity::warning, "cbeff-format", "19785-3", entry.place,
       fmt::format("the format type {} is not checked, as none is known for a {} record",
                   *entry.format_type, name_of(kind))});
}

Json entry_json(const Entry& entry, std::size_t number) {
  Json json{{"number", number},
            {"kind", entry.kind ? Json(name_of(*entry.kind)) : Json()},
            {"description", entry.description},
            {"protected", entry.is_protected},
            {"signed", entry.is_signed},
            {"header", Json::object()}};
  for (const auto& [name, value] : entry.header) {
    Json& field = json["header"][name];
    field = field.is_null() ? value : field.get<std::string>() + ", " + value;
  }
  return json;
}

std::string entry_text(const Entry& entry, std::size_t number) {
  std::string text = fmt::format("Record {}: {}\n", number, entry.description);
  for (const auto& [name, value] : entry.header) {
    text += fmt::format("  {:<28} {}\n", printable(name), printable(value));
  }
  return text + (entry.is_signed ? "  It has a signature block, which is not verified.\n" : "");
}

Report validate_container(const OpenContainer& open, const ValidateOptions& options) {
  const std::vector<Entry>& entries = open.container->entries;
  const std::vector<Source> chosen = open_entries(open);
  Report whole;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    Report report;
    if (const auto source = std::ranges::find(chosen, k + 1, &Source::record_number);
        source != chosen.end()) {
      report = validate(*source, options);
      check_header(entries[k], report.format.kind, report.findings);
      if (source == chosen.begin()) whole.format = report.format;
      if (entries[k].is_signed) {
        report.findings.push_back(
            cbeff_warning("signature-block", "the signature block is not verified"));
      }
    } else if (entries[k].is_protected && !open.outer.options->record) {
      report.findings.push_back(
          cbeff_warning("protected-block", "an encrypted or protected block is not checked"));
    }
    for (Finding& finding : report.findings) {
      std::string& path = finding.place.path;
      if (entries.size() > 1) {
        path = fmt::format("record {}{}{}", k + 1, path.empty() ? "" : ": ", path);
      }
      whole.findings.push_back(std::move(finding));
    }
    whole.assertions.insert(whole.assertions.end(), report.assertions.begin(),
                            report.assertions.end());
  }
  Diagnostics unread;
  open.container->unread.report(unread);
  for (const Diagnostic& warning : unread) {
    whole.findings.push_back(
        {Severity::warning, warning.code, "19785-3", warning.place, warning.text});
  }
  return whole;
}

std::string summary_of_container(const OpenContainer& open, Diagnostics& diagnostics,
                                 const SummaryOptions& options) {
  const std::vector<Entry>& entries = open.container->entries;
  const bool has_any =
      open.outer.options->record ||
      std::ranges::any_of(entries, [](const Entry& entry) { return entry.kind.has_value(); });
  const std::vector<Source> chosen = has_any ? open_entries(open) : std::vector<Source>();
  if (!has_any) open.container->unread.report(diagnostics);
  Json json{{"file", options.name}};
  Json records = Json::array();
  std::string text =
      fmt::format("{}: {}; records: {}{}\n", printable(options.name), open.container->name,
                  entries.size(), has_any ? "" : "; no PAD data and no signature record");
  for (std::size_t k = 0; k < entries.size(); ++k) {
    Json& entry = records.emplace_back(entry_json(entries[k], k + 1));
    text += entry_text(entries[k], k + 1);
    const auto source = std::ranges::find(chosen, k + 1, &Source::record_number);
    if (source == chosen.end()) continue;
    if (options.json) {
      Json& target = chosen.size() == 1 ? json : entry["content"];
      target = Json::parse(summary(*source, diagnostics, options));
    } else {
      const std::string own = summary(*source, diagnostics, options);
      text += own.substr(own.find('\n') + 1);  // The entry has its own title.
    }
  }
  json.update({{"container", open.container->name}, {"records", records}});
  return options.json ? to_text(json) : text;
}

}  // namespace
}  // namespace pipeline

Report validate(ByteView input, const ReadOptions& read, const ValidateOptions& options) {
  const pipeline::Recognised found = pipeline::recognise(pipeline::unwrap(input, read));
  if (const auto* source = std::get_if<pipeline::Source>(&found)) {
    return pipeline::validate(*source, options);
  }
  return pipeline::validate_container(std::get<pipeline::OpenContainer>(found), options);
}

bool is_container(ByteView input, const ReadOptions& options) {
  return std::holds_alternative<pipeline::OpenContainer>(
      pipeline::recognise(pipeline::unwrap(input, options)));
}

std::vector<ContainedRecord> list_records(ByteView input, const ReadOptions& options) {
  const pipeline::Recognised found = pipeline::recognise(pipeline::unwrap(input, options));
  const auto* open = std::get_if<pipeline::OpenContainer>(&found);
  if (open == nullptr) return {};
  return {open->container->entries.begin(), open->container->entries.end()};
}

std::string inspect(ByteView input, Diagnostics& diagnostics, const ReadOptions& read,
                    const SummaryOptions& options) {
  const pipeline::Recognised found = pipeline::recognise(pipeline::unwrap(input, read));
  if (const auto* source = std::get_if<pipeline::Source>(&found)) {
    return pipeline::summary(*source, diagnostics, options);
  }
  return pipeline::summary_of_container(std::get<pipeline::OpenContainer>(found), diagnostics,
                                        options);
}

}  // namespace biocodec

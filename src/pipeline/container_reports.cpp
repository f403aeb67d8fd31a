#include <fmt/core.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/json.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"
#include "pipeline/source.hpp"

namespace biocodec {
namespace pipeline {
namespace {

using containers::Entry;

void check_header(const Entry& entry, Kind kind, std::vector<Finding>& findings) {
  const int type = glue::entry_of(kind).traits.format_type;
  const auto check = [&](const char* field, std::optional<std::int64_t> stated, int wanted) {
    if (type == 0 || stated.value_or(wanted) == wanted) return;
    findings.push_back({Severity::error,
                        "cbeff-format",
                        "19794-7 and 19794-11, Table 1",
                        {field, entry.place.offset, entry.place.line},
                        stated < 0 ? "no number" : std::to_string(stated.value_or(0)),
                        fmt::format("{}, as this is a {} record", wanted, name_of(kind))});
  };
  check("format owner", entry.format_owner, containers::iso_format_owner);
  check("format type", entry.format_type, type);
  if (type != 0 || entry.format_owner != containers::iso_format_owner || !entry.format_type) return;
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

// A header has no room for parts that are unknown.
std::optional<DateTime> header_time(const Record& record, Diagnostics& diagnostics) {
  DateTime time = std::visit(
      []<class Model>(const Model& model) {
        if constexpr (!std::is_same_v<Model, PadData>) {
          if (!model.representations.empty()) return model.representations.front().capture.time;
        }
        return DateTime{};
      },
      record);
  if (!time.year || !time.month || !time.day || time.year > 9999 || !is_possible(time)) {
    return std::nullopt;
  }
  if (!time.hour || !time.minute || !time.second) {
    warn(diagnostics, "time-filled",
         "the header's date needs a time of day, so what the record lacks of that is given as 0");
  }
  return DateTime{time.year,
                  time.month,
                  time.day,
                  time.hour.value_or(0),
                  time.minute.value_or(0),
                  time.second.value_or(0)};
}

}  // namespace

std::string list_of_entries(const containers::Container& container) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> lines;
  for (const Entry& entry : container.entries) {
    if (lines.size() < most_listed) {
      lines.push_back(fmt::format("{}, {}", lines.size() + 1, entry.description));
    }
  }
  return join(lines, "; ");
}

std::vector<std::size_t> chosen_entries(const Source& container) {
  const std::vector<Entry>& entries = container.container->entries;
  const std::optional<std::size_t> number = container.options->record;
  if (number && *number - 1 >= entries.size()) {
    throw Error(ErrorCategory::usage,
                fmt::format("there is no record {}; it holds {}", *number, entries.size()));
  }
  std::vector<std::size_t> chosen;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    if (entries[k].kind && number.value_or(k + 1) == k + 1) chosen.push_back(k);
  }
  // A kind that is named picks its records, if there are any.
  const auto is_other = [&](std::size_t k) { return entries[k].kind != container.options->kind; };
  if (!std::ranges::all_of(chosen, is_other)) std::erase_if(chosen, is_other);
  if (!chosen.empty()) return chosen;
  const std::string found =
      number            ? fmt::format("record {} is {}", *number, entries[*number - 1].description)
      : entries.empty() ? "found 0 data blocks"
                        : "it holds " + list_of_entries(*container.container);
  throw Error(ErrorCategory::unsupported,
              fmt::format("no PAD data and no signature record in {}: {}",
                          container.container->name, found),
              {}, "no-record");
}

Report validate_container(const Source& container, const ValidateOptions& options) {
  const std::vector<Entry>& entries = container.container->entries;
  const std::vector<std::size_t> chosen = chosen_entries(container);
  Report whole;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    Report report;
    if (std::ranges::count(chosen, k) > 0) {
      report = validate(recognise_entry(container, k), options);
      check_header(entries[k], report.format.kind, report.findings);
      if (k == chosen.front()) whole.format = report.format;
      if (entries[k].is_signed) {
        report.findings.push_back({Severity::warning,
                                   "signature-block",
                                   "19785-3",
                                   {},
                                   "the signature block is not verified"});
      }
    } else if (entries[k].is_protected && !container.options->record) {
      report.findings.push_back({Severity::warning,
                                 "protected-block",
                                 "19785-3",
                                 {},
                                 "an encrypted or protected block is not checked"});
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
  return whole;
}

}  // namespace pipeline

std::vector<ContainedRecord> list_records(ByteView input, const ReadOptions& options) {
  const pipeline::Source source = pipeline::recognise_outermost(input, options);
  if (!source.container) return {};
  return {source.container->entries.begin(), source.container->entries.end()};
}

std::string inspect(ByteView input, Diagnostics& diagnostics, const ReadOptions& read,
                    const SummaryOptions& options) {
  const pipeline::Source source = pipeline::recognise_outermost(input, read);
  if (!source.container) return pipeline::summary(source, diagnostics, options);
  const std::vector<containers::Entry>& entries = source.container->entries;
  const bool has_any = read.record || std::ranges::any_of(entries, [](const auto& entry) {
                         return entry.kind.has_value();
                       });
  const std::vector<std::size_t> chosen =
      has_any ? pipeline::chosen_entries(source) : std::vector<std::size_t>();
  Json json{{"file", options.name}};
  Json records = Json::array();
  std::string text =
      fmt::format("{}: {}; records: {}{}\n", printable(options.name), source.container->name,
                  entries.size(), has_any ? "" : "; no PAD data and no signature record");
  for (std::size_t k = 0; k < entries.size(); ++k) {
    Json& entry = records.emplace_back(pipeline::entry_json(entries[k], k + 1));
    text += pipeline::entry_text(entries[k], k + 1);
    if (std::ranges::count(chosen, k) == 0) continue;
    SummaryOptions own = options;
    if (!options.json) own.name = fmt::format("Record {}", k + 1);
    const std::string summary =
        pipeline::summary(pipeline::recognise_entry(source, k), diagnostics, own);
    if (options.json) (chosen.size() == 1 ? json : entry["content"]) = Json::parse(summary);
    if (!options.json) text += summary.substr(summary.find('\n') + 1);
  }
  json.update({{"container", source.container->name}, {"records", records}});
  return options.json ? to_text(json) : text;
}

Bytes wrap(const std::vector<Bytes>& records, Wrapping wrapping, Diagnostics& diagnostics) {
  return wrap(records, wrapping, diagnostics, {});
}

Bytes wrap(const std::vector<Bytes>& records, Wrapping wrapping, Diagnostics& diagnostics,
           const ReadOptions& options) {
  if (records.empty()) throw Error(ErrorCategory::usage, "there is no record to wrap");
  std::vector<containers::Wrapped> all;
  for (const Bytes& record : records) {
    const auto kind = containers::kind_by_content(record);
    if (!kind) {
      throw Error(ErrorCategory::usage, "CBEFF holds records in their standard encoding only");
    }
    const int type = glue::entry_of(*kind).traits.format_type;
    if (type == 0) {
      throw Error(
          ErrorCategory::unrepresentable,
          fmt::format(
              "no registered CBEFF format type is known for a {} record, so it cannot be wrapped",
              name_of(*kind)));
    }
    ReadOptions read{.limits = options.limits, .schema = options.schema};
    read.limits.input_bytes = SIZE_MAX;  // That bounds what was given, not what was made of it.
    const pipeline::Source source = pipeline::recognise(record, read);
    // With no typed model there is no capture time, and the header does without.
    all.push_back({record, type,
                   source.type->is_mapped()
                       ? pipeline::header_time(pipeline::read_record(source, nullptr), diagnostics)
                       : std::nullopt});
  }
  return wrapping == Wrapping::cbeff_xml ? containers::write_cbeff_xml(all)
                                         : containers::write_cbeff_tlv(all);
}

}  // namespace biocodec

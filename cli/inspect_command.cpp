#include <fmt/core.h>

#include <array>

#include "api/input.hpp"
#include "cli/hex_dump.hpp"
#include "cli/idle_options.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/summary.hpp"
#include "glue/codecs/ber_screen.hpp"
#include "glue/engine/engine.hpp"
#include "glue/model/channels.hpp"
#include "glue/model/mapping.hpp"
#include "glue/model/names.hpp"
#include "glue/schema/schemas.hpp"
#include "glue/text/binary_text.hpp"
#include "signature/editions.hpp"

namespace biocodec::cli {
namespace {

std::string_view title_of(Kind kind) {
  constexpr std::array titles{"ISO/IEC 19794-7:2014 full format",
                              "ISO/IEC 19794-7:2007 full format",
                              "ISO/IEC 19794-7:2014 compressed format",
                              "ISO/IEC 19794-7 compact format",
                              "ISO/IEC 19794-11:2013 processed dynamic data",
                              "ISO/IEC 30107-2:2017 PAD data"};
  return titles.at(static_cast<std::size_t>(kind));
}

Json heading(const std::string& path, const api::Input& input) {
  return {{"file", path},
          {"kind", glue::name_of(input.format.kind)},
          {"encoding", glue::name_of(input.format.encoding)},
          {"size", input.bytes.size() - input.prefix_size}};
}

void print_summary(const std::string& path, const api::Input& input, const Settings& settings) {
  Warnings warnings;
  warn_of_idle_options(input, settings, warnings);
  Json added = Json::array();
  Record record;
  if (input.is_capture_file()) {
    record = api::read_record(input, settings.read, &warnings);
  } else {
    glue::Value value = api::read_value(input, settings.read.limits, &warnings);
    record = api::to_record(input, value, settings.read.limits);
    conformance::warn_of_forbidden_values(input, value, settings.read.limits, warnings);
    for (const auto& member : glue::added_members(value)) {
      added.push_back({{"path", member.path}, {"value", member.value}});
    }
  }
  if (const auto* old = std::get_if<Signature>(&record);
      old != nullptr && glue::is_edition_2007(*old)) {
    if (settings.convert.source_in_millimetres) {
      record = convert(record, Kind::full, warnings, settings.convert);
    } else {
      signature::warn_if_larger_than_a_metre(old->representations.front(), warnings);
    }
  }
  print_error(warning_lines(path, warnings, settings));

  Json summary = heading(path, input);
  summary.update(summarize(record, settings.json));
  summary["added_members"] = added;
  print_output(settings.json
                   ? to_text(summary) + "\n"
                   : fmt::format("{}: {}, {} encoding, {} bytes\n{}", display_name(path),
                                 title_of(input.format.kind), glue::name_of(input.format.encoding),
                                 summary["size"].dump(), summary_text(summary)));
}

// A broken record is dumped as far as it can be read.
void print_dump(const std::string& path, const api::Input& input, const Settings& settings) {
  const Kind kind = input.format.kind;
  const bool is_der = input.format.encoding == Encoding::der;
  Warnings warnings;
  warn_of_idle_options(input, settings, warnings);
  Bytes converted;
  ByteView bytes = input.bytes;
  if (input.format.encoding != Encoding::standard && !is_der) {
    converted = api::transcode(input, {kind}, warnings, settings.read, {});
    bytes = converted;
    warnings.emplace_back("the dump is of the standard encoding, not of the file's own bytes");
  }
  const glue::Survey survey =
      kind == Kind::pad || is_der
          ? glue::survey_ber(glue::schema(kind), bytes, settings.read.limits).survey
          : glue::survey_standard(glue::schema(kind), bytes, settings.read.limits,
                                  input.prefix_size);
  Json fields = Json::array();
  std::string text;
  for_each_dump_line(survey, [&](const DumpLine& line) {
    constexpr std::size_t buffer_size = 65536;
    if (settings.json) {
      fields.push_back({{"offset", line.offset},
                        {"bytes", glue::to_hex(line.bytes)},
                        {"path", line.path},
                        {"value", line.value}});
    } else if ((text += to_text(line)).size() > buffer_size) {
      print_output(std::exchange(text, {}));
    }
  });
  if (settings.json) {
    Json json = heading(path, input);
    json["fields"] = std::move(fields);
    text = to_text(json) + "\n";
  }
  print_output(text);
  survey.raise_faults(&warnings);
  print_error(warning_lines(path, warnings, settings));
}

}  // namespace

int run_inspect(const Settings& settings) {
  const std::string& path = settings.inputs.front();
  const Bytes bytes = read_input(path, settings);
  about_file(path, [&] {
    (settings.hex ? print_dump : print_summary)(path, api::recognise(bytes, settings.read),
                                                settings);
  });
  return done;
}

}  // namespace biocodec::cli

#include "apps/cli/command_builder.hpp"

#include <fmt/core.h>

#include "apps/cli/input.hpp"

namespace biocodec::cli {

namespace {

constexpr char escape_mark = '\x01';

}  // namespace

std::string escaped(std::string argument) {
  if (argument == "++" || argument == "{}" || argument == "%%" || argument.ends_with(']') ||
      argument.ends_with(escape_mark)) {
    argument += escape_mark;
  }
  return argument;
}

std::string unescaped(std::string argument) {
  if (argument.ends_with(escape_mark)) argument.pop_back();
  return argument;
}

CLI::Option* CommandBuilder::path(const std::string& name, const char* value, const char* help,
                                  std::string& target) {
  return option(name, value, help, [&target](auto& option, auto& text) {
    if (text.empty()) refuse_option(option, text, "a name");
    target = text;
  });
}

void CommandBuilder::smoothing(int& target) {
  option("--smoothing", "M", "Samples in the moving average for turning points; odd (default 3)",
         [&target, &s = settings_](auto& option, auto& text) {
           s.has_smoothing = true;
           target = static_cast<int>(parse_count(option, text, 1, 255));
           if (target % 2 == 0) refuse_option(option, text, "an odd number");
         });
}

void CommandBuilder::source_units() {
  option("--source-units", "mm|m", "What the scales of a 2007 record count per (default m)",
         [&s = settings_](auto& option, auto& text) {
           if (text != "mm" && text != "m") refuse_option(option, text, "mm or m");
           s.convert.source_in_millimetres = text == "mm";
         });
}

void CommandBuilder::jobs() {
  count("-j,--jobs", "Files at a time (default: one for each core)", settings_.jobs, 1, 1024);
}

void CommandBuilder::schema() {
  Settings& s = settings_;
  option("--schema", "DIR", "A schema that `biocodec compile` has made",
         [&s](auto& /*option*/, auto& folder) {
           s.read.schema = load_schema(folder);
           s.has_schema = true;
           s.option_files.push_back(folder + "/schema.tables");
         });
  path("--type", "NAME", "The type of that schema that is the record", s.read.type);
}

void CommandBuilder::operands(const char* name, const char* help, int count) {
  command_.add_option(name, settings_.inputs, help)
      ->required()
      ->expected(std::max(count, 1), count == 0 ? -1 : count)
      ->allow_extra_args(count == 0)
      ->type_name("");
}

void CommandBuilder::inputs(int count) {
  operands("IN", count == 0 ? "Files or folders" : count == 1 ? "A file" : "Files", count);
  add_input_options(count == 2);
  add_capture_options();
  add_limits();
}

void CommandBuilder::add_input_options(bool takes_two_specs) {
  Settings& s = settings_;
  group_ = "Input";
  option("--from", "SPEC", "The input's format, where its content does not show it",
         [&s](auto& option, auto& text) {
           for (const std::string& part : split_list(text, '\n')) {
             s.from.push_back(parse_spec(option, part));
           }
           if (s.from.size() > 2) {
             refuse_option(option, text, "one for both inputs, or one for each");
           }
           s.read.kind = s.from.front().kind;
           s.read.encoding = s.from.front().encoding;
         })
      ->multi_option_policy(takes_two_specs ? CLI::MultiOptionPolicy::Join
                                            : CLI::MultiOptionPolicy::Throw);
  schema();
  flag("--recompute", "Work out lengths, counts and presence bits instead of checking them",
       s.read.recompute);
  option("--parameters", "FILE",
         "A compact parameters object (B1): describes bare data, or limits a compact target",
         [&s](auto& /*option*/, auto& file) {
           s.option_files.push_back(file);
           s.convert.parameters = s.read.parameters = read_whole_file(file, {});
           if (s.read.parameters.empty()) throw Failure(bad_input, file, "the file is empty");
         });
  count("--record", "Of a container, counted from 1", s.read.record, 1);
  count("--offset", "Start at this byte of the file", s.offset);
  count("--length", "Read this many bytes", s.length, 1);
}

void CommandBuilder::add_capture_options() {
  ImportOptions& import = settings_.read.import;
  group_ = import_group;
  option("--columns", "LIST", "Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-)",
         [&import](auto& /*option*/, auto& text) {
           for (const std::string& name : split_list(text, ',')) {
             import.columns.emplace_back(name);
           }
         });
  option("--scale", "LIST", "Counts per mm, s, N or degree (x=40,y=40)",
         [&import](auto& option, auto& text) {
           for (const std::string& part : split_list(text, '\n')) {
             parse_scales(option, part, import.scales);
           }
         })
      ->multi_option_policy(CLI::MultiOptionPolicy::Join);
  path("--json-path", "PATH", "Which array is the signature, as in forms[2].ink", import.json_path);
  option("--dpi", "NUMBER", "Pixels per inch of X and Y",
         [&import](auto& option, auto& text) { import.dpi = parse_positive(option, text); });
  option(
      "--sample-rate", "HZ", "For a file with no time column",
      [&import](auto& option, auto& text) { import.sample_rate = parse_positive(option, text); });
  option("--y-axis", "up|down", "Which way the file's Y grows",
         [&import](auto& option, auto& text) {
           if (text != "up" && text != "down") refuse_option(option, text, "up or down");
           import.y_down = text == "down";
         });
  option("--date", "TIME", "The capture date, in ISO 8601; UTC unless it has an offset",
         [&import](auto& option, auto& text) { import.time = parse_date(option, text); });
  option("--device", "VENDOR:TYPE", "The capture device's identifiers",
         [&import](auto& option, auto& text) { parse_device(option, text, import.device); });
  option("--technology", "NAME", list_names<Technology>(), [&import](auto& option, auto& text) {
    import.device.technology = parse_name<Technology>(option, text);
  });
}

void CommandBuilder::add_limits() {
  Limits& limits = settings_.read.limits;
  group_ = "Limits (K, M and G may follow a number)";
  const auto limit = [&](const char* name, const char* what, std::size_t& target) {
    const bool in_megabytes = target % (1U << 20) == 0;
    count(name,
          fmt::format("{} (default {}{})", what, in_megabytes ? target >> 20 : target,
                      in_megabytes ? "M" : ""),
          target, 1);
  };
  limit("--max-input-size", "Bytes in an input", limits.input_bytes);
  limit("--max-samples", "Samples, events or list items in a record", limits.samples);
  limit("--max-decompressed-size", "Bytes that a record's payloads expand to",
        limits.decompressed_bytes);
  limit("--max-decompressor-memory", "Bytes of dictionary or model for a payload",
        limits.decompressor_bytes);
  const auto depth = [&](const char* name, const char* what, std::size_t& usual, std::size_t& own) {
    option(
        name, "N", fmt::format("{} (default {}; with --schema, {})", what, usual, own),
        [&usual, &own](auto& option, auto& text) { usual = own = parse_count(option, text, 1); });
  };
  depth("--max-xml-depth", "Levels of XML", limits.xml_depth, limits.own_schema_xml_depth);
  depth("--max-json-depth", "Levels of JSON", limits.json_depth, limits.own_schema_json_depth);
}

}  // namespace biocodec::cli

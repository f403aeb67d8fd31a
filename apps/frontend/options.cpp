// The table of options. After a change, the target `lists` renews the lists made from it.

#include "apps/frontend/options.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace biocodec::frontend {
namespace {

using enum OptionGroup;

std::string with_default(std::string_view what, std::size_t limit) {
  constexpr std::size_t megabyte = std::size_t{1} << 20;
  if (limit % megabyte == 0) return fmt::format("{} (default {}M)", what, limit / megabyte);
  return fmt::format("{} (default {})", what, limit);
}

std::string with_defaults(std::string_view what, std::size_t usual, std::size_t own) {
  return fmt::format("{} (default {}; under a schema of your own, {})", what, usual, own);
}

void set_from(Options& options, const OptionValue& value) {
  const Spec spec = value.spec();
  options.read.kind = spec.kind;
  options.read.encoding = spec.encoding;
}

void set_smoothing(Options& options, const OptionValue& value) {
  constexpr std::size_t most = 255;
  const auto samples = static_cast<int>(value.count(1, most));
  if (samples % 2 == 0) value.refuse("an odd number");
  options.convert.smoothing = options.render.smoothing = samples;
}

void set_device(Options& options, const OptionValue& value) {
  Device& device = options.read.import.device;
  std::tie(device.vendor, device.type) = value.identifiers();
}

template <std::size_t Limits::*... limits>
void set_limit(Options& options, const OptionValue& value) {
  for (const auto limit : {limits...}) {
    options.convert.limits.*limit = options.read.limits.*limit = value.positive_count();
  }
}

std::vector<OptionEntry> make_table() {
  const Limits usual;
  // In each setter, `o` is the Options and `v` the OptionValue.
  // clang-format off
  return {
      {"from", input, "SPEC", "string", "The input's format, where its content does not show it", set_from},
      {"schema", input, "DIR", "Schema", "A schema that `biocodec compile` has made",
       [](auto& o, auto& v) { o.read.schema = v.schema(); }},
      {"type", input, "NAME", "string", "The type of that schema that is the record",
       [](auto& o, auto& v) { o.read.type = v.text(); }},
      {"recompute", input, "", "boolean", "Work out lengths, counts and presence bits instead of checking them",
       [](auto& o, auto& v) { o.read.recompute = v.flag(); }},
      {"allow_trailing", input, "", "boolean", "Allow, and report, bytes after a message in DER or PER",
       [](auto& o, auto& v) { o.read.allow_trailing = v.flag(); }},
      {"parameters", input, "FILE", "Uint8Array",
       "A compact parameters object (B1): describes bare data, or limits a compact target",
       [](auto& o, auto& v) { o.read.parameters = o.convert.parameters = v.bytes(); }},
      {"record", input, "N", "number", "Of a container, counted from 1",
       [](auto& o, auto& v) { o.read.record = v.positive_count(); }},

      {"columns", capture, "LIST", "string | string[]",
       "Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-)",
       [](auto& o, auto& v) { o.read.import.columns = v.list(); }},
      {"scale", capture, "LIST", "Record<string, number>", "Counts per mm, s, N or degree (x=40,y=40)",
       [](auto& o, auto& v) { o.read.import.scales = v.scales(); }},
      {"json_path", capture, "PATH", "string", "Which array is the signature, as in forms[2].ink",
       [](auto& o, auto& v) { o.read.import.json_path = v.text(); }},
      {"dpi", capture, "NUMBER", "number", "Pixels per inch of X and Y",
       [](auto& o, auto& v) { o.read.import.dpi = v.positive(); }},
      {"sample_rate", capture, "HZ", "number", "For a file with no time column",
       [](auto& o, auto& v) { o.read.import.sample_rate = v.positive(); }},
      {"y_axis", capture, "up|down", R"("up" | "down")", "Which way the file's Y grows",
       [](auto& o, auto& v) { o.read.import.y_down = !v.is_first_of("up", "down"); }},
      {"date", capture, "TIME", "Date | string", "The capture date, in ISO 8601; UTC unless it has an offset",
       [](auto& o, auto& v) { o.read.import.time = v.date(); }},
      {"device", capture, "VENDOR:TYPE", "[vendor: number, type: number]", "The capture device's identifiers",
       set_device},
      {"technology", capture, "NAME", "string", list_names<Technology>(),
       [](auto& o, auto& v) { o.read.import.device.technology = v.template name<Technology>(); }},

      {"max_input_size", limit, "N", "number", with_default("Bytes in an input", usual.input_bytes),
       set_limit<&Limits::input_bytes>},
      {"max_samples", limit, "N", "number", with_default("Samples, events or list items in a record", usual.samples),
       set_limit<&Limits::samples>},
      {"max_decompressed_size", limit, "N", "number",
       with_default("Bytes that a record's payloads expand to", usual.decompressed_bytes),
       set_limit<&Limits::decompressed_bytes>},
      {"max_decompressor_memory", limit, "N", "number",
       with_default("Bytes of dictionary or model for a payload", usual.decompressor_bytes),
       set_limit<&Limits::decompressor_bytes>},
      {"max_xml_depth", limit, "N", "number",
       with_defaults("Levels of XML", usual.xml_depth, usual.own_schema_xml_depth),
       set_limit<&Limits::xml_depth, &Limits::own_schema_xml_depth>},
      {"max_json_depth", limit, "N", "number",
       with_defaults("Levels of JSON", usual.json_depth, usual.own_schema_json_depth),
       set_limit<&Limits::json_depth, &Limits::own_schema_json_depth>},

      {"compression", transcode, "NAME", "string", list_names<Compression>() + " (default deflate)",
       [](auto& o, auto& v) { o.convert.compression = v.template name<Compression>(); }},
      {"wrap", transcode, "NAME", R"("cbeff-xml" | "cbeff-tlv")",
       list_names<Wrapping>() + ": put each record into that container",
       [](auto& o, auto& v) { o.wrapping = v.template name<Wrapping>(); }},
      {"representation", transcode, "N", "number", "Keep or draw only this one, counted from 1",
       [](auto& o, auto& v) { o.convert.representation = o.render.representation = v.positive_count(); }},
      {"smoothing", transcode, "M", "number", "Samples in the moving average for turning points; odd (default 3)",
       set_smoothing},
      {"source_units", transcode, "mm|m", R"("mm" | "m")", "What the scales of a 2007 record count per (default m)",
       [](auto& o, auto& v) { o.convert.source_in_millimetres = v.is_first_of("mm", "m"); }},
      {"raw", transcode, "", "boolean", "CSV holds counts instead of physical values",
       [](auto& o, auto& v) { o.convert.raw = v.flag(); }},

      {"text", inspect, "", "", "Give the summary that people read, in place of JSON",
       [](auto& o, auto& v) { o.text = v.flag(); }},
      {"fields", inspect, "", "", "List every field with its offset and bytes",
       [](auto& o, auto& v) { o.fields = v.flag(); }},
      {"all", validate, "", "boolean", "List every assertion with its verdict",
       [](auto& o, auto& v) { o.validate.list_assertions = v.flag(); }},
      {"xsd", validate, "FILE", "", "Check PAD XML against this schema instead of ours",
       [](auto& o, auto& v) { o.validate.xsd = v.document(); }},
      {"events", render, "", "boolean", "Mark pen-down, pen-up and turning points",
       [](auto& o, auto& v) { o.render.events = v.flag(); }},
      {"channels", render, "", "boolean", "Plot the channels against time",
       [](auto& o, auto& v) { o.render.channels = v.flag(); }},
      {"from_right", diff, "SPEC", "string", "The format of the second input, if it is another",
       [](auto& o, auto& v) { o.second = v.spec(); }},

      {"min_samples", assess, "N", "", with_default("Samples in contact", AssessOptions{}.min_samples),
       [](auto& o, auto& v) { o.assess.min_samples = v.count(0, SIZE_MAX); }},
      {"min_loops", assess, "N", "", with_default("Closed loops", AssessOptions{}.min_loops),
       [](auto& o, auto& v) { o.assess.min_loops = v.count(0, SIZE_MAX); }},
      {"max_variability", assess, "NUMBER", "",
       fmt::format("Distance from the median signature (default {})", AssessOptions{}.max_variability),
       [](auto& o, auto& v) { o.assess.max_variability = v.positive(); }},
  };
  // clang-format on
}

}  // namespace

bool OptionValue::is_first_of(const std::string& first, const std::string& second) const {
  if (text() != first && text() != second) refuse(first + " or " + second);
  return text() == first;
}

Spec OptionValue::spec() const {
  const auto spec = Spec::parse(text());
  if (!spec) refuse(Spec::form());
  return spec.value_or(Spec{});
}

DateTime OptionValue::date() const {
  const auto date = parse_date(text());
  if (!date) refuse("a date such as 2024-05-31 or 2024-05-31T14:30:00Z");
  return date.value_or(DateTime{});
}

std::span<const OptionEntry> option_table() {
  // Never destroyed, so that a host's static destructors can use it.
  static const auto& table = *new std::vector(make_table());
  return table;
}

const OptionEntry* find_option(std::string_view key) {
  const auto found = std::ranges::find(option_table(), key, &OptionEntry::key);
  return found == option_table().end() ? nullptr : &*found;
}

}  // namespace biocodec::frontend

// Opens an input under the settings, and says which of them do nothing for it.

#include "apps/cli/input.hpp"
#include "apps/cli/kit_manifest.hpp"
#include "apps/cli/messages.hpp"

namespace biocodec::cli {
namespace {

bool is_capture_file(Encoding encoding) {
  return encoding == Encoding::csv || encoding == Encoding::json || encoding == Encoding::inkml ||
         encoding == Encoding::capture;
}

}  // namespace

// These are no errors, as a batch may mix formats.
void warn_of_idle_options(const Input& input, const Settings& settings, Diagnostics& diagnostics) {
  const auto [source, encoding] = input.format();
  const Kind target = settings.target_kind.value_or(source);
  const auto warn_if = [&](bool is_idle, const char* text) {
    if (is_idle) diagnostics.push_back({"idle-option", Severity::warning, {}, text});
  };
  const bool is_capture = is_capture_file(encoding);
  const bool derives_events =
      source != Kind::processed && (target == Kind::processed || settings.render.events);
  warn_if(settings.has_any_of(frontend::OptionGroup::capture) && !is_capture,
          "the options for capture files have no effect on a record");
  warn_if(settings.has("smoothing") && !derives_events,
          "--smoothing has no effect, as no events are derived from samples");
  warn_if(settings.convert.source_in_millimetres && source != Kind::full_2007 &&
              source != Kind::compact,
          "--source-units has no effect, as this is no 2007 record");
  warn_if(!settings.read.parameters.empty() && !input.uses_parameters() && target != Kind::compact,
          "--parameters has no effect but on bare compact data or a compact target");
  warn_if(settings.convert.representation &&
              (source == Kind::pad || source == Kind::pad_39794 || source == Kind::custom),
          "--representation has no effect, as this is no signature");
  warn_if(settings.read.recompute && (is_capture || encoding == Encoding::standard),
          "--recompute has no effect on this encoding");
}

ReadOptions read_options_for(const std::string& path, const Settings& settings) {
  ReadOptions options = settings.read;
  // Those with another extension are in a standard encoding, which shows what it is.
  const bool names_an_encoding =
      frontend::value_named<Encoding>(path.substr(path.rfind('.') + 1)).has_value();
  const auto listed = names_an_encoding && !options.encoding ? find_in_kit(path) : std::nullopt;
  if (!listed) return options;
  const auto kind = frontend::value_named<Kind>(listed->kind);
  if (!kind && options.type.empty()) return options;
  if (!options.kind && options.type.empty()) options.kind = kind;
  options.encoding = listed->encoding;
  return options;
}

Input open_input(const std::string& path, ByteView bytes, const Settings& settings,
                 Diagnostics& diagnostics) {
  Input input(bytes, read_options_for(path, settings));
  warn_of_idle_options(input, settings, diagnostics);
  return input;
}

Schema load_schema(const std::string& folder) {
  return folder == "builtin" ? Schema() : about_file("", [&] { return Schema::load(folder); });
}

}  // namespace biocodec::cli

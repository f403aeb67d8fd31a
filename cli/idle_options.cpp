#include "cli/idle_options.hpp"

namespace biocodec::cli {

void warn_of_idle_options(const api::Input& input, const Settings& settings, Warnings& warnings) {
  const Kind source = input.format.kind;
  const Kind target = settings.target_kind.value_or(source);
  const bool derives_events =
      source != Kind::processed && (target == Kind::processed || settings.render.events);
  if (settings.has_import_options && !input.is_capture_file()) {
    warnings.emplace_back("the options for column text and JSON have no effect on a record");
  }
  if (settings.has_smoothing && !derives_events) {
    warnings.emplace_back("--smoothing has no effect, as no events are derived from samples");
  }
  if (settings.convert.source_in_millimetres && source != Kind::full_2007 &&
      source != Kind::compact) {
    warnings.emplace_back("--source-units has no effect, as this is no 2007 record");
  }
  if (!settings.read.parameters.empty() && input.prefix_size == 0 && target != Kind::compact) {
    warnings.emplace_back(
        "--parameters has no effect but on bare compact data or a compact target");
  }
  if (settings.convert.representation && source == Kind::pad) {
    warnings.emplace_back("--representation has no effect on PAD data");
  }
}

Record decode_input(ByteView bytes, const Settings& settings, Warnings& warnings) {
  const api::Input input = api::recognise(bytes, settings.read);
  warn_of_idle_options(input, settings, warnings);
  return api::read_record(input, settings.read, &warnings);
}

}  // namespace biocodec::cli

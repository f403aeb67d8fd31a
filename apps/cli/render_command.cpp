// `biocodec render`.

#include "apps/cli/input.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {

int run_render(const Settings& settings) {
  const std::string& path = settings.inputs.front();
  const Bytes bytes = read_input(path, settings);
  Diagnostics warnings;
  const std::string svg = about_file(path, [&] {
    Record record = open_input(path, bytes, settings, warnings).decode(warnings);
    if (settings.convert.source_in_millimetres && std::holds_alternative<Signature>(record)) {
      record = convert(record, Kind::full, warnings, {.source_in_millimetres = true});
    }
    if (std::holds_alternative<ProcessedSignature>(record)) {
      warnings.push_back(
          {"estimate", Severity::warning, {}, "the lines between the events are an estimate"});
    }
    return render_svg(record, settings.render);
  });
  print_error(warning_lines(path, warnings, settings));
  write_result(bytes_of(svg), true, settings);
  return done;
}

}  // namespace biocodec::cli

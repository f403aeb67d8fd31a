// `biocodec inspect`.

#include <functional>

#include "apps/cli/hex_dump.hpp"
#include "apps/cli/input.hpp"
#include "apps/cli/json.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {
namespace {

// A broken record is shown as far as it reads, before its error.
template <class Finish>
void list_fields(const Input& input, Diagnostics& diagnostics,
                 const std::function<void(const FieldPosition&)>& add, Finish finish) {
  bool has_any = false;
  try {
    input.for_each_field(diagnostics, [&](const FieldPosition& field) {
      has_any = true;
      add(field);
    });
  } catch (const Error&) {
    if (has_any) finish();
    throw;
  }
  finish();
}

void print_dump(const std::string& path, const Input& input, const Settings& settings,
                Diagnostics& diagnostics) {
  const Format format = input.format();
  const bool is_per = format.encoding == Encoding::uper || format.encoding == Encoding::aper ||
                      format.encoding == Encoding::aper_unpadded;
  if (!settings.json) {
    HexDump dump(is_per, !settings.all);
    return list_fields(
        input, diagnostics, [&](const FieldPosition& field) { dump.add(field); },
        [&] { dump.finish(); });
  }
  Json json{{"file", path},
            {"kind", name_of_kind(format.kind, settings)},
            {"encoding", name_of(format.encoding)},
            {"size", input.size()},
            {"fields", Json::array()}};
  Json& fields = json["fields"];
  const auto add = [&](const FieldPosition& field) { fields.push_back(field_json(field, is_per)); };
  list_fields(input, diagnostics, add, [&] { print_output(to_text(json) + "\n"); });
}

}  // namespace

int run_inspect(const Settings& settings) {
  const std::string& path = settings.inputs.front();
  const Bytes bytes = read_input(path, settings);
  Diagnostics diagnostics;
  const std::string summary = about_file(path, [&] {
    const ReadOptions read = read_options_for(path, settings);
    const SummaryOptions options{path == "-" && !settings.json ? display_name(path) : path,
                                 settings.json, settings.convert.source_in_millimetres};
    if (!settings.hex && is_container(bytes, read)) {
      return inspect(bytes, diagnostics, read, options);
    }
    const Input input = open_input(path, bytes, settings, diagnostics);
    if (settings.hex) print_dump(path, input, settings, diagnostics);
    return settings.hex ? "" : input.summary(diagnostics, options);
  });
  print_error(warning_lines(path, diagnostics, settings));
  print_output(summary);
  return done;
}

}  // namespace biocodec::cli

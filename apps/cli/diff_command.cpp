// `biocodec diff`.

#include <array>

#include "apps/cli/input.hpp"
#include "apps/cli/json.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {

int run_diff(const Settings& settings) try {
  const std::vector<std::string>& paths = settings.inputs;
  const std::array bytes{read_input(paths[0], settings), read_input(paths[1], settings)};
  std::array<Diagnostics, 2> diagnostics;
  std::vector<Input> inputs;
  for (std::size_t side = 0; side < 2; ++side) {
    Settings own = settings;
    if (!settings.from.empty()) {
      const Spec& spec = side == 0 ? settings.from.front() : settings.from.back();
      // The two are of one kind, so it need be named only once.
      const auto other_kind = side == 0 ? settings.from.back().kind : inputs[0].format().kind;
      own.read.kind = spec.kind ? spec.kind : other_kind;
      own.read.encoding = spec.encoding;
    }
    about_file(paths[side], [&] {
      inputs.push_back(open_input(paths[side], bytes[side], own, diagnostics[side]));
      // Here, where an error can name its file.
      Diagnostics said_later;
      diff(inputs[side], inputs[side], said_later, said_later);
    });
  }
  const Differences differences =
      about_file("", [&] { return diff(inputs[0], inputs[1], diagnostics[0], diagnostics[1]); });
  print_error(warning_lines(paths[0], diagnostics[0], settings) +
              warning_lines(paths[1], diagnostics[1], settings));
  print_output(settings.json ? to_text(differences_json(differences)) + "\n" : differences.text());
  return differences.values.empty() ? done : bad_input;
} catch (const Failure& failure) {
  print_error(error_line(failure));
  return usage_or_io;
}

}  // namespace biocodec::cli

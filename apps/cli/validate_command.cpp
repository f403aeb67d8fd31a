// `biocodec validate`.

#include <fmt/core.h>

#include <algorithm>

#include "apps/cli/batch.hpp"
#include "apps/cli/input.hpp"
#include "apps/cli/input_list.hpp"
#include "apps/cli/json.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {
namespace {

std::string report_text(const std::string& path, const Report& report, const Settings& settings) {
  if (settings.quiet && report.conformant()) return "";
  const std::string name = display_name(path);
  std::string text;
  for (const AssertionResult& result : report.assertions) {
    text += fmt::format("{:<6} {:<14} {} ({})\n", result.assertion, verdict_name(result.verdict),
                        result.subject, result.requirement);
  }
  for (const Finding& finding : report.findings) {
    text += fmt::format("{}: {}: {}\n", name, severity_name(finding.severity), finding.sentence());
  }
  const auto errors = std::ranges::count(report.findings, Severity::error, &Finding::severity);
  return text + fmt::format("{}: {} ({}:{}; errors: {}, warnings: {})\n", name,
                            report.conformant() ? "conformant" : "not conformant",
                            name_of_kind(report.format.kind, settings),
                            name_of(report.format.encoding), errors,
                            std::ssize(report.findings) - errors);
}

Outcome validate_file(const std::string& path, const Settings& settings) try {
  const Bytes bytes = read_input(path, settings);
  const Report report = about_file(
      path, [&] { return validate(bytes, read_options_for(path, settings), settings.validate); });
  return {report.conformant() ? done : bad_input,
          settings.json
              ? to_text(report_json(path, name_of_kind(report.format.kind, settings), report), -1)
              : report_text(path, report, settings)};
} catch (const Failure& failure) {
  const Json json{{"file", path},
                  {"conformant", false},
                  {"findings", Json::array()},
                  {"error", failure.cause()}};
  return {failure.status(), settings.json ? to_text(json, -1) : "", error_line(failure)};
}

}  // namespace

int run_validate(const Settings& settings) {
  const InputList inputs(settings.inputs);
  if (settings.json) print_output("{\"files\":[\n");
  const Tally tally = run_batch(inputs.size(), settings.jobs, [&](std::size_t index) {
    Outcome outcome = validate_file(inputs.path(index), settings);
    if (settings.json) outcome.output += index + 1 < inputs.size() ? ",\n" : "\n";
    return outcome;
  });
  if (settings.json) {
    const Json summary{{"conformant", tally.done},
                       {"not_conformant", tally.bad_input},
                       {"not_checked", tally.usage_or_io}};
    print_output(fmt::format("],\"summary\":{}}}\n", to_text(summary, -1)));
  } else if (inputs.size() > 1) {
    print_output(fmt::format("{} files: {} conformant, {} not conformant, {} not checked\n",
                             inputs.size(), tally.done, tally.bad_input, tally.usage_or_io));
  }
  return tally.status();
}

}  // namespace biocodec::cli

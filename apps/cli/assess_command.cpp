// `biocodec assess`.

#include <fmt/core.h>

#include "apps/cli/input.hpp"
#include "apps/cli/input_list.hpp"
#include "apps/cli/json.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"
#include "apps/frontend/enrolment.hpp"

namespace biocodec::cli {
namespace {

std::string name_of(const Origin& origin) {
  return display_name(origin.file) +
         (origin.is_one_of_several ? fmt::format(" (representation {})", origin.representation)
                                   : "");
}

const char* word_for(std::optional<bool> verdict, const char* yes, const char* no,
                     const char* unknown) {
  if (!verdict) return unknown;
  return *verdict ? yes : no;
}

std::string assessment_text(const Assessment& assessment, const std::vector<Origin>& origins) {
  std::string text;
  for (std::size_t i = 0; i < origins.size(); ++i) {
    text += name_of(origins[i]) + "\n";
    for (const Indicator& indicator : assessment.signatures[i]) {
      const char* verdict = word_for(indicator.met, "met", "NOT MET", "unknown");
      text += fmt::format(
          "  {:<14} {:<8} {:<24} {} {:g} ({})\n", indicator.name, verdict,
          indicator.value ? fmt::format("{:.5g} {}", *indicator.value, indicator.unit) : "",
          indicator.is_upper_bound ? "at most" : "at least", indicator.threshold, indicator.clause);
    }
  }
  std::string outliers;
  for (const std::size_t index : assessment.outliers) {
    outliers += (outliers.empty() ? "" : ", ") + name_of(origins[index]);
  }
  text +=
      fmt::format("Consistency: {}\n", word_for(assessment.consistent, "consistent", "too variable",
                                                "unknown; it takes three signatures or more"));
  if (!outliers.empty()) text += "Outliers: " + outliers + "\n";
  return text.append(assessment_note) + "\n";
}

}  // namespace

int run_assess(const Settings& settings) {
  const InputList inputs(settings.inputs);
  Enrolment enrolment(settings);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::string path = inputs.path(i);
    const Bytes bytes = read_input(path, settings);
    Diagnostics warnings;
    about_file(path, [&] {
      enrolment.add(path, open_input(path, bytes, settings, warnings).decode(warnings), warnings);
    });
    print_error(warning_lines(path, warnings, settings));
  }
  const Assessment assessment = enrolment.assess();
  print_output(settings.json ? to_text(assessment_json(assessment, enrolment.origins())) + "\n"
                             : assessment_text(assessment, enrolment.origins()));
  return done;
}

}  // namespace biocodec::cli

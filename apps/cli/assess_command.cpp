// `biocodec assess`.

#include <fmt/core.h>

#include "apps/cli/input.hpp"
#include "apps/cli/input_list.hpp"
#include "apps/cli/json.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {
namespace {

constexpr std::string_view disclaimer =
    "This judges suitability for enrolment only. It is no verifier and cannot tell who signed.";

struct Origin {
  std::string file;
  std::size_t representation;
  bool is_one_of_several;
  bool is_estimate;

  std::string name() const {
    return display_name(file) +
           (is_one_of_several ? fmt::format(" (representation {})", representation) : "");
  }
};

// A processed record does not show how it was sampled; its estimate would answer for it.
void forget_sampling(std::vector<Indicator>& indicators) {
  for (Indicator& indicator : indicators) {
    if (indicator.name != "quantity" && indicator.name != "sampling_rate" &&
        indicator.name != "longest_gap") {
      continue;
    }
    indicator.value.reset();
    indicator.met.reset();
  }
}

const char* word_for(std::optional<bool> verdict, const char* yes, const char* no,
                     const char* unknown) {
  if (!verdict) return unknown;
  return *verdict ? yes : no;
}

std::string assessment_text(const Assessment& assessment, const std::vector<Origin>& origins) {
  std::string text;
  for (std::size_t i = 0; i < origins.size(); ++i) {
    text += origins[i].name() + "\n";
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
    outliers += (outliers.empty() ? "" : ", ") + origins[index].name();
  }
  text +=
      fmt::format("Consistency: {}\n", word_for(assessment.consistent, "consistent", "too variable",
                                                "unknown; it takes three signatures or more"));
  if (!outliers.empty()) text += "Outliers: " + outliers + "\n";
  return text.append(disclaimer) + "\n";
}

Json assessment_json(const Assessment& assessment, const std::vector<Origin>& origins) {
  Json json{{"signatures", Json::array()},
            {"consistent", or_null(assessment.consistent)},
            {"outliers", Json::array()},
            {"note", disclaimer}};
  const auto origin_json = [&](std::size_t i) {
    return Json{{"file", origins[i].file}, {"representation", origins[i].representation}};
  };
  for (std::size_t i = 0; i < origins.size(); ++i) {
    Json entry = origin_json(i);
    for (const Indicator& indicator : assessment.signatures[i]) {
      entry["indicators"][indicator.name] = {
          {"value", or_null(indicator.value)},
          {"unit", indicator.unit},
          {indicator.is_upper_bound ? "at_most" : "at_least", indicator.threshold},
          {"met", or_null(indicator.met)},
          {"clause", indicator.clause}};
    }
    json["signatures"].push_back(std::move(entry));
  }
  for (const std::size_t index : assessment.outliers) {
    json["outliers"].push_back(origin_json(index));
  }
  return json;
}

}  // namespace

int run_assess(const Settings& settings) {
  const InputList inputs(settings.inputs);
  std::vector<TimeSeries> signatures;
  std::vector<Origin> origins;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::string path = inputs.path(i);
    const Bytes bytes = read_input(path, settings);
    Diagnostics warnings;
    about_file(path, [&] {
      const Record record = open_input(path, bytes, settings, warnings).decode(warnings);
      if (std::holds_alternative<PadData>(record)) {
        throw Error(ErrorCategory::usage, "PAD data holds no signature to assess");
      }
      const Record full = convert(record, Kind::full, warnings, settings.convert);
      const std::vector<TimeSeries>& all = std::get<Signature>(full).representations;
      for (std::size_t k = 0; k < all.size(); ++k) {
        // Here, where the error can name its file.
        assess({&all[k], 1}, settings.assess);
        signatures.push_back(all[k]);
        origins.push_back(
            {path, k + 1, all.size() > 1, std::holds_alternative<ProcessedSignature>(record)});
      }
    });
    print_error(warning_lines(path, warnings, settings));
  }
  Assessment assessment = assess(signatures, settings.assess);
  for (std::size_t i = 0; i < origins.size(); ++i) {
    if (origins[i].is_estimate) forget_sampling(assessment.signatures[i]);
  }
  print_output(settings.json ? to_text(assessment_json(assessment, origins)) + "\n"
                             : assessment_text(assessment, origins));
  return done;
}

}  // namespace biocodec::cli

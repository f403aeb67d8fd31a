// Gathers signatures for `assess`, and gives its JSON.

#include "apps/frontend/enrolment.hpp"

namespace biocodec::frontend {
namespace {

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

}  // namespace

void Enrolment::add(const std::string& file, const Record& record, Diagnostics& warnings) {
  if (std::holds_alternative<PadData>(record)) {
    throw Error(ErrorCategory::usage, "PAD data holds no signature to assess");
  }
  const Record full = convert(record, Kind::full, warnings, convert_);
  const std::vector<TimeSeries>& all = std::get<Signature>(full).representations;
  for (std::size_t k = 0; k < all.size(); ++k) {
    // Here, where the error can name its file.
    biocodec::assess({&all[k], 1}, assess_);
    signatures_.push_back(all[k]);
    origins_.push_back(
        {file, k + 1, all.size() > 1, std::holds_alternative<ProcessedSignature>(record)});
  }
}

Assessment Enrolment::assess() const {
  Assessment assessment = biocodec::assess(signatures_, assess_);
  for (std::size_t i = 0; i < origins_.size(); ++i) {
    if (origins_[i].is_estimate) forget_sampling(assessment.signatures[i]);
  }
  return assessment;
}

Json assessment_json(const Assessment& assessment, const std::vector<Origin>& origins) {
  Json json{{"signatures", Json::array()},
            {"consistent", or_null(assessment.consistent)},
            {"outliers", Json::array()},
            {"note", assessment_note}};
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

}  // namespace biocodec::frontend

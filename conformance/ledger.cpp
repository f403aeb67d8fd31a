#include "conformance/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "glue/text/strings.hpp"

namespace biocodec {

bool Report::conformant() const noexcept {
  return std::ranges::find(findings, Severity::error, &Finding::severity) == findings.end();
}

namespace conformance {
namespace {

std::string intervals_text(const std::vector<Interval>& intervals) {
  std::vector<std::string> parts;
  parts.reserve(intervals.size());
  for (const auto [min, max] : intervals) {
    parts.push_back(min == max ? std::to_string(min) : fmt::format("{} to {}", min, max));
  }
  return glue::join(parts, " or ");
}

}  // namespace

void Ledger::pass(std::size_t index) {
  if (!verdicts_.empty() && verdicts_[index] == Verdict::not_applicable) {
    verdicts_[index] = Verdict::pass;
  }
}

void Ledger::fail(std::size_t index, Place place, Mismatch mismatch) {
  const Assertion& assertion = catalogue_.assertions()[index];
  if (!verdicts_.empty()) verdicts_[index] = Verdict::fail;
  findings_.push_back({assertion.severity, assertion.id, assertion.requirement, std::move(place),
                       std::move(mismatch.found), std::move(mismatch.expected)});
}

void Ledger::apply_probes(const Survey& survey) {
  for (const Field& field : survey.fields) {
    if (!field.complete) continue;
    for (const auto [index, probe] : catalogue_.hooks_on(*field.node)) {
      const auto contains = [&](Interval in) {
        return in.min <= field.value && field.value <= in.max;
      };
      if (!probe->allowed.empty() && std::ranges::none_of(probe->allowed, contains)) {
        fail(index, survey.place_of(field),
             {std::to_string(field.value), intervals_text(probe->allowed)});
      } else if (probe == &catalogue_.assertions()[index].probes.back()) {
        pass(index);
      }
    }
  }
  for (const glue::Fault& fault : survey.faults) charge(survey, fault);
}

void Ledger::charge(const Survey& survey, const glue::Fault& fault) {
  for (const Problem problem : {fault.problem, Problem::bad_value}) {
    for (const Field* field = &survey.fields[fault.field];; field = &survey.fields[field->parent]) {
      for (const auto [index, probe] : catalogue_.hooks_on(*field->node)) {
        if (std::ranges::find(probe->problems, problem) == probe->problems.end()) continue;
        fail(index, survey.place_of(fault), fault.mismatch);
        return;
      }
      // Each table takes bad_value at the root, so a fault of an added member is not lost.
      if (field == survey.fields.data()) break;
    }
  }
}

Report Ledger::finish() && {
  Report report{{kind_, Encoding::standard}, std::move(findings_)};
  if (report.findings.size() > 1) {
    std::ranges::stable_sort(report.findings, {},
                             [](const Finding& finding) { return finding.place.offset; });
  }
  for (std::size_t i = 0; i < verdicts_.size(); ++i) {
    const Assertion& assertion = catalogue_.assertions()[i];
    report.assertions.push_back({assertion.id, assertion.requirement, assertion.subject,
                                 assertion.testable ? verdicts_[i] : Verdict::not_testable});
  }
  return report;
}

}  // namespace conformance
}  // namespace biocodec

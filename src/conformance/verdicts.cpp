// Turns probes and faults into verdicts and findings.

#include "conformance/verdicts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/strings.hpp"

namespace biocodec {

bool Report::conformant() const noexcept {
  return std::ranges::find(findings, Severity::error, &Finding::severity) == findings.end();
}

std::string Finding::sentence() const {
  const std::string text = expected.empty() ? found : runtime::Mismatch{found, expected}.sentence();
  return fmt::format("{} [{}, {}]", at_place(place, text), assertion, requirement);
}

namespace conformance {
namespace {

std::string intervals_text(const std::vector<Interval>& intervals) {
  std::vector<std::string> parts;
  parts.reserve(intervals.size());
  for (const auto [min, max] : intervals) {
    parts.push_back(min == max ? std::to_string(min) : fmt::format("{} to {}", min, max));
  }
  return join(parts, " or ");
}

}  // namespace

const Field* Verdicts::find(const Field& scope, std::string_view name) const {
  const std::set<const runtime::Node*>& added = type_.added_members();
  for (const Field* field = &scope + 1; field <= &scope + scope.inner_count; ++field) {
    if (!added.empty() && added.contains(field->node)) {
      field += field->inner_count;
    } else if (field->node->name == name) {
      return field;
    }
  }
  return nullptr;
}

void Verdicts::pass(std::size_t index) {
  if (!verdicts_.empty() && verdicts_[index] == Verdict::not_applicable) {
    verdicts_[index] = Verdict::pass;
  }
}

void Verdicts::fail(std::size_t index, Place place, Mismatch mismatch) {
  const Assertion& assertion = catalogue_.assertions()[index];
  if (!verdicts_.empty()) verdicts_[index] = Verdict::fail;
  findings_.push_back({assertion.severity, assertion.id, assertion.requirement, std::move(place),
                       std::move(mismatch.found), std::move(mismatch.expected)});
}

void Verdicts::apply_probes(const Trace& trace) {
  for (const Field& field : trace.fields) {
    if (!field.complete) continue;
    for (const auto [index, probe] : catalogue_.hooks_on(*field.node)) {
      if (!probe->allows(field.value)) {
        fail(index, trace.place_of(field),
             {std::to_string(field.value), intervals_text(probe->allowed)});
      } else if (probe == &catalogue_.assertions()[index].probes.back()) {
        pass(index);
      }
    }
  }
}

void Verdicts::count_fault(const Trace& trace, const runtime::Fault& fault) {
  for (const Problem problem : {fault.problem, Problem::bad_value}) {
    for (const Field* field = &trace.fields[fault.field];; field = &trace.fields[field->parent]) {
      for (const auto [index, probe] : catalogue_.hooks_on(*field->node)) {
        if (std::ranges::find(probe->problems, problem) == probe->problems.end()) continue;
        fail(index, trace.place_of(fault), fault.mismatch);
        return;
      }
      // Each table takes bad_value at the root, so a fault of an added member is not lost.
      if (field == trace.fields.data()) break;
    }
  }
}

Report Verdicts::finish() && {
  Report report{{kind(), Encoding::standard}, std::move(findings_)};
  if (report.findings.size() > 1) {
    std::ranges::stable_sort(report.findings, {}, [](const Finding& finding) {
      return std::pair(finding.place.line, finding.place.offset);
    });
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

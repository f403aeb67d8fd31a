// `validate` for one record or capture file. container_reports.cpp adds containers.

#include <fmt/core.h>

#include "base/strings.hpp"
#include "biocodec/text.hpp"
#include "conformance/judge.hpp"
#include "pipeline/probes.hpp"
#include "pipeline/stages.hpp"

namespace biocodec::pipeline {
namespace {

// What is judged is the record that the file converts to.
Report validate_capture_file(const Source& source, const ValidateOptions& options) {
  Diagnostics said;
  const Bytes record = encode(decode(source, &said).record.value());
  const glue::RecordType& type = glue::built_in_type(Kind::full);
  Report report =
      conformance::judge(type, {type.type(), Encoding::standard, record, source.limits}, options);
  report.format = source.format();
  for (Finding& finding : report.findings) finding.place.offset.reset();
  for (const Diagnostic& warning : said) {
    if (!has_word("part-skipped line-skipped column-dropped", warning.code)) continue;
    report.findings.push_back(
        {Severity::warning, warning.code, "19794-7", warning.place, warning.text});
  }
  return report;
}

}  // namespace

Report validate(const Source& source, const ValidateOptions& options) {
  if (source.is_capture_file()) return validate_capture_file(source, options);
  Report report = conformance::judge(*source.type, source.in(source.encoding), options);
  const auto sibling = report.conformant() ? std::nullopt : fitting_sibling(source);
  if (sibling && !runtime::fits(source.in(source.encoding))) {
    const std::string rules(runtime::codec_for(source.type->type(), *sibling).rules);
    report.findings.push_back({Severity::warning,
                               "sibling-encoding",
                               rules,
                               {},
                               fmt::format("it reads with no fault as {}", name_of(*sibling))});
  }
  return report;
}

}  // namespace biocodec::pipeline

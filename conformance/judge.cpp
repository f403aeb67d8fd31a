#include "conformance/judge.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/checks.hpp"
#include "glue/codecs/asn1_codecs.hpp"
#include "glue/codecs/ber_screen.hpp"
#include "glue/codecs/codecs.hpp"
#include "glue/codecs/pad_xml.hpp"
#include "glue/codecs/xml_input.hpp"
#include "glue/engine/engine.hpp"
#include "glue/model/mapping.hpp"
#include "glue/model/names.hpp"
#include "glue/schema/schemas.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::conformance {
namespace {

// Finding a place means reading the input again, so later findings have their path alone.
constexpr std::size_t located_findings = 20;

bool is_fault_of_input(const Error& error) {
  return error.category() == ErrorCategory::truncated ||
         error.category() == ErrorCategory::malformed ||
         error.category() == ErrorCategory::unsupported;
}

void judge_standard(const Subject& subject, const Limits& limits, Ledger& ledger) {
  const Survey survey = glue::survey_standard(glue::schema(ledger.kind()), subject.bytes, limits,
                                              subject.prefix_size);
  ledger.apply_probes(survey);
  if (ledger.kind() == Kind::processed) {
    check_processed(survey, ledger);
  } else {
    check_time_series(survey, limits, ledger);
  }
}

void judge_pad_der(ByteView input, const Limits& limits, Ledger& ledger) {
  const glue::Node& type = glue::schema(Kind::pad);
  const glue::BerSurvey ber = glue::survey_ber(type, input, limits);
  ledger.apply_probes(ber.survey);
  if (!glue::is_plain_der(type, ber.der, limits)) return;
  std::size_t located = 0;
  const auto locate = [&](std::string path) {
    const Field* field = ++located <= located_findings ? ber.survey.find_path(path) : nullptr;
    return field != nullptr ? ber.survey.place_of(*field) : Place{std::move(path)};
  };
  check_pad_values(glue::to_pad(glue::read_der(type, ber.der, limits, nullptr)), locate, ledger);
}

void judge_value(glue::Value& value, const Limits& limits, Ledger& ledger) {
  const Format standard{ledger.kind(), Encoding::standard};
  const Bytes bytes = glue::write_value(value, standard);
  if (ledger.kind() == Kind::pad) {
    judge_pad_der(bytes, limits, ledger);
  } else {
    judge_standard({standard, bytes}, limits, ledger);
  }
}

// From the standard encoding that was judged to the input that was given.
void relocate(std::vector<Finding>& findings, const Subject& subject, const Limits& limits) {
  std::size_t located = 0;
  for (Finding& finding : findings) {
    if (!finding.place.offset) continue;
    finding.place = ++located <= located_findings
                        ? glue::locate(subject.format, subject.bytes, limits, finding.place.path)
                        : Place{finding.place.path};
  }
}

// Whether the document is valid.
bool judge_pad_xml(ByteView document, const Limits& limits, const ValidateOptions& options,
                   Ledger& ledger) {
  if (options.xsd) glue::screen_xsd(*options.xsd);
  glue::check_well_formed(document, limits);
  const std::vector<glue::XmlProblem> problems = glue::check_against_xsd(
      document, options.xsd ? std::string_view(*options.xsd) : glue::pad_xsd().text);
  ledger.pass("xml-schema");
  for (const glue::XmlProblem& problem : problems) {
    ledger.fail("xml-schema", {"", {}, problem.position.line, problem.position.column},
                {problem.cause, "what the schema allows"});
  }
  return problems.empty();
}

Finding encoding_finding(Severity severity, Encoding encoding, Place place, std::string found) {
  const char* rules = encoding == Encoding::uper  ? "X.691"
                      : encoding == Encoding::der ? "X.690"
                      : encoding == Encoding::xer ? "X.693"
                                                  : "30107-2, A.2";
  return {severity, "encoding", rules, std::move(place), std::move(found), ""};
}

Report judge_other_encoding(const Subject& subject, const Limits& limits,
                            const ValidateOptions& options) {
  const Encoding encoding = subject.format.encoding;
  Ledger ledger(subject.format.kind, options.list_assertions);
  Warnings warnings;
  std::vector<Finding> of_encoding;
  bool valid_xml = false;
  try {
    const bool is_xml = subject.format == Format{Kind::pad, Encoding::xml};
    valid_xml = is_xml && judge_pad_xml(subject.bytes, limits, options, ledger);
    if (valid_xml || !is_xml) {
      glue::Value value = is_xml
                              ? glue::bind_pad_xml(subject.bytes, limits, &warnings)
                              : glue::read_value(subject.format, subject.bytes, limits, &warnings);
      judge_value(value, limits, ledger);
    }
  } catch (const Error& error) {
    if (!is_fault_of_input(error)) throw;
    // What the user's own schema accepts need not have the names of ours.
    const bool excused = valid_xml && options.xsd;
    of_encoding.push_back(
        encoding_finding(excused ? Severity::warning : Severity::error, encoding, error.place(),
                         error.cause() + (excused ? "; only the XSD was applied" : "")));
  }
  Report report = std::move(ledger).finish();
  relocate(report.findings, subject, limits);
  for (std::string& warning : warnings) {
    of_encoding.push_back(encoding_finding(Severity::warning, encoding, {}, std::move(warning)));
  }
  report.findings.insert(report.findings.begin(), of_encoding.begin(), of_encoding.end());
  return report;
}

void append_warnings(const std::vector<Finding>& findings, Warnings& warnings) {
  for (const Finding& finding : findings) warnings.push_back(describe(finding));
}

}  // namespace

Report judge(const Subject& subject, const Limits& limits, const ValidateOptions& options) {
  const auto [kind, encoding] = subject.format;
  Report report;
  if (encoding == Encoding::standard || (kind == Kind::pad && encoding == Encoding::der)) {
    Ledger ledger(kind, options.list_assertions);
    if (kind == Kind::pad) {
      judge_pad_der(subject.bytes, limits, ledger);
    } else {
      judge_standard(subject, limits, ledger);
    }
    report = std::move(ledger).finish();
  } else {
    report = judge_other_encoding(subject, limits, options);
  }
  report.format = subject.format;
  return report;
}

void warn_of_forbidden_values(const Subject& subject, glue::Value& value, const Limits& limits,
                              Warnings& warnings) {
  if (subject.format.kind == Kind::pad) {
    warn_of_forbidden_values(glue::to_pad(value), warnings);
    return;
  }
  Ledger ledger(subject.format.kind);
  const bool is_standard = subject.format.encoding == Encoding::standard;
  if (is_standard) {
    judge_standard(subject, limits, ledger);
  } else {
    judge_value(value, limits, ledger);
  }
  std::vector<Finding> findings = std::move(ledger).finish().findings;
  for (Finding& finding : findings) {
    if (!is_standard) finding.place.offset.reset();
  }
  append_warnings(findings, warnings);
}

void warn_of_forbidden_values(const PadData& data, Warnings& warnings) {
  Ledger ledger(Kind::pad);
  check_pad_values(
      data, [](std::string path) { return Place{std::move(path)}; }, ledger);
  append_warnings(std::move(ledger).finish().findings, warnings);
}

std::string describe(const Finding& finding) {
  const std::string text = finding.expected.empty()
                               ? finding.found
                               : Mismatch{finding.found, finding.expected}.sentence();
  return fmt::format("{} [{}, {}]", glue::at_place(finding.place, text), finding.assertion,
                     finding.requirement);
}

}  // namespace biocodec::conformance

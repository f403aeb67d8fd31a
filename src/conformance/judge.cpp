// Reads a record with a trace, and has its kind's checks judge that.

#include "conformance/judge.hpp"

#include <algorithm>
#include <utility>

#include "asn1/runtime/xml/xml.hpp"
#include "backends/xml.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "conformance/checks.hpp"

namespace biocodec::conformance {
namespace {

using glue::RecordType;
using runtime::Fault;
using runtime::Source;

// Finding a place takes a search, so later findings have their path alone.
constexpr std::size_t located_findings = 20;

void judge_standard(const RecordType& type, const Source& source, Verdicts& verdicts) {
  const Trace trace = runtime::trace(source);
  verdicts.apply_probes(trace);
  for (const Fault& fault : trace.faults) verdicts.count_fault(trace, fault);
  if (const auto check = checks_of(type).check_fields) check(trace, source.limits, verdicts);
}

void judge_as_standard(const RecordType& type, runtime::Value& value, const Limits& limits,
                       Verdicts& verdicts) {
  const Bytes bytes = runtime::encode(type.type(), value, Encoding::standard);
  judge_standard(type, {type.type(), Encoding::standard, bytes, limits}, verdicts);
}

// Whether the fault is one of the value, which it would be in any encoding.
bool is_of_value(const Fault& fault) {
  return fault.problem == Problem::bad_value || (fault.is_tolerable() && !fault.is_of_form());
}

class OtherEncodingJudge {
 public:
  OtherEncodingJudge(const RecordType& type, const Source& source, const ValidateOptions& options)
      : type_(type),
        source_(source),
        options_(options),
        codec_(runtime::codec_for(source.type, source.encoding)),
        verdicts_(type, options.list_assertions) {}

  Report run() && {
    std::optional<Trace> trace;
    try {
      trace = source_.encoding == Encoding::xml ? trace_xml() : runtime::trace(source_);
      if (trace) judge(*trace);
    } catch (const Error& error) {
      if (!is_fault_of_input(error) && error.category() != ErrorCategory::unrepresentable) throw;
      add_finding(Severity::error, error.place(), {error.cause(), ""});
    }
    Report report = std::move(verdicts_).finish();
    if (trace && type_.type().has_layout()) relocate(report.findings, *trace);
    report.findings.insert(report.findings.begin(), of_encoding_.begin(), of_encoding_.end());
    return report;
  }

 private:
  void add_finding(Severity severity, Place place, const Mismatch& mismatch) {
    of_encoding_.push_back({severity, "encoding", std::string(codec_.rules), std::move(place),
                            mismatch.found, mismatch.expected});
  }

  std::optional<Trace> trace_xml() {
    const std::vector<backends::SourceFile> own =
        options_.xsd ? std::vector{backends::checked_xsd("the XSD", as_bytes(*options_.xsd))}
                     : source_.type.tables().xsd;
    const auto verdict = backends::validate_xml(source_.bytes, own, source_.limits);
    if (verdict) {
      verdicts_.pass("xml-schema");
    } else {
      add_finding(Severity::warning, {},
                  {"this build has no validator, so the XSD was not applied", ""});
    }
    const auto problems = verdict.value_or(std::vector<backends::XmlProblem>());
    for (const backends::XmlProblem& problem : problems) {
      verdicts_.fail("xml-schema", backends::place_of(problem.position),
                     {problem.cause, "what the schema allows"});
    }
    if (!problems.empty()) return std::nullopt;
    Trace trace{runtime::Value(source_.type.root())};
    trace.has_value = runtime::bind_xml(source_, trace.value, &trace);
    const auto fatal = std::ranges::find_if_not(trace.faults, &Fault::is_tolerable);
    if (!options_.xsd || fatal == trace.faults.end()) return trace;
    // What the user's own schema accepts need not have the names of ours.
    add_finding(Severity::warning, trace.place_of(*fatal),
                {fatal->sentence() + "; only the XSD was applied", ""});
    return std::nullopt;
  }

  void judge(Trace& trace) {
    const bool has_layout = type_.type().has_layout();
    const bool is_standard =
        !has_layout && (codec_.encoding == Encoding::der || codec_.encoding == Encoding::ber);
    if (!has_layout) verdicts_.apply_probes(trace);
    for (const Fault& fault : trace.faults) {
      if (fault.problem == Problem::ambiguous || fault.problem == Problem::allowed_trailing) {
        add_finding(Severity::warning, trace.place_of(fault), fault.mismatch);
      } else if (is_standard || (!has_layout && is_of_value(fault))) {
        verdicts_.count_fault(trace, fault);
      } else {
        add_finding(fault.problem == Problem::unknown_member ? Severity::warning : Severity::error,
                    trace.place_of(fault), fault.mismatch);
      }
    }
    if (!trace.has_value) return;
    if (has_layout) judge_as_standard(type_, trace.value, source_.limits, verdicts_);
    const auto check = checks_of(type_).check_model;
    if (check == nullptr) return;
    std::size_t located = 0;
    const auto locate = [&](std::string path) {
      return ++located <= located_findings ? trace.place_of(std::move(path))
                                           : Place{std::move(path)};
    };
    check(type_.to_record(trace.value, source_.limits), locate, verdicts_);
  }

  // From the standard encoding that was judged to the input that was given.
  void relocate(std::vector<Finding>& findings, const Trace& trace) const {
    std::optional<Trace> with_rows;
    for (std::size_t k = 0; k < findings.size(); ++k) {
      const std::string path = findings[k].place.path;
      if (k < located_findings && !with_rows && trace.find_path(path).node->layout.columns) {
        with_rows = runtime::trace(source_, true);
      }
      const Trace& fullest = with_rows ? *with_rows : trace;
      findings[k].place = k < located_findings ? fullest.place_of(path) : Place{path};
    }
  }

  const RecordType& type_;
  const Source& source_;
  const ValidateOptions& options_;
  const runtime::Codec& codec_;
  Verdicts verdicts_;
  std::vector<Finding> of_encoding_;
};

}  // namespace

Report judge(const RecordType& type, const Source& source, const ValidateOptions& options) {
  Report report;
  if (source.encoding == Encoding::standard && type.type().has_layout()) {
    Verdicts verdicts(type, options.list_assertions);
    judge_standard(type, source, verdicts);
    report = std::move(verdicts).finish();
  } else {
    report = OtherEncodingJudge(type, source, options).run();
  }
  if (!type.is_mapped() && type.entry().kind != Kind::custom) {
    report.findings.push_back(
        {Severity::warning,
         "schema-only",
         "the schema",
         {},
         "the rules of its standard were not applied, as " + type.why_unmapped()});
  }
  for (const std::string& constraint : source.type.unchecked_constraints()) {
    report.findings.push_back({Severity::warning,
                               "unchecked-constraint",
                               "the schema",
                               {},
                               constraint + " is not checked"});
  }
  report.format = {type.entry().kind, source.encoding};
  return report;
}

void warn_of_forbidden_values(const RecordType& type, runtime::Value& value, const Source* standard,
                              const Record* record, const Limits& limits,
                              Diagnostics& diagnostics) {
  if (!type.is_mapped()) return;
  const auto is_sound = checks_of(type).is_clearly_sound;
  if (is_sound != nullptr && catalogue_of(type).allows_all(value) &&
      (record != nullptr ? is_sound(*record) : is_sound(type.to_record(value, limits)))) {
    return;
  }
  Verdicts verdicts(type);
  if (type.type().has_layout() && standard != nullptr) {
    judge_standard(type, *standard, verdicts);
  } else if (type.type().has_layout()) {
    judge_as_standard(type, value, limits, verdicts);
  }
  if (const auto check = checks_of(type).check_model) {
    const auto path_alone = [](std::string path) { return Place{std::move(path)}; };
    if (record != nullptr) {
      check(*record, path_alone, verdicts);
    } else {
      check(type.to_record(value, limits), path_alone, verdicts);
    }
  }
  for (Finding& finding : std::move(verdicts).finish().findings) {
    if (standard == nullptr) finding.place.offset.reset();
    const Place place = std::exchange(finding.place, {});
    diagnostics.push_back({finding.assertion, Severity::warning, place, finding.sentence()});
  }
}

}  // namespace biocodec::conformance

// ISO/IEC 30107-2:2017 has no table of assertions, so each "shall" gets a name and its clause.

#include <fmt/core.h>

#include <functional>

#include "base/time.hpp"
#include "conformance/checks.hpp"

namespace biocodec::conformance {
namespace {

std::string pad_clause(std::string_view number) { return fmt::format("30107-2, {}", number); }

Assertion der_rule(const char* id, const char* clause, const char* subject,
                   std::vector<Problem> problems) {
  return {id, pad_clause("A.1.1") + "; X.690, " + clause, subject, {{"", {}, std::move(problems)}}};
}

Assertion enumeration_rule(const char* id, const char* clause, const char* member) {
  return {id,
          pad_clause(clause),
          std::string(id) + " has a defined value",
          {{member, {}, {Problem::unknown_value}}}};
}

Assertion text_rule(const char* id, const char* clause, const char* member) {
  return {id, pad_clause(clause), "a PrintableString", {{member, {}, {Problem::bad_value}}}};
}

class PadChecker {
 public:
  PadChecker(const Locate& locate, Verdicts& verdicts) : locate_(locate), verdicts_(verdicts) {}

  void run(const PadData& data) {
    for (std::size_t i = 0; data.scores && i < data.scores->size(); ++i) {
      check_score((*data.scores)[i], data.decision, {"padScoreBlockSequence", i});
    }
    for (std::size_t i = 0; data.extended_data && i < data.extended_data->size(); ++i) {
      const Block block{"padExtendedDataSequence", i};
      check_id("extended-data-identifiers", (*data.extended_data)[i].vendor, block, "vendorId");
      check_id("extended-data-identifiers", (*data.extended_data)[i].mechanism, block,
               "mechanismId");
    }
    if (data.device) {
      check_id("device-identifiers", data.device->vendor, {"captureDevice"}, "vendorId");
      check_id("device-identifiers", data.device->model, {"captureDevice"}, "modelId");
    }
    if (data.risk_level) check_percent("risk-level", *data.risk_level, {}, "riskLevel");
    if (data.challenges) {
      check("some-challenge", !data.challenges->empty(), {}, "padChallenge", [] {
        return Mismatch{"an empty list", "one challenge or more"};
      });
    }
    if (const auto& time = data.capture_time) {
      check("time-range", time->year >= 2000 && time->year <= 3000, {}, "padDataCaptureDateTime",
            [&] {
              return Mismatch{to_iso_8601(*time), "a time in the years 2000 to 3000"};
            });
    }
  }

 private:
  struct Block {
    std::string_view name{};
    std::optional<std::size_t> index{};
  };

  template <class Describe>
  void check(std::string_view id, bool holds, Block block, std::string_view member,
             Describe describe) {
    if (holds) {
      verdicts_.pass(id);
      return;
    }
    std::string path(block.name);
    if (block.index) path += fmt::format("[{}]", *block.index);
    verdicts_.fail(id, locate_(path.append(path.empty() ? "" : ".").append(member)), describe());
  }

  void check_id(std::string_view id, std::uint16_t value, Block block, std::string_view member) {
    check(id, value != 0, block, member, [] { return Mismatch{"0", "1 to 65535"}; });
  }

  void check_percent(std::string_view id, std::int64_t value, Block block,
                     std::string_view member) {
    check(id, value >= 0 && value <= 100, block, member, [&] {
      return Mismatch{std::to_string(value), "0 to 100"};
    });
  }

  void check_score(const PadScore& score, std::optional<PadDecision> decision, Block block) {
    check_id("score-identifiers", score.vendor, block, "vendorId");
    check_id("score-identifiers", score.mechanism, block, "mechanismId");
    check_percent("score", score.score.value_or(0), block, "padScore");
    if (!decision) return;
    check("score-and-decision", score.score || decision == PadDecision::failure_to_compute, block,
          "padScore", [] {
            return Mismatch{"a failure to compute, beside a decision that was made",
                            "a score, or a decision of failure-to-compute"};
          });
  }

  const Locate& locate_;
  Verdicts& verdicts_;
};

std::vector<Assertion> pad_assertions() {
  return {
      {"structure",
       pad_clause("A.1.2"),
       "tags, lengths and members are the module's",
       {{"", {}, structural_problems()}}},
      der_rule("der-length", "10.1", "definite, minimal lengths", {Problem::length_form}),
      der_rule("der-tag", "8.1.2", "minimal tags", {Problem::tag_form}),
      der_rule("der-order", "10.3", "members in the order of their tags", {Problem::order}),
      der_rule("der-integer", "8.3", "minimal, non-empty integers",
               {Problem::integer_form, Problem::bad_integer}),
      der_rule("der-primitive", "10.2, 11.1", "strings and flags in their one form",
               {Problem::string_form, Problem::boolean_form, Problem::other_form}),
      {"known-members",
       pad_clause("A.1.1"),
       "no member of a later edition",
       {{"", {}, {Problem::unknown_member}}},
       Severity::warning},
      {"xml-schema", pad_clause("A.2"), "XML is valid under the schema"},
      enumeration_rule("decision", "5.3.1", "padDecision"),
      {"score-identifiers", pad_clause("5.3.2, 5.3.3"), "identifiers of scores start at 1"},
      {"score", pad_clause("5.3.4"), "scores run from 0 to 100"},
      {"score-and-decision", pad_clause("5.3.4"), "a failed score makes a failed decision"},
      {"extended-data-identifiers", pad_clause("5.3.5, 5.3.6"),
       "identifiers of extended data start at 1"},
      enumeration_rule("context", "5.2.1", "captureContext"),
      enumeration_rule("supervision", "5.2.2", "supervisionLevel"),
      {"risk-level", pad_clause("5.2.3"), "the risk level runs from 0 to 100"},
      enumeration_rule("criteria", "5.2.4", "criteriaCategory"),
      text_rule("printable-parameter", "5.2.5", "padParameter"),
      text_rule("printable-challenge", "5.2.6", "padChallenge"),
      {"some-challenge",
       pad_clause("5.2.6"),
       "a list of challenges is not empty",
       {},
       Severity::warning},
      {"time-form",
       pad_clause("A.1.4"),
       "the time is YYYYMMDDhhmmssZ",
       {{"padDataCaptureDateTime", {}, {Problem::time_form, Problem::bad_value}}}},
      {"time-range",
       pad_clause("5.2.7"),
       "the time exists, in the years 2000 to 3000",
       {{"padDataCaptureDateTime", {}, {Problem::calendar}}}},
      {"device-identifiers", pad_clause("5.2.8, 5.2.9"), "identifiers of the device start at 1"},
      text_rule("printable-serial-number", "5.2.10", "serialNumber"),
  };
}

void check_pad(const Record& record, const Locate& locate, Verdicts& verdicts) {
  PadChecker(locate, verdicts).run(std::get<PadData>(record));
}

}  // namespace

extern const Checks pad_checks{pad_assertions, pad_breaches, nullptr, check_pad};

}  // namespace biocodec::conformance

// ISO/IEC 19794-11:2013 has no table of assertions, so each "shall" gets a name and its clause.

#include <fmt/core.h>

#include <set>

#include "conformance/checks.hpp"
#include "glue/model/event_type.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::conformance {
namespace {

std::string processed_clause(std::string_view number) {
  return fmt::format("19794-11, {}", number);
}

void check_quality_blocks(const Survey& survey, const Field& blocks, Ledger& ledger) {
  std::set<std::pair<std::int64_t, std::int64_t>> seen;
  for (const Field* block : survey.children_of(blocks)) {
    const std::int64_t vendor = survey.find(*block, "qualityalgorithmVendId")->value;
    const std::int64_t algorithm = survey.find(*block, "qualityalgorithmId")->value;
    ledger.check(
        "distinct-quality-algorithms", seen.emplace(vendor, algorithm).second, survey, *block, [&] {
          return Mismatch{fmt::format("algorithm {} of vendor {} again", algorithm, vendor),
                          "each once"};
        });
  }
}

void check_events(const Survey& survey, const std::vector<const Field*>& events, Ledger& ledger) {
  std::int64_t previous_time = 0;
  bool is_down = false;
  for (const Field* event : events) {
    const Field& time = *survey.find(*event, "timeValue");
    const Field& type = *survey.find(*event, "typeofEvent");
    const auto bits = static_cast<unsigned>(type.value);
    const auto check = [&](std::string_view id, bool holds, const char* expected) {
      ledger.check(id, holds, survey, type, [&] {
        return Mismatch{fmt::format("{:08b}", bits), expected};
      });
    };
    Event meaning;
    glue::set_event_type(meaning, bits);
    check("event-bits", bits != 0 && glue::event_type(meaning) == bits,
          "some event, and a turning point's type only with that turning point");
    if (event == events.front()) check("first-pen-down", meaning.pen_down, "a pen-down");
    if (event == events.back()) check("last-pen-up", meaning.pen_up, "a pen-up");
    if (meaning.pen_down != meaning.pen_up) {
      check("pen-alternates", meaning.pen_up == is_down || event == events.front(),
            is_down ? "a pen-up first" : "a pen-down first");
      is_down = meaning.pen_down;
    }
    if (event == events.front() && !meaning.pen_up) is_down = true;
    ledger.check("time-runs-forward", time.value >= previous_time, survey, time, [&] {
      return Mismatch{std::to_string(time.value), fmt::format("at least {}", previous_time)};
    });
    previous_time = time.value;
  }
}

}  // namespace

std::vector<Assertion> processed_assertions() {
  const std::string header = processed_clause("8.2");
  std::vector<Assertion> table{
      {"format-identifier",
       header,
       "format identifier",
       {{"formatId", {}, {Problem::fixed_value}}}},
      {"version", header, "version", {{"standardVersion", {}, {Problem::fixed_value}}}},
      {"record-length",
       header,
       "record length",
       {{"", {}, structural_problems()}, {"lengthofRecord"}}},
      {"representation-count",
       header,
       "number of representations",
       {{"numberOfRepresentations", {{1, 0xFFFF}}, {Problem::count}}}},
      {"certification-flag", header, "certification flag", {{"certificationFlag", {{0, 0}}}}},
  };
  for (Assertion& shared : capture_assertions("DynamicRepresentation")) {
    if (shared.id == "least-length") continue;
    if (shared.id == "quality-count") shared.probes.front().problems = {Problem::count};
    shared.requirement = processed_clause(shared.id == "technology"          ? "8.3.2"
                                          : shared.id.starts_with("quality") ? "8.3.3"
                                                                             : "8.3.1");
    table.push_back(std::move(shared));
  }
  table.insert(
      table.end(),
      {{"device-type", processed_clause("8.3.1"), "no device type without a vendor"},
       {"possible-date",
        processed_clause("8.3.1"),
        "the calendar has the date",
        {},
        Severity::warning},
       {"distinct-quality-algorithms", processed_clause("8.3.3"), "one score for each algorithm"},
       {"event-count",
        processed_clause("8.3.4"),
        "number of events",
        {{"numberOfDynamicEvents", {{1, 0xFFFFFFFF}}, {Problem::count}}}},
       {"odd-smoothing", processed_clause("8.3.4"), "M is odd"},
       {"event-bits", processed_clause("8.4"), "type of each event"},
       {"first-pen-down", processed_clause("4.5"), "the first event is a pen-down"},
       {"last-pen-up", processed_clause("4.5"), "the last event is a pen-up"},
       {"pen-alternates",
        processed_clause("4.4"),
        "pen-down and pen-up alternate",
        {},
        Severity::warning},
       {"time-runs-forward",
        processed_clause("7.1"),
        "time never decreases",
        {},
        Severity::warning},
       {"correlation",
        processed_clause("8.5"),
        "correlation: range",
        {{"cCoefficient", {{1, 0xFFFF}}}}},
       {"possible-correlation",
        processed_clause("7.3"),
        "correlation: R is at most 1",
        {{"cCoefficient", {{0, 2000}}}},
        Severity::warning},
       {"extended-length",
        processed_clause("8.6"),
        "extended data length",
        {{"extendedData", {}, {Problem::length}}}}});
  return table;
}

void check_processed(const Survey& survey, Ledger& ledger) {
  const auto complete = [&](const Field& scope, std::string_view name) {
    const Field* field = survey.find(scope, name);
    return field != nullptr && field->complete ? field : nullptr;
  };
  // The module also reads the version that Annex B prints, but only the first is right.
  if (const Field* version = complete(survey.fields.front(), "standardVersion")) {
    const std::vector<std::string>& readable = version->node->layout.fixed;
    const std::string_view found = glue::as_text(survey.content_of(*version));
    if (std::find(readable.begin() + 1, readable.end(), found) != readable.end()) {
      ledger.fail("version", survey.place_of(*version),
                  {glue::quote(found), glue::quote(readable.front())});
    }
  }
  const Field* body = survey.find(survey.fields.front(), "body");
  if (body == nullptr) return;
  for (const Field* representation : survey.children_of(*body)) {
    check_capture(survey, *representation, ledger);
    if (const Field* blocks = complete(*representation, "qualityBlocks")) {
      check_quality_blocks(survey, *blocks, ledger);
    }
    if (const Field* smoothing = complete(*representation, "numberOfAveragingSamples")) {
      ledger.check("odd-smoothing", smoothing->value % 2 == 1, survey, *smoothing, [&] {
        return Mismatch{std::to_string(smoothing->value), "an odd number"};
      });
    }
    if (const Field* events = complete(*representation, "dynamicEvents")) {
      check_events(survey, survey.children_of(*events), ledger);
    }
  }
}

}  // namespace biocodec::conformance

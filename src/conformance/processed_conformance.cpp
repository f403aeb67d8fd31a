// ISO/IEC 19794-11:2013 has no table of assertions, so each "shall" gets a name and its clause.

#include <fmt/core.h>

#include <set>

#include "base/strings.hpp"
#include "conformance/checks.hpp"
#include "signature/model/event_type.hpp"

namespace biocodec::conformance {
namespace {

std::string processed_clause(std::string_view number) {
  return fmt::format("19794-11, {}", number);
}

void check_quality_blocks(const Trace& trace, const Field& blocks, Verdicts& verdicts) {
  std::set<std::pair<std::int64_t, std::int64_t>> seen;
  for (const Field* block : Trace::children_of(blocks)) {
    const std::int64_t vendor = verdicts.find(*block, "qualityalgorithmVendId")->value;
    const std::int64_t algorithm = verdicts.find(*block, "qualityalgorithmId")->value;
    verdicts.check(
        "distinct-quality-algorithms", seen.emplace(vendor, algorithm).second, trace, *block, [&] {
          return Mismatch{fmt::format("algorithm {} of vendor {} again", algorithm, vendor),
                          "each once"};
        });
  }
}

void check_events(const Trace& trace, const std::vector<const Field*>& events, Verdicts& verdicts) {
  std::int64_t previous_time = 0;
  bool is_down = false;
  for (const Field* event : events) {
    const Field& time = *verdicts.find(*event, "timeValue");
    const Field& type = *verdicts.find(*event, "typeofEvent");
    const auto bits = static_cast<unsigned>(type.value);
    const auto check = [&](std::string_view id, bool holds, const char* expected) {
      verdicts.check(id, holds, trace, type, [&] {
        return Mismatch{fmt::format("{:08b}", bits), expected};
      });
    };
    Event meaning;
    model::set_event_type(meaning, bits);
    check("event-bits", bits != 0 && model::event_type(meaning) == bits,
          "some event, and a turning point's type only with that turning point");
    if (event == events.front()) check("first-pen-down", meaning.pen_down, "a pen-down");
    if (event == events.back()) check("last-pen-up", meaning.pen_up, "a pen-up");
    if (meaning.pen_down != meaning.pen_up) {
      check("pen-alternates", meaning.pen_up == is_down || event == events.front(),
            is_down ? "a pen-up first" : "a pen-down first");
      is_down = meaning.pen_down;
    }
    if (event == events.front() && !meaning.pen_up) is_down = true;
    verdicts.check("time-runs-forward", time.value >= previous_time, trace, time, [&] {
      return Mismatch{std::to_string(time.value), fmt::format("at least {}", previous_time)};
    });
    previous_time = time.value;
  }
}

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
  for (CaptureAssertion& row : capture_assertions("DynamicRepresentation")) {
    Assertion& shared = row.assertion;
    if (shared.id == "least-length") continue;
    if (shared.id == "quality-count") shared.probes.front().problems = {Problem::count};
    const char* clause = shared.id.starts_with("quality") ? "8.3.3" : "8.3.1";
    shared.requirement = processed_clause(shared.id == "technology" ? "8.3.2" : clause);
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

void check_processed(const Trace& trace, const Limits& /*limits*/, Verdicts& verdicts) {
  // The module also reads the version that Annex B prints, but only the first is right.
  if (const Field* version = verdicts.find_complete(trace.fields.front(), "standardVersion")) {
    const std::vector<std::string>& readable = version->node->layout.fixed;
    const std::string_view found = as_text(version->bytes());
    if (std::find(readable.begin() + 1, readable.end(), found) != readable.end()) {
      verdicts.fail("version", trace.place_of(*version), {quote(found), quote(readable.front())});
    }
  }
  const Field* body = verdicts.find(trace.fields.front(), "body");
  if (body == nullptr) return;
  for (const Field* representation : Trace::children_of(*body)) {
    check_capture(trace, *representation, verdicts);
    if (const Field* blocks = verdicts.find_complete(*representation, "qualityBlocks")) {
      check_quality_blocks(trace, *blocks, verdicts);
    }
    if (const Field* smoothing =
            verdicts.find_complete(*representation, "numberOfAveragingSamples")) {
      verdicts.check("odd-smoothing", smoothing->value % 2 == 1, trace, *smoothing, [&] {
        return Mismatch{std::to_string(smoothing->value), "an odd number"};
      });
    }
    if (const Field* events = verdicts.find_complete(*representation, "dynamicEvents")) {
      check_events(trace, Trace::children_of(*events), verdicts);
    }
  }
}

}  // namespace

extern const Checks processed_checks{processed_assertions, processed_breaches, check_processed};

}  // namespace biocodec::conformance

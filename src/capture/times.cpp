// Makes one time line of a file's times: finds their unit, adds each stroke's start, and refuses
// times that restart.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/interpretation.hpp"

namespace biocodec::capture {
namespace {

// The size of a time since 1970 shows its unit.
std::optional<double> unit_of_unix_time(double time) {
  for (const double unit : {1e-3, 1e-6, 1e-9}) {
    if (is_recent_unix_time(time * unit)) return unit;
  }
  return std::nullopt;
}

bool starts_a_stroke(const CaptureTable& table, const std::vector<CaptureColumn*>& pen,
                     std::size_t row) {
  return table.breaks.contains(row) || std::ranges::any_of(pen, [&](const CaptureColumn* column) {
           const double value = column->values[row];
           switch (column->meaning.role) {
             case PenRole::stroke_index: return value != 0;
             case PenRole::stroke_end: return column->values[row - 1] != 0;
             case PenRole::event: return value == event_down;
             default: return value != column->values[row - 1];
           }
         });
}

}  // namespace

void settle_time_unit(const CaptureFacts& facts, CaptureColumn& time, Diagnostics& warnings) {
  std::optional<double>& unit = time.meaning.calibration.unit;
  const double first = time.values.front();
  if (unit || !facts.usually_milliseconds || unit_of_unix_time(first)) return;
  std::vector<double> steps;
  for (std::size_t i = 1; i < time.values.size(); ++i) {
    if (time.values[i] > time.values[i - 1]) steps.push_back(time.values[i] - time.values[i - 1]);
  }
  std::ranges::sort(steps);
  // No pen reports 2000 times a second, or less often than twice.
  const bool in_seconds =
      steps.empty() ? is_recent_unix_time(first) : steps[steps.size() / 2] < 0.5;
  unit = in_seconds ? 1 : 1e-3;
  if (!in_seconds && facts.surely_milliseconds) return;
  warn(warnings, "time-unit-assumed",
       in_seconds ? "the times are taken as seconds, as their steps are too small for milliseconds"
                  : "the times have no unit, and are taken as milliseconds");
}

void add_time_origins(const CaptureTable& table, CaptureColumn& time, std::optional<double> scale) {
  const double unit = time.meaning.calibration.unit.value_or(
      scale ? 1 / *scale : unit_of_unix_time(time.values.front()).value_or(1e-3));
  auto next = table.time_origins.begin();
  double origin = 0;
  for (std::size_t i = 0; i < time.values.size(); ++i) {
    if (next != table.time_origins.end() && next->first == i) origin = next++->second;
    time.values[i] += origin / 1000 / unit;
  }
}

void refuse_restarts(const CaptureTable& table, const CaptureColumn& time,
                     const std::vector<CaptureColumn*>& pen) {
  // A record may hold any times, so those that were written from one are kept.
  if (table.facts.is_own) return;
  const std::vector<double>& values = time.values;
  double start = values.front();  // Of the times that have risen since.
  for (std::size_t i = 1; i < values.size(); ++i) {
    const double before = values[i - 1];
    const bool follows_dot = before == 0 && values[i] == 0 && table.breaks.contains(i);
    if (values[i] >= before && !follows_dot) continue;
    // One wild value is no restart: the next is in line again.
    const bool stays_back = i + 1 < values.size() && values[i + 1] <= before;
    const bool restarts = starts_a_stroke(table, pen, i)
                              ? std::abs(values[i] - start) <= (before - start) / 2
                              : values[i] == start && stays_back;
    if (restarts) {
      throw Error(ErrorCategory::unsupported,
                  fmt::format("the time {} restarts here, from {} to {}; a record needs one time "
                              "that runs on across its strokes",
                              quote(time.name), before, values[i]),
                  table.place_of(i), Code("time-restarts"));
    }
    start = std::min(start, values[i]);
  }
}

}  // namespace biocodec::capture

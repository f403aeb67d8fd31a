// Chooses the signature among the runs of points in JSON, and says what else was there.

#include <fmt/core.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/json_points.hpp"

namespace biocodec::capture {
namespace {

Candidate& choose(JsonFindings& finder, bool has_columns) {
  auto& candidates = finder.candidates;
  // Boxes and other things have an x too.
  if (std::ranges::any_of(candidates, [](const auto& entry) { return entry.second.has_time(); })) {
    for (const auto& [path, candidate] : candidates) {
      if (!candidate.has_time()) finder.unread.add(path, {});
    }
    std::erase_if(candidates, [](const auto& entry) { return !entry.second.has_time(); });
  }
  if (candidates.size() == 1) {
    auto& [path, candidate] = *candidates.begin();
    if (candidate.fault) throw Error(*candidate.fault);
    if (finder.misfits.contains(path)) throw Error(finder.misfits.at(path));
    return candidate;
  }
  if (candidates.empty() && finder.untimed_format != nullptr) {
    refuse_untimed(finder.untimed_format, false);
  }
  if (candidates.empty() && has_columns && !finder.misfits.empty()) {
    throw Error(std::ranges::max_element(finder.misfits, {}, [](const auto& entry) {
                  return entry.first.size();
                })->second);
  }
  if (candidates.empty()) {
    throw Error(ErrorCategory::unsupported,
                finder.has_tuples
                    ? "found arrays of numbers in this JSON, but no keys that name X and Y"
                    : "found no points with keys for X and Y in this JSON",
                {"", {}, 1}, Code("no-header"));
  }
  std::vector<std::string> paths;
  for (const auto& [path, candidate] : candidates) {
    if (paths.size() < 10) paths.push_back(quote(path));
  }
  throw Error(ErrorCategory::usage, "several arrays could be the signature: " + join(paths), {},
              Code("json-path-needed"));
}

[[noreturn]] void refuse_without_time(const Candidate& found) {
  for (const CaptureColumn& column : found.table.columns) {
    if (!has_word("timeoffset offsettime relativetime", plain_name(column.name))) continue;
    throw Error(ErrorCategory::unsupported,
                fmt::format("{} is an offset from the start of its stroke, as in PencilKit; a "
                            "record needs one time that runs on across its strokes",
                            quote(column.name)),
                found.table.place_of(0, &column), Code("no-time"));
  }
  refuse_untimed(found.is_parallel && !found.table.breaks.empty()
                     ? "JSON in jSignature's native form"
                     : "JSON with points",
                 true);
}

}  // namespace

CaptureTable read_json_points(const ReaderInput& input) {
  JsonFindings findings = find_json_points(input);
  Candidate& found = choose(findings, !input.columns.in_order.empty());
  CaptureTable& table = found.table;
  if (!found.has_time() && !input.options.sample_rate) refuse_without_time(found);
  table.unread = findings.unread;
  if (found.is_square) {
    warn(table.remarks, "layout-assumed",
         "each innermost array is taken for a point, though it could be a channel of its stroke");
  }
  if (found.erasures > 0) {
    warn(table.remarks, "eraser-strokes",
         fmt::format("{} eraser strokes are left out, and what they erased is kept",
                     found.erasures));
  }
  const auto has = [&](std::string_view name) {
    return std::ranges::count(table.columns, name, &CaptureColumn::name) > 0;
  };
  const bool is_pointer_log =
      has("buttons") || has("clientX") || has("offsetX") || has("pointerType");
  const bool is_signature_pad = has("x") && has("time") && !table.breaks.empty();
  table.facts = {.y_down = true,
                 .y_is_guess = !is_pointer_log && !is_signature_pad,
                 .usually_milliseconds = true,
                 .surely_milliseconds = is_pointer_log,
                 .allows_gaps = true};
  apply_pointer_event_units(table);
  return std::move(table);
}

}  // namespace biocodec::capture

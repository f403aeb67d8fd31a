// Changes a signature's kind by way of the full format's units, and says what is lost.

#include "signature/kinds.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/diagnostics.hpp"
#include "base/time.hpp"
#include "signature/compaction.hpp"
#include "signature/editions.hpp"
#include "signature/events.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::signature {
namespace {

// Where there are several representations, warnings and errors say which one they are about.
template <class Item, class Action>
void for_each_representation(const std::vector<Item>& items, Diagnostics& warnings, Action action) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::string label = items.size() > 1 ? fmt::format("representation {}: ", i + 1) : "";
    const std::size_t first = warnings.size();
    try {
      action(items[i]);
    } catch (const Error& error) {
      throw Error(error.category(), label + error.cause(), error.place(), error.code());
    }
    for (std::size_t k = first; k < warnings.size(); ++k) warnings[k].text.insert(0, label);
  }
}

std::vector<TimeSeries> in_full_units(const Record& record, bool keep_metres, Diagnostics& warnings,
                                      const ConvertOptions& options) {
  std::vector<TimeSeries> result;
  if (const auto* processed = std::get_if<ProcessedSignature>(&record)) {
    std::size_t samples = 0;
    for_each_representation(processed->representations, warnings, [&](const EventSeries& events) {
      samples += result.emplace_back(estimate_series(events, warnings).series).sample_count();
      if (samples > options.limits.samples) exceed_sample_limit(options.limits.samples);
    });
    return result;
  }
  const auto& source = std::get<Signature>(record);
  for_each_representation(source.representations, warnings, [&](const TimeSeries& original) {
    model::require_equal_columns(original);
    TimeSeries& series = result.emplace_back(original);
    if (source.kind == Kind::compact) from_compact(series, warnings);
    if (model::is_edition_2007(source) && !options.source_in_millimetres && !keep_metres) {
      metres_to_millimetres(series, warnings);
    }
  });
  return result;
}

void drop_capture(TimeSeries& series, std::string_view target, Diagnostics& warnings) {
  const auto lose = [&](const std::string& what) {
    warn(warnings, "not-held", fmt::format("a {} record cannot hold {}", target, what));
  };
  const Capture capture = std::exchange(series.capture, {});
  if (capture.time != DateTime{}) lose("the capture date " + to_iso_8601(capture.time));
  if (capture.device != Device{}) lose("the capture device");
  if (!capture.quality.empty()) lose("the quality blocks");
}

CompactDetails target_details(const CompactDetails& source, bool keep_metres,
                              const Target& target) {
  CompactDetails details = target.sample_limits.value_or(source);
  details.constructed_extended_data = source.constructed_extended_data;
  details.edition_2007 = keep_metres;
  if (details.max_samples && !details.edition_2007) {
    details.min_samples = details.min_samples.value_or(0);
  }
  return details;
}

}  // namespace

void require_one_representation(std::size_t count, std::string_view holder) {
  if (count == 1) return;
  throw Error(count == 0 ? ErrorCategory::unrepresentable : ErrorCategory::usage,
              fmt::format("{} holds one representation, but there are {}", holder, count), {},
              count == 0 ? std::string() : Code("several-representations"));
}

Record select_representation(Record record, std::optional<std::size_t> number) {
  const auto keep_one = [&](auto& items) {
    if (*number < 1 || *number > items.size()) {
      throw Error(ErrorCategory::usage,
                  fmt::format("there is no representation {}: the record has {}, counted from 1",
                              *number, items.size()));
    }
    items = {std::move(items[*number - 1])};
  };
  if (!number) return record;
  if (auto* signature = std::get_if<Signature>(&record)) keep_one(signature->representations);
  if (auto* processed = std::get_if<ProcessedSignature>(&record)) {
    keep_one(processed->representations);
  }
  return record;
}

ProcessedSignature to_events(const Record& record, std::string_view name, Diagnostics& warnings,
                             const ConvertOptions& options) {
  if (std::holds_alternative<ProcessedSignature>(record)) {
    return std::get<ProcessedSignature>(select_representation(record, options.representation));
  }
  ProcessedSignature processed;
  const Signature full = to_signature(record, {Kind::full, name}, warnings, options);
  for_each_representation(full.representations, warnings, [&](const TimeSeries& series) {
    processed.representations.push_back(derive_events(series, options.smoothing, warnings));
  });
  return processed;
}

Signature to_signature(const Record& record, const Target& target, Diagnostics& warnings,
                       const ConvertOptions& options) {
  const Record source = select_representation(record, options.representation);
  const auto* signature = std::get_if<Signature>(&source);
  const CompactDetails details = signature != nullptr ? signature->compact : CompactDetails{};
  const bool is_compact = target.kind == Kind::compact;
  const bool keep_metres = signature != nullptr && model::is_edition_2007(*signature) &&
                           !options.source_in_millimetres &&
                           (target.kind == Kind::full_2007 ||
                            (is_compact && !target.sample_limits && details.edition_2007));
  Signature result{in_full_units(source, keep_metres, warnings, options), target.kind};
  if (!is_compact && details.max_samples) {
    warn(warnings, "not-held",
         fmt::format("a {} record cannot hold the sample limits", target.name));
  }
  if (!is_compact && details.constructed_extended_data) {
    warn(warnings, "not-held", "the extended data is no longer marked as constructed");
  }
  for (TimeSeries& series : result.representations) {
    series.compression = target.kind == Kind::compressed
                             ? options.compression.value_or(series.compression)
                             : TimeSeries{}.compression;
  }
  if (!target.holds_one_representation) return result;

  require_one_representation(result.representations.size(),
                             fmt::format("a {} record", target.name));
  TimeSeries& series = result.representations.front();
  drop_capture(series, target.name, warnings);
  if (is_compact) {
    result.compact = target_details(details, keep_metres, target);
    series = to_compact(series, result.compact, warnings);
  } else if (target.kind == Kind::full_2007 && !keep_metres) {
    millimetres_to_metres(series, warnings);
  }
  return result;
}

}  // namespace biocodec::signature

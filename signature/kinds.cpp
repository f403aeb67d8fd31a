#include "signature/kinds.hpp"

#include <fmt/core.h>

#include "glue/limits.hpp"
#include "glue/model/channels.hpp"
#include "glue/model/mapping.hpp"
#include "glue/model/names.hpp"
#include "glue/text/time.hpp"
#include "signature/compaction.hpp"
#include "signature/editions.hpp"
#include "signature/events.hpp"

namespace biocodec::signature {
namespace {

// Where there are several representations, warnings and errors say which one they are about.
template <class Item, class Action>
void for_each_representation(const std::vector<Item>& items, Warnings& warnings, Action action) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::string label = items.size() > 1 ? fmt::format("representation {}: ", i + 1) : "";
    const std::size_t first = warnings.size();
    try {
      action(items[i]);
    } catch (const Error& error) {
      throw Error(error.category(), label + error.cause(), error.place());
    }
    for (std::size_t k = first; k < warnings.size(); ++k) warnings[k].insert(0, label);
  }
}

std::vector<TimeSeries> in_full_units(const Record& record, bool keep_metres, Warnings& warnings,
                                      const ConvertOptions& options) {
  std::vector<TimeSeries> result;
  if (const auto* processed = std::get_if<ProcessedSignature>(&record)) {
    std::size_t samples = 0;
    for_each_representation(processed->representations, warnings, [&](const EventSeries& events) {
      samples += result.emplace_back(estimate_series(events, warnings).series).sample_count();
      if (samples > options.limits.samples) glue::exceed_sample_limit(options.limits.samples);
    });
    return result;
  }
  const auto& source = std::get<Signature>(record);
  for_each_representation(source.representations, warnings, [&](const TimeSeries& original) {
    glue::require_equal_columns(original);
    TimeSeries& series = result.emplace_back(original);
    if (source.kind == Kind::compact) from_compact(series, warnings);
    if (glue::is_edition_2007(source) && !options.source_in_millimetres && !keep_metres) {
      metres_to_millimetres(series, warnings);
    }
  });
  return result;
}

void drop_capture(TimeSeries& series, Kind target, Warnings& warnings) {
  const auto lose = [&](const std::string& what) {
    warnings.push_back(fmt::format("a {} record cannot hold {}", glue::name_of(target), what));
  };
  const Capture capture = std::exchange(series.capture, {});
  if (capture.time != DateTime{}) lose("the capture date " + glue::to_iso_8601(capture.time));
  if (capture.device != Device{}) lose("the capture device");
  if (!capture.quality.empty()) lose("the quality blocks");
}

CompactDetails target_details(const CompactDetails& source, bool keep_metres,
                              const ConvertOptions& options, Warnings& warnings) {
  CompactDetails details = source;
  if (!options.parameters.empty()) {
    const glue::Parameters given = glue::read_parameters(options.parameters, options.limits);
    details = given.details;
    if (given.has_descriptions) {
      warnings.emplace_back(
          "only the sample limits of the parameters are used; the record describes its own "
          "channels");
    }
  }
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
              fmt::format("{} holds one representation, but there are {}{}", holder, count,
                          count == 0 ? "" : "; pick one with --representation"));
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

Record change_kind(const Record& record, Kind target, Warnings& warnings,
                   const ConvertOptions& options) {
  const Kind source_kind = glue::kind_of(record);
  if ((source_kind == Kind::pad) != (target == Kind::pad)) {
    throw Error(ErrorCategory::usage,
                "PAD data and signatures cannot be converted into each other");
  }
  Record source = select_representation(record, options.representation);
  if (target == Kind::pad || (target == Kind::processed && source_kind == target)) return source;

  const auto* signature = std::get_if<Signature>(&source);
  const CompactDetails details = signature != nullptr ? signature->compact : CompactDetails{};
  const bool keep_metres =
      signature != nullptr && glue::is_edition_2007(*signature) && !options.source_in_millimetres &&
      (target == Kind::full_2007 ||
       (target == Kind::compact && options.parameters.empty() && details.edition_2007));
  Signature result{in_full_units(source, keep_metres, warnings, options), target};
  if (target != Kind::compact && details.max_samples) {
    warnings.push_back(
        fmt::format("a {} record cannot hold the sample limits", glue::name_of(target)));
  }
  if (target != Kind::compact && details.constructed_extended_data) {
    warnings.emplace_back("the extended data is no longer marked as constructed");
  }

  if (target == Kind::processed) {
    ProcessedSignature processed;
    for_each_representation(result.representations, warnings, [&](const TimeSeries& series) {
      processed.representations.push_back(derive_events(series, options.smoothing, warnings));
    });
    return processed;
  }
  for (TimeSeries& series : result.representations) {
    series.compression = target == Kind::compressed
                             ? options.compression.value_or(series.compression)
                             : TimeSeries{}.compression;
  }
  if (target == Kind::full || target == Kind::compressed) return result;

  require_one_representation(result.representations.size(),
                             fmt::format("a {} record", glue::name_of(target)));
  TimeSeries& series = result.representations.front();
  drop_capture(series, target, warnings);
  if (target == Kind::compact) {
    result.compact = target_details(details, keep_metres, options, warnings);
    series = to_compact(series, result.compact, warnings);
  } else if (!keep_metres) {
    millimetres_to_metres(series, warnings);
  }
  return result;
}

}  // namespace biocodec::signature

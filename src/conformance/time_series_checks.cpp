// The assertions of 19794-7 that take more than a look at one field.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "asn1/runtime/standard/rows.hpp"
#include "base/column.hpp"
#include "base/diagnostics.hpp"
#include "base/time.hpp"
#include "biocodec/text.hpp"
#include "conformance/checks.hpp"
#include "glue/channel_mapping.hpp"
#include "glue/payload.hpp"
#include "signature/model/channels.hpp"
#include "signature/model/statistics.hpp"

namespace biocodec::conformance {
namespace {

// The column's size if it never decreases.
std::size_t first_decrease(const Column& column) {
  const auto cells = ColumnAccess::cells(column);
  // The usual answer comes from a loop with no exit, which the compiler can vectorise.
  std::uint16_t decreases = 0;
  for (std::size_t i = 1; i < cells.size(); ++i) {
    decreases |= static_cast<std::uint16_t>(cells[i] < cells[i - 1]);
  }
  if (decreases == 0) return cells.size();
  return static_cast<std::size_t>(std::ranges::is_sorted_until(cells) - cells.begin());
}

// One representation, or the whole of a record that has only one.
class SeriesChecker {
 public:
  SeriesChecker(const Trace& trace, const Field& scope, Verdicts& verdicts)
      : trace_(trace), scope_(scope), verdicts_(verdicts), kind_(verdicts.kind()) {}

  void run(glue::ExpansionBudget& budget) {
    if (kind_ == Kind::full || kind_ == Kind::compressed) check_capture(trace_, scope_, verdicts_);
    if (kind_ == Kind::compact) check_compact_lengths();
    const Field* descriptions = complete("descriptions");
    if (descriptions == nullptr) return;
    for (const Field* description : Trace::children_of(*descriptions)) {
      if (const auto channel = model::channel_of_member(description->node->name)) {
        check_description(*channel, *description);
      }
    }
    check_channel_set();
    if (kind_ == Kind::compressed) {
      take_payload(budget);
    } else {
      take_table();
    }
    for (const auto& [channel, data] : series_.channels) {
      if (!data.values.empty()) check_values(channel, data.values);
    }
    const Field* extended = complete("extendedData");
    if (extended != nullptr && extended->value > 0 &&
        (kind_ == Kind::full || kind_ == Kind::compressed)) {
      verdicts_.pass(kind_ == Kind::full ? "T-286" : "T-588");
    }
  }

 private:
  const Field* complete(std::string_view name) const {
    return verdicts_.find_complete(scope_, name);
  }

  const Field* attribute(Channel channel, std::string_view name) const {
    return verdicts_.find(*descriptions_.at(static_cast<std::size_t>(channel)), name);
  }

  // Table A.3 allows two length bytes at most.
  void check_compact_lengths() {
    for (const auto& [name, id] :
         {std::pair{"plain", "T-288"}, {"extended", "T-288"}, {"samplePoints", "T-291"}}) {
      const Field* object = complete(name);
      const std::size_t size =
          object == nullptr ? 0 : object->bits / 8 - object->tag_size - object->length_size;
      if (size <= 0xFFFF) continue;
      verdicts_.fail(
          id,
          trace_.place_of(*object, runtime::Position::at_byte(object->offset() + object->tag_size)),
          {fmt::format("a length of {}", size), "at most 65535"});
    }
  }

  void check_description(Channel channel, const Field& description) {
    descriptions_.at(static_cast<std::size_t>(channel)) = &description;
    const Field& constant = *attribute(channel, "is-constant");
    series_.channels[channel].constant = constant.value != 0;
    const auto describe = [] { return Mismatch{"1", "0"}; };
    verdicts_.check("only-dt-constant", constant.value == 0 || channel == Channel::dt, trace_,
                    constant, describe);
    if (channel != Channel::t) return;
    const Field& detrended = *attribute(channel, "linearComp-removed");
    verdicts_.check("t-not-detrended", detrended.value == 0, trace_, detrended, describe);
  }

  void check_channel_set() {
    const std::size_t time_channels =
        series_.channels.count(Channel::t) + series_.channels.count(Channel::dt);
    verdicts_.check("time-and-another",
                    time_channels > 0 && series_.channels.size() > time_channels, trace_,
                    *complete("channelInclusions"), [&] {
                      return Mismatch{time_channels == 0 ? "no time channel" : "only time channels",
                                      "T or DT, and one more channel"};
                    });
  }

  void take_table() {
    samples_ = complete(verdicts_.find(scope_, "plain") != nullptr ? "plain" : "samplePoints");
    if (samples_ == nullptr || !trace_.value.has_table(samples_->at)) return;
    table_ = &trace_.value.table_of(samples_->at);
    for (auto& [channel, data] : series_.channels) {
      data.values = table_->columns[glue::column_of(samples_->node->item(), channel)];
    }
    const Field* most = kind_ == Kind::compact ? complete("maxSamplePoints") : nullptr;
    if (most == nullptr) return;
    const Field* least = complete("minSamplePoints");
    const std::int64_t min = least != nullptr ? least->value : 0;
    verdicts_.check("within-sample-limits",
                    min <= samples_->value && samples_->value <= most->value, trace_, *samples_,
                    [&] {
                      return Mismatch{fmt::format("{} samples", samples_->value),
                                      fmt::format("{} to {}", min, most->value)};
                    });
  }

  void take_payload(glue::ExpansionBudget& budget) {
    const Field* algorithm = complete("compressionAlgorithm");
    if (algorithm == nullptr || algorithm->value > 8) return;  // T-580 has that.
    series_.compression = static_cast<Compression>(algorithm->value);
    const bool defined = name_of(series_.compression) != "reserved";
    verdicts_.check("reserved-algorithm", defined, trace_, *algorithm, [&] {
      return Mismatch{std::to_string(algorithm->value), "0 to 3, 5, 6 or 8"};
    });
    samples_ = complete("compressedData");
    if (!defined || samples_ == nullptr) return;

    const Field& count = *complete("numberOfSamplePoints");
    const Place place =
        trace_.place_of(*samples_, runtime::Position::at_byte(samples_->content_offset()));
    Diagnostics wraps;
    try {
      glue::expand_samples(series_, static_cast<std::size_t>(count.value), samples_->bytes(),
                           budget, &wraps);
    } catch (const glue::WrongSampleCount& wrong) {
      verdicts_.fail("T-579", trace_.place_of(count),
                     {std::to_string(count.value), wrong.expected});
      if (!wrong.holds_whole_samples) {
        verdicts_.fail("T-583", place, {wrong.cause(), "whole difference channels"});
      }
      return;
    } catch (const Error& error) {
      if (error.category() != ErrorCategory::malformed) {
        throw moved(error, place);
      }
      verdicts_.fail("T-583", place,
                     {error.cause(), "data that expands to the difference channels"});
      return;
    }
    for (const char* id : {"T-579", "T-583", "step-in-range"}) verdicts_.pass(id);
    for (Diagnostic& wrap : wraps) {
      verdicts_.fail("step-in-range", place, {std::move(wrap.text), "none that does"});
    }
  }

  Place place_of_sample(Channel channel, std::size_t index) const {
    Place place =
        trace_.place_of(*samples_, runtime::Position::at_byte(samples_->content_offset()));
    place.path += fmt::format("[{}].{}", index, model::info(channel).member);
    if (table_ != nullptr && place.offset) {
      const runtime::Node& row = samples_->node->item();
      const std::uint32_t earlier = table_->present & ((1U << glue::column_of(row, channel)) - 1);
      *place.offset +=
          index * runtime::row_size(row, table_->present) + runtime::row_size(row, earlier);
    }
    return place;
  }

  // Only the first sample that fails is reported.
  void check_range(std::string_view id, Channel channel, const Column& values, Interval range) {
    const std::size_t index = first_outside(values, range.min, range.max);
    if (index == values.size()) {
      verdicts_.pass(id);
    } else {
      verdicts_.fail(
          id, place_of_sample(channel, index),
          {std::to_string(values[index]), fmt::format("{} to {}", range.min, range.max)});
    }
  }

  void check_values(Channel channel, const Column& values) {
    const bool numbered = kind_ == Kind::full || kind_ == Kind::compact;
    if (channel == Channel::s) {
      const char* unnumbered = kind_ == Kind::compressed ? "T-583" : "pen-state";
      check_range(numbered ? sample_assertion(kind_, channel) : unnumbered, channel, values,
                  {0, 1});
    } else if (numbered) {
      verdicts_.pass(sample_assertion(kind_, channel));
    }

    const Field* min = attribute(channel, "min");
    const Field* max = attribute(channel, "max");
    if (min != nullptr || max != nullptr) {
      const model::CountRange all = model::count_range(channel, kind_);
      check_range("within-stated-range", channel, values,
                  {min != nullptr ? min->value : all.min, max != nullptr ? max->value : all.max});
    }
    check_statistics(attribute(channel, "average"), attribute(channel, "std"), values);

    if (channel != Channel::t || kind_ == Kind::compact) return;
    const std::size_t index = first_decrease(values);
    if (index == values.size()) {
      verdicts_.pass("time-runs-forward");
    } else {
      verdicts_.fail(
          "time-runs-forward", place_of_sample(channel, index),
          {std::to_string(values[index]), fmt::format("at least {}", values[index - 1])});
    }
  }

  void check_statistics(const Field* mean, const Field* deviation, const Column& values) {
    if (mean == nullptr && deviation == nullptr) return;
    const model::Moments moments = model::moments_of(values);
    if (mean != nullptr) {
      verdicts_.check("stated-mean", moments.has_mean(mean->value), trace_, *mean, [&] {
        return Mismatch{std::to_string(mean->value), std::to_string(moments.mean())};
      });
    }
    if (deviation != nullptr) {
      verdicts_.check(
          "stated-deviation", moments.has_deviation(deviation->value), trace_, *deviation, [&] {
            return Mismatch{std::to_string(deviation->value), std::to_string(moments.deviation())};
          });
    }
  }

  const Trace& trace_;
  const Field& scope_;
  Verdicts& verdicts_;
  Kind kind_;
  std::array<const Field*, model::all_channels.size()> descriptions_{};
  TimeSeries series_;
  const Field* samples_ = nullptr;
  const runtime::Table* table_ = nullptr;
};

bool is_sound_channel(Channel channel, const ChannelData& data) {
  if ((data.constant && channel != Channel::dt) || (data.detrended && channel == Channel::t)) {
    return false;
  }
  const Column& values = data.values;
  const auto lies_within = [&](int min, int max) {
    return first_outside(values, min, max) == values.size();
  };
  if (channel == Channel::s && !lies_within(0, 1)) return false;
  if (channel == Channel::t && first_decrease(values) != values.size()) return false;
  if ((data.minimum || data.maximum) &&
      !lies_within(data.minimum.value_or(-0x8000), data.maximum.value_or(0xFFFF))) {
    return false;
  }
  if (!data.mean && !data.deviation) return true;
  const model::Moments moments = model::moments_of(values);
  return (!data.mean || moments.has_mean(*data.mean)) &&
         (!data.deviation || moments.has_deviation(*data.deviation));
}

bool is_sound_series(const TimeSeries& series) {
  const Capture& capture = series.capture;
  const std::size_t time_channels =
      series.channels.count(Channel::t) + series.channels.count(Channel::dt);
  return (capture.device.vendor != 0 || capture.device.type == 0) &&
         is_possible({capture.time.year, capture.time.month, capture.time.day}) &&
         time_channels > 0 && series.channels.size() > time_channels &&
         std::ranges::all_of(series.channels, [](const auto& one) {
           return is_sound_channel(one.first, one.second);
         });
}

}  // namespace

// unit/fast_paths_test holds this to check_time_series.
bool is_sound_time_series(const Record& record) {
  return std::ranges::all_of(std::get<Signature>(record).representations, is_sound_series);
}

void check_time_series(const Trace& trace, const Limits& limits, Verdicts& verdicts) {
  const Field& record = trace.fields.front();
  glue::ExpansionBudget budget{limits};
  if (verdicts.kind() == Kind::compact || verdicts.kind() == Kind::full_2007) {
    SeriesChecker(trace, record, verdicts).run(budget);
    return;
  }
  const Field* representations = verdicts.find(record, "representations");
  if (representations == nullptr) return;
  for (const Field* representation : Trace::children_of(*representations)) {
    SeriesChecker(trace, *representation, verdicts).run(budget);
  }
}

}  // namespace biocodec::conformance

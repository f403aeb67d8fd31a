#include <fmt/core.h>

#include <algorithm>

#include "conformance/checks.hpp"
#include "glue/column_access.hpp"
#include "glue/engine/rows.hpp"
#include "glue/model/channels.hpp"
#include "glue/model/names.hpp"
#include "glue/model/payload.hpp"
#include "glue/model/sample_row.hpp"
#include "glue/model/statistics.hpp"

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
  SeriesChecker(const Survey& survey, const Field& scope, Ledger& ledger)
      : survey_(survey), scope_(scope), ledger_(ledger), kind_(ledger.kind()) {}

  void run(glue::ExpansionBudget& budget) {
    if (kind_ == Kind::full || kind_ == Kind::compressed) check_capture(survey_, scope_, ledger_);
    if (kind_ == Kind::compact) check_compact_lengths();
    const Field* descriptions = complete("descriptions");
    if (descriptions == nullptr) return;
    for (const Field* description : survey_.children_of(*descriptions)) {
      if (const auto channel = glue::channel_of_member(description->node->name)) {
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
      ledger_.pass(kind_ == Kind::full ? "T-286" : "T-588");
    }
  }

 private:
  const Field* complete(std::string_view name) const {
    const Field* field = survey_.find(scope_, name);
    return field != nullptr && field->complete ? field : nullptr;
  }

  const Field* attribute(Channel channel, std::string_view name) const {
    return survey_.find(*descriptions_.at(static_cast<std::size_t>(channel)), name);
  }

  // Table A.3 allows two length bytes at most.
  void check_compact_lengths() {
    for (const auto& [name, id] :
         {std::pair{"plain", "T-288"}, {"extended", "T-288"}, {"samplePoints", "T-291"}}) {
      const Field* object = complete(name);
      const std::size_t size =
          object == nullptr ? 0 : object->bits / 8 - object->tag_size - object->length_size;
      if (size <= 0xFFFF) continue;
      ledger_.fail(id, survey_.place_of(*object, object->offset() + object->tag_size),
                   {fmt::format("a length of {}", size), "at most 65535"});
    }
  }

  void check_description(Channel channel, const Field& description) {
    descriptions_.at(static_cast<std::size_t>(channel)) = &description;
    const Field& constant = *attribute(channel, "is-constant");
    series_.channels[channel].constant = constant.value != 0;
    const auto describe = [] { return Mismatch{"1", "0"}; };
    ledger_.check("only-dt-constant", constant.value == 0 || channel == Channel::dt, survey_,
                  constant, describe);
    if (channel != Channel::t) return;
    const Field& detrended = *attribute(channel, "linearComp-removed");
    ledger_.check("t-not-detrended", detrended.value == 0, survey_, detrended, describe);
  }

  void check_channel_set() {
    const std::size_t time_channels =
        series_.channels.count(Channel::t) + series_.channels.count(Channel::dt);
    ledger_.check("time-and-another", time_channels > 0 && series_.channels.size() > time_channels,
                  survey_, *complete("channelInclusions"), [&] {
                    return Mismatch{time_channels == 0 ? "no time channel" : "only time channels",
                                    "T or DT, and one more channel"};
                  });
  }

  void take_table() {
    samples_ = complete(survey_.find(scope_, "plain") != nullptr ? "plain" : "samplePoints");
    if (samples_ == nullptr || samples_->index >= survey_.tables.size()) return;
    table_ = &survey_.tables[samples_->index];
    for (auto& [channel, data] : series_.channels) {
      data.values = table_->columns[glue::sample_row(kind_).index(channel)];
    }
    const Field* most = kind_ == Kind::compact ? complete("maxSamplePoints") : nullptr;
    if (most == nullptr) return;
    const Field* least = complete("minSamplePoints");
    const std::int64_t min = least != nullptr ? least->value : 0;
    ledger_.check("within-sample-limits", min <= samples_->value && samples_->value <= most->value,
                  survey_, *samples_, [&] {
                    return Mismatch{fmt::format("{} samples", samples_->value),
                                    fmt::format("{} to {}", min, most->value)};
                  });
  }

  void take_payload(glue::ExpansionBudget& budget) {
    const Field* algorithm = complete("compressionAlgorithm");
    if (algorithm == nullptr || algorithm->value > 8) return;  // T-580 has that.
    series_.compression = static_cast<Compression>(algorithm->value);
    const bool defined = glue::name_of(series_.compression) != glue::reserved_name;
    ledger_.check("reserved-algorithm", defined, survey_, *algorithm, [&] {
      return Mismatch{std::to_string(algorithm->value), "0 to 3, 5, 6 or 8"};
    });
    samples_ = complete("compressedData");
    if (!defined || samples_ == nullptr) return;

    const Field& count = *complete("numberOfSamplePoints");
    const Place place = survey_.place_of(*samples_, samples_->content_offset());
    Warnings wraps;
    try {
      glue::expand_samples(series_, static_cast<std::size_t>(count.value),
                           survey_.content_of(*samples_), budget, &wraps);
    } catch (const glue::WrongSampleCount& wrong) {
      ledger_.fail("T-579", survey_.place_of(count), {std::to_string(count.value), wrong.expected});
      if (!wrong.holds_whole_samples) {
        ledger_.fail("T-583", place, {wrong.cause(), "whole difference channels"});
      }
      return;
    } catch (const Error& error) {
      if (error.category() != ErrorCategory::malformed) {
        throw Error(error.category(), error.cause(), place);
      }
      ledger_.fail("T-583", place, {error.cause(), "data that expands to the difference channels"});
      return;
    }
    for (const char* id : {"T-579", "T-583", "step-in-range"}) ledger_.pass(id);
    for (std::string& wrap : wraps) {
      ledger_.fail("step-in-range", place, {std::move(wrap), "none that does"});
    }
  }

  Place place_of_sample(Channel channel, std::size_t index) const {
    Place place = survey_.place_of(*samples_, samples_->content_offset());
    const glue::SampleRow& row = glue::sample_row(kind_);
    place.path += fmt::format("[{}].{}", index, row.member(channel).name);
    if (table_ != nullptr && place.offset) {
      const std::uint32_t earlier = table_->present & ((1U << row.index(channel)) - 1);
      *place.offset +=
          index * glue::row_size(*row.node, table_->present) + glue::row_size(*row.node, earlier);
    }
    return place;
  }

  // Only the first sample that fails is reported.
  void check_range(std::string_view id, Channel channel, const Column& values, Interval range) {
    const std::size_t index = glue::first_outside(values, range.min, range.max);
    if (index == values.size()) {
      ledger_.pass(id);
    } else {
      ledger_.fail(id, place_of_sample(channel, index),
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
      ledger_.pass(sample_assertion(kind_, channel));
    }

    const Field* min = attribute(channel, "min");
    const Field* max = attribute(channel, "max");
    if (min != nullptr || max != nullptr) {
      const glue::CountRange all = glue::count_range(channel, kind_);
      check_range("within-stated-range", channel, values,
                  {min != nullptr ? min->value : all.min, max != nullptr ? max->value : all.max});
    }
    check_statistics(attribute(channel, "average"), attribute(channel, "std"), values);

    if (channel != Channel::t || kind_ == Kind::compact) return;
    const std::size_t index = first_decrease(values);
    if (index == values.size()) {
      ledger_.pass("time-runs-forward");
    } else {
      ledger_.fail("time-runs-forward", place_of_sample(channel, index),
                   {std::to_string(values[index]), fmt::format("at least {}", values[index - 1])});
    }
  }

  void check_statistics(const Field* mean, const Field* deviation, const Column& values) {
    if (mean == nullptr && deviation == nullptr) return;
    const glue::Moments moments = glue::moments_of(values);
    if (mean != nullptr) {
      ledger_.check("stated-mean", moments.has_mean(mean->value), survey_, *mean, [&] {
        return Mismatch{std::to_string(mean->value), std::to_string(moments.mean())};
      });
    }
    if (deviation != nullptr) {
      ledger_.check(
          "stated-deviation", moments.has_deviation(deviation->value), survey_, *deviation, [&] {
            return Mismatch{std::to_string(deviation->value), std::to_string(moments.deviation())};
          });
    }
  }

  const Survey& survey_;
  const Field& scope_;
  Ledger& ledger_;
  Kind kind_;
  std::array<const Field*, glue::all_channels.size()> descriptions_{};
  TimeSeries series_;
  const Field* samples_ = nullptr;
  const glue::Table* table_ = nullptr;
};

}  // namespace

void check_time_series(const Survey& survey, const Limits& limits, Ledger& ledger) {
  const Field& record = survey.fields.front();
  glue::ExpansionBudget budget{limits};
  if (ledger.kind() == Kind::compact || ledger.kind() == Kind::full_2007) {
    SeriesChecker(survey, record, ledger).run(budget);
    return;
  }
  const Field* representations = survey.find(record, "representations");
  if (representations == nullptr) return;
  for (const Field* representation : survey.children_of(*representations)) {
    SeriesChecker(survey, *representation, ledger).run(budget);
  }
}

}  // namespace biocodec::conformance

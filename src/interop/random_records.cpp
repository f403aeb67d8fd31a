// Makes up a record of each kind, part by part.

#include "interop/random_records.hpp"

#include <algorithm>

#include "biocodec/text.hpp"
#include "signature/model/channels.hpp"
#include "signature/model/event_type.hpp"
#include "signature/model/statistics.hpp"

namespace biocodec::interop {

// Not std::uniform_int_distribution, whose results differ between standard libraries.
int RandomRecords::number(int min, int max) {
  const std::uint64_t edge = engine_() % 8;
  if (edge < 2) return edge == 0 ? min : max;
  return min + static_cast<int>(engine_() % static_cast<std::uint64_t>(max - min + 1));
}

Bytes RandomRecords::bytes() {
  return several(0, coin() ? 4 : 300, [&] { return byte(0, 255); });
}

std::string RandomRecords::text() {
  constexpr std::string_view alphabet = " ABCXYZabcxyz0189'()+,-./:=?";
  const auto characters = several(0, 20, [&] { return alphabet[byte(0, alphabet.size() - 1)]; });
  return {characters.begin(), characters.end()};
}

DateTime RandomRecords::moment() {
  return {static_cast<std::uint16_t>(number(2000, 3000)),
          byte(1, 12),
          byte(1, 28),
          byte(0, 23),
          byte(0, 59),
          byte(0, 59)};
}

Capture RandomRecords::capture() {
  Capture result{coin() ? moment() : DateTime{}};
  if (coin()) result.time.hour.reset();
  result.time.millisecond = maybe([&] { return static_cast<std::uint16_t>(number(0, 999)); });
  result.device = {names<Technology>()[byte(0, 4)].value, word()};
  if (result.device.vendor != 0) result.device.type = word();
  std::uint16_t algorithm = 0;
  result.quality = several(0, 3, [&] {
    return Quality{coin() ? byte(0, 100) : byte(255, 255), word(), algorithm++};
  });
  return result;
}

ChannelData RandomRecords::channel(Channel which, Kind kind, int count) {
  ChannelData data{.scale = maybe([&] { return Scale::from_code(word()); })};
  data.constant = which == Channel::dt && coin();
  if (data.constant) return data;
  data.detrended = which != Channel::t && number(0, 9) == 5;
  model::CountRange range =
      which == Channel::s ? model::CountRange{0, 1} : model::count_range(which, kind);
  // So that no step is too large for a difference channel.
  if (kind == Kind::compressed && which != Channel::s) {
    range.min += number(0, 32768);
    range.max = range.min + 32767;
  }
  std::vector<int> values = several(count, count, [&] { return number(range.min, range.max); });
  if (which == Channel::t) std::ranges::sort(values);
  data.values = values;
  data.minimum = maybe([&] { return range.min; });
  data.maximum = maybe([&] { return range.max; });
  data.mean = maybe([&] { return model::moments_of(data.values).mean(); });
  data.deviation = maybe([&] { return model::moments_of(data.values).deviation(); });
  return data;
}

TimeSeries RandomRecords::time_series(const glue::KindEntry& entry) {
  const Kind kind = entry.kind;
  TimeSeries series;
  // T-3 and T-8 set least lengths, which four samples always reach.
  const int count = number(4, 40);
  const int density = number(0, 3);
  const Channel time = coin() ? Channel::t : Channel::dt;
  for (const model::ChannelInfo& about : model::all_channels) {
    if (about.channel == time || about.channel == Channel::x || number(0, 2) < density) {
      series.channels[about.channel] = channel(about.channel, kind, count);
    }
  }
  if (coin()) series.extended_data = bytes();
  if (!entry.traits.holds_one_representation) series.capture = capture();
  if (kind == Kind::compressed) series.compression = names<Compression>()[byte(0, 6)].value;
  return series;
}

Signature RandomRecords::signature(const glue::KindEntry& entry) {
  const Kind kind = entry.kind;
  const bool holds_several = !entry.traits.holds_one_representation;
  Signature result{several(1, holds_several ? 3 : 1, [&] { return time_series(entry); }), kind};
  if (kind != Kind::compact) return result;
  CompactDetails& details = result.compact;
  const TimeSeries& series = result.representations.front();
  // The 2007 edition always has X and Y, which is also what tells its parameters apart.
  details.edition_2007 = series.find(Channel::y) != nullptr && coin();
  details.max_samples =
      maybe([&] { return static_cast<unsigned>(number(40, coin() ? 300 : 0xFFFFFF)); });
  if (details.max_samples && !details.edition_2007) details.min_samples = byte(0, 4);
  details.constructed_extended_data = !series.extended_data.empty() && coin();
  return result;
}

EventSeries RandomRecords::event_series() {
  EventSeries series;
  series.events = several(1, 30, [&] {
    Event event{signed_word(), signed_word(), word(), word()};
    for (const auto turn : model::turn_members) event.*turn = static_cast<Turn>(number(0, 2));
    if (model::event_type(event) == 0) event.x_turn = Turn::peak;
    return event;
  });
  std::ranges::stable_sort(series.events, {}, &Event::t);
  series.events.front().pen_down = series.events.back().pen_up = true;
  series.features = {
      word(), signed_word(), signed_word(), word(),
      word(), word(),        word(),        static_cast<std::uint16_t>(number(1, 2000))};
  for (auto* scale : {&series.x_scale, &series.y_scale, &series.t_scale, &series.f_scale}) {
    *scale = maybe([&] { return Scale::from_code(word(1)); });
  }
  series.smoothing = static_cast<std::uint8_t>(2 * number(0, 127) + 1);
  series.capture = capture();
  if (coin()) series.extended_data = bytes();
  return series;
}

PadData RandomRecords::pad() {
  const auto percent = [&] { return std::int64_t{number(0, 100)}; };
  PadData data;
  data.decision = maybe([&] { return static_cast<PadDecision>(number(-1, 1)); });
  const bool may_fail =
      data.decision.value_or(PadDecision::failure_to_compute) == PadDecision::failure_to_compute;
  data.scores = maybe([&] {
    return several(0, 4, [&] {
      return PadScore{word(1), word(1), may_fail ? maybe(percent) : percent()};
    });
  });
  data.extended_data = maybe([&] {
    return several(0, 3, [&] { return PadExtendedData{word(1), word(1), bytes()}; });
  });
  data.context = maybe([&] { return static_cast<CaptureContext>(number(0, 2)); });
  data.supervision = maybe([&] { return static_cast<SupervisionLevel>(number(0, 4)); });
  data.risk_level = maybe(percent);
  data.criteria = maybe([&] { return static_cast<CriteriaCategory>(number(0, 2)); });
  data.parameter = maybe([&] { return text(); });
  data.challenges = maybe([&] { return several(1, 3, [&] { return text(); }); });
  data.capture_time = maybe([&] { return moment(); });
  data.device = maybe([&] { return PadDevice{word(1), word(1), maybe([&] { return text(); })}; });
  return data;
}

Record RandomRecords::next(const glue::KindEntry& entry) {
  if (entry.maps_to<PadData>()) {
    PadData data = pad();
    Diagnostics dropped;
    entry.fit(data, dropped);
    return data;
  }
  if (entry.maps_to<ProcessedSignature>()) {
    return ProcessedSignature{several(1, 3, [&] { return event_series(); })};
  }
  return signature(entry);
}

}  // namespace biocodec::interop

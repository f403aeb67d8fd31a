// Expected values are worked out from ISO/IEC 19794-11, clause 7.

#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

// One sample a millisecond, so that an event's time is its sample's index.
EventSeries derived(std::map<Channel, ChannelData> channels, int smoothing = 1) {
  const std::size_t count = channels.begin()->second.values.size();
  for (const Channel channel : {Channel::x, Channel::y}) {
    channels.try_emplace(channel, ChannelData{Numbers(count)});
  }
  if (!channels.contains(Channel::t)) {
    channels.try_emplace(Channel::dt, ChannelData{.scale = Scale(1000), .constant = true});
  }
  Diagnostics warnings;
  const Record record =
      convert(Signature{{{channels}}}, Kind::processed, warnings, {.smoothing = smoothing});
  return std::get<ProcessedSignature>(record).representations.at(0);
}

template <class Member, class Value>
Numbers times_of(const EventSeries& series, Member member, Value value) {
  Numbers times;
  for (const Event& event : series.events) {
    if (event.*member == value) times.push_back(event.t);
  }
  return times;
}

void check_turns(const Numbers& samples, const Numbers& peaks, const Numbers& troughs,
                 int smoothing = 1) {
  for (const auto& [channel, member] : {std::pair{Channel::x, &Event::x_turn},
                                        {Channel::y, &Event::y_turn},
                                        {Channel::f, &Event::f_turn}}) {
    const EventSeries series = derived({{channel, {samples}}}, smoothing);
    BOOST_TEST(times_of(series, member, Turn::peak) == peaks);
    BOOST_TEST(times_of(series, member, Turn::trough) == troughs);
  }
}

void check_pen(const std::map<Channel, ChannelData>& channels, const Numbers& downs,
               const Numbers& ups) {
  BOOST_TEST(times_of(derived(channels), &Event::pen_down, true) == downs);
  BOOST_TEST(times_of(derived(channels), &Event::pen_up, true) == ups);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(events_test)

BOOST_AUTO_TEST_CASE(d1_gives_the_second_implementations_records) {
  for (const int smoothing : {3, 7}) {
    Diagnostics warnings;
    BOOST_TEST(transcode(vector_file("d1.sdi"), {Kind::processed}, warnings, {},
                         {.smoothing = smoothing}) ==
               vector_file("d1-m" + std::to_string(smoothing) + ".spd"));
  }
}

BOOST_AUTO_TEST_CASE(each_rule_of_7_2_3) {
  check_turns({1, 2, 3, 2, 1}, {2}, {});  // Rising, then falling.
  check_turns({1, 2, 3, 3, 3}, {2}, {});  // Rising, then level.
  check_turns({3, 3, 3, 2, 1}, {2}, {});  // Level, then falling.
  check_turns({3, 2, 1, 2, 3}, {}, {2});  // Falling, then rising.
  check_turns({3, 2, 1, 1, 1}, {}, {2});  // Falling, then level.
  check_turns({1, 1, 1, 2, 3}, {}, {2});  // Level, then rising.
}

BOOST_AUTO_TEST_CASE(both_slopes_on_a_side_must_agree) {
  check_turns({1, 2, 3, 3, 2}, {}, {});
  check_turns({2, 2, 3, 2, 1}, {}, {});
  check_turns({1, 3, 1, 3, 1, 3, 1}, {}, {});
  check_turns({1, 2, 3, 4, 5}, {}, {});
}

BOOST_AUTO_TEST_CASE(plateaus_and_constant_channels) {
  check_turns({1, 2, 3, 3, 3, 2, 1}, {2, 4}, {});
  check_turns({1, 2, 3, 3, 2, 1}, {}, {});
  check_turns({1, 2, 3, 3, 3, 4, 5}, {2}, {4});
  check_turns(Numbers(9, 5), {}, {});
  const OverallFeatures features =
      derived({{Channel::x, {{1, 2, 3}}}, {Channel::y, {{7, 7, 7}}}}).features;
  BOOST_TEST(features.correlation == 1000);
  BOOST_TEST(features.deviation_y == 0);
  BOOST_TEST(features.mean_y == 7);
}

BOOST_AUTO_TEST_CASE(smoothing_needs_five_whole_windows) {
  // Sums of three: 6 9 10 9 6.
  check_turns({1, 2, 3, 4, 3, 2, 1}, {3}, {}, 3);
  check_turns({1, 2, 3, 4, 3, 2}, {}, {}, 3);
  // Sums of three: 5 6 7 6 5, although the samples themselves zigzag.
  check_turns({1, 3, 1, 2, 4, 0, 1}, {}, {}, 1);
  BOOST_TEST(times_of(derived({{Channel::x, {{1, 3, 1, 2, 4, 0, 1}}}}, 3), &Event::x, 2) ==
             Numbers{3});
  BOOST_TEST(is(error_of([] { derived({{Channel::x, {{1}}}}, 4); }), "usage", ""));
}

BOOST_AUTO_TEST_CASE(pen_events) {
  check_pen({{Channel::f, {{0, 5, 5, 0, 0, 5, 0}}}}, {1, 5}, {3, 6});
  check_pen({{Channel::f, {{5, 5, 0, 5}}}}, {0, 3}, {2, 3});
  check_pen({{Channel::s, {{0, 0, 1, 1, 0, 1, 0}}}}, {1, 4}, {3, 5});
  check_pen({{Channel::s, {{1, 0, 0, 1}}}}, {0, 2}, {0, 3});
  check_pen({{Channel::x, {{1, 1, 1}}}}, {0}, {2});
  check_pen({{Channel::x, {{1}}}}, {0}, {0});
  // A tablet that reports nothing while the pen is lifted; then one that does.
  check_pen({{Channel::f, {{5, 5, 5, 5}}}, {Channel::s, {{0, 1, 0, 1}}}}, {0, 2}, {1, 3});
  check_pen({{Channel::f, {{0, 5, 5, 0}}}, {Channel::s, {{0, 0, 1, 0}}}}, {1}, {3});
  BOOST_TEST(is(error_of([] { derived({{Channel::f, {{0, 0}}}}); }), "unrepresentable", ""));
}

BOOST_AUTO_TEST_CASE(features_cover_contact_and_correlation_the_span) {
  const EventSeries series = derived({{Channel::x, {{9, 8, 7, 8, 9, -1, -2, 3, 50}}},
                                      {Channel::y, {{0, 0, 0, 0, 0, 1, 2, -3, 0}}},
                                      {Channel::f, {{0, 0, 0, 0, 0, 10, 13, 0, 0}}}});
  // The trough of X at 2 comes before the pen-down. Means -1.5, 1.5, 11.5; deviations 0.5,
  // 0.5, 1.5; R = -1.
  BOOST_TEST(series.events.front().t == 5);
  BOOST_TEST(series.features == (OverallFeatures{2, -1, 2, 12, 1, 1, 2, 1}));
  // R = 0.5.
  BOOST_TEST(derived({{Channel::x, {{1, 2, 3}}}, {Channel::y, {{1, 3, 2}}}}).features.correlation ==
             1500);
}

BOOST_AUTO_TEST_CASE(time_is_in_milliseconds_and_halved_until_it_fits) {
  const EventSeries fine = derived({{Channel::t, {{100, 125}, Scale(10000)}}});
  BOOST_TEST(fine.events.back().t == 3);
  BOOST_TEST(fine.t_scale == Scale(1));
  const EventSeries slow = derived({{Channel::t, {{0, 20000}, Scale(100)}}});
  BOOST_TEST(slow.events.back().t == 50000);
  BOOST_TEST(slow.t_scale == Scale(0.25));
  const EventSeries unknown = derived({{Channel::t, {{0, 77}}}});
  BOOST_TEST(unknown.events.back().t == 77);
  BOOST_TEST(!unknown.t_scale);
}

BOOST_AUTO_TEST_CASE(the_estimate_meets_each_event_and_is_monotone_between) {
  const Record processed = decode(vector_file("d1-m3.spd"));
  Diagnostics warnings;
  const TimeSeries series = series_of(convert(processed, Kind::full, warnings));
  BOOST_TEST(warns(warnings, "estimate"));
  BOOST_TEST(scale_of(series, Channel::t) == 1000);
  const Numbers t = values(series, Channel::t);
  auto previous = t.begin();
  for (const Event& event : std::get<ProcessedSignature>(processed).representations[0].events) {
    const auto at = std::ranges::find(t, event.t);
    BOOST_REQUIRE(at != t.end());
    for (const auto& [channel, expected] :
         {std::pair{Channel::x, event.x}, {Channel::y, event.y}}) {
      const Numbers all = values(series, channel);
      const Numbers piece(all.begin() + (previous - t.begin()), all.begin() + (at - t.begin()) + 1);
      BOOST_TEST(piece.back() == expected);
      BOOST_TEST((std::ranges::is_sorted(piece) || std::ranges::is_sorted(piece, std::greater())));
    }
    previous = at;
  }
  const EventSeries again = derived(series.channels);
  const EventSeries& original = std::get<ProcessedSignature>(processed).representations[0];
  BOOST_TEST(times_of(again, &Event::pen_down, true) == times_of(original, &Event::pen_down, true));
  BOOST_TEST(times_of(again, &Event::pen_up, true) == times_of(original, &Event::pen_up, true));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

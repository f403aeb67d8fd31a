// Changes of kind, and what they lose.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "interop/random_records.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

struct Conversions {
  Diagnostics warnings;

  TimeSeries to(Kind target, const TimeSeries& series, Kind source = Kind::full,
                const ConvertOptions& options = {}) {
    return series_of(
        decode(encode(convert(Signature{{series}, source}, target, warnings, options))));
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(kinds_test, Conversions)

BOOST_AUTO_TEST_CASE(every_kind_goes_to_every_other_and_is_conformant) {
  for (const Kind source : all_kinds()) {
    for (const Kind target : all_kinds()) {
      if (source >= Kind::pad || target >= Kind::pad) continue;
      const Bytes start = recoded(vector_file("d1.sdi"), {source});
      BOOST_TEST(findings(recoded(start, {target})) == Names{});
    }
  }
  BOOST_TEST(error_of([] { recoded(vector_file("b1.der"), {Kind::full}); }).category() ==
             ErrorCategory::usage);
}

BOOST_AUTO_TEST_CASE(compression_is_lossless) {
  interop::RandomRecords random(7);
  for (int i = 0; i < 50; ++i) {
    const Record full =
        convert(random.next(glue::entry_of(Kind::compressed)), Kind::full, warnings);
    BOOST_TEST(convert(decode(encode(convert(full, Kind::compressed, warnings))), Kind::full,
                       warnings) == full);
  }
  BOOST_TEST(warnings.empty());
}

BOOST_AUTO_TEST_CASE(editions_differ_by_a_thousand_in_lengths_only) {
  const TimeSeries full{{{Channel::x, {{1, 2}, Scale(40)}},
                         {Channel::vy, {{3, 4}, Scale(2)}},
                         {Channel::t, {{0, 5}, Scale(1000)}}}};
  const TimeSeries old = to(Kind::full_2007, full);
  BOOST_TEST(scale_of(old, Channel::x) == 40000);
  BOOST_TEST(scale_of(old, Channel::vy) == 2000);
  BOOST_TEST(scale_of(old, Channel::t) == 1000);
  BOOST_TEST(to(Kind::full, old, Kind::full_2007) == full);
  BOOST_TEST(warnings.empty());
}

BOOST_AUTO_TEST_CASE(a_scale_too_fine_for_metres_costs_precision_and_says_so) {
  const TimeSeries old = to(Kind::full_2007, {{{Channel::x, {{0, 10000}, Scale(100)}}}});
  // 100 mm at 65520 counts per metre.
  BOOST_TEST(values(old, Channel::x) == (Numbers{0, 6552}));
  BOOST_TEST(warns(warnings, "values-rounded"));
}

BOOST_AUTO_TEST_CASE(a_tablet_of_a_hundred_metres_is_suspect) {
  const TimeSeries old{{{Channel::x, {{1, 2}, Scale(100), 0, 10175}}}};
  BOOST_TEST(scale_of(to(Kind::full, old, Kind::full_2007, {.source_in_millimetres = true}),
                      Channel::x) == 100);
  BOOST_TEST(warnings.empty());
  BOOST_CHECK_CLOSE(scale_of(to(Kind::full, old, Kind::full_2007), Channel::x), 0.1, 0.025);
  BOOST_TEST(warns(warnings, "implausible-size", "101.8 m"));
}

BOOST_AUTO_TEST_CASE(lost_fields_are_named_and_one_representation_must_be_picked) {
  const Record two = decode(vector_file("all-channels.sdi"));
  BOOST_TEST(error_of([&] { convert(two, Kind::compact, warnings); }).code() ==
             "several-representations");
  BOOST_TEST(is(error_of([&] { convert(two, Kind::full, warnings, {.representation = 3}); }),
                "usage", "", "3"));
  BOOST_TEST(encode(convert(two, Kind::full, warnings, {.representation = 2})) ==
             vector_file("d1.sdi"));
  convert(two, Kind::full_2007, warnings, {.representation = 1});
  for (const char* lost : {"capture date", "capture device", "quality blocks"}) {
    BOOST_TEST(warns(warnings, "not-held", lost));
  }
  convert(decode(vector_file("extended.compact")), Kind::full, warnings);
  BOOST_TEST(warns(warnings, "not-held", "limits"));
}

BOOST_AUTO_TEST_CASE(compact_uses_the_byte_range_and_stays_within_half_a_step) {
  const TimeSeries full = series_of(decode(vector_file("d1.sdi")));
  const TimeSeries compact = to(Kind::compact, full);
  for (const Channel channel : {Channel::x, Channel::y}) {
    const Numbers before = values(full, channel);
    const Numbers after = values(compact, channel);
    const auto [low, high] = std::ranges::minmax(after);
    BOOST_TEST(high - low >= 252);
    // The origin is unknown, but is the same for all samples.
    std::vector<double> shifts;
    for (std::size_t i = 0; i < before.size(); ++i) {
      shifts.push_back(before[i] / scale_of(full, channel) * scale_of(compact, channel) - after[i]);
    }
    BOOST_TEST(std::ranges::max(shifts) - std::ranges::min(shifts) <= 1.0);
  }
  for (const char* channel : {"X:", "Y:", "F:"}) {
    BOOST_TEST(warns(warnings, "values-rounded", channel));
  }
  BOOST_TEST(warns(warnings, "values-rounded", "origin"));
}

BOOST_AUTO_TEST_CASE(what_fits_a_byte_is_left_alone) {
  BOOST_TEST(recoded(recoded(vector_file("d2.compact"), {Kind::full}), {Kind::compact}) ==
             vector_file("d2.compact"));
}

BOOST_AUTO_TEST_CASE(uncalibrated_axes_keep_their_aspect_and_a_touch_stays_one) {
  const TimeSeries compact =
      to(Kind::compact,
         {{{Channel::x, {{-1270, 1270}}}, {Channel::y, {{0, 100}}}, {Channel::f, {{1, 1020}}}}});
  BOOST_TEST(values(compact, Channel::x) == (Numbers{-127, 127}));
  BOOST_TEST(values(compact, Channel::y) == (Numbers{0, 10}));
  BOOST_TEST(values(compact, Channel::f) == (Numbers{1, 255}));
}

BOOST_AUTO_TEST_CASE(time_steps_do_not_drift) {
  Numbers times;
  for (int i = 0; i < 5000; ++i) times.push_back(7 * i + (i > 0 ? 1000 : 0));
  const TimeSeries compact =
      to(Kind::compact, {{{Channel::x, {Numbers(5000)}}, {Channel::t, {times, Scale(1000)}}}});
  const Numbers back = values(to(Kind::full, compact, Kind::compact), Channel::t);
  const double ms_per_count = 1000 / scale_of(compact, Channel::t);
  double worst = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    worst = std::max(worst, std::abs(back[i] * ms_per_count - times[i]));
  }
  BOOST_TEST(worst <= ms_per_count / 2 + 1e-6);
  BOOST_TEST(std::ranges::max(values(compact, Channel::t)) >= 253);
}

BOOST_AUTO_TEST_CASE(time_neither_runs_backward_nor_wraps) {
  BOOST_TEST(values(to(Kind::compact, {{{Channel::t, {{0, 10, 4, 12}, Scale(1000)}}}}),
                    Channel::t) == (Numbers{0, 10, 0, 2}));
  BOOST_TEST(warns(warnings, "values-rounded", "0.006 s"));
  const TimeSeries full = to(Kind::full, {{{Channel::t, {Numbers(300, 255)}}}}, Kind::compact);
  BOOST_TEST(values(full, Channel::dt) == Numbers(300, 255));
}

BOOST_AUTO_TEST_CASE(sample_limits_are_respected) {
  const TimeSeries full = series_of(decode(vector_file("d1.sdi")));
  // At most 100, in the parameters of 2014 and of 2007.
  for (const char* parameters : {"B104 8102 0264", "B10C 8107 C080 00 00 84B480 820164"}) {
    const TimeSeries compact = to(Kind::compact, full, Kind::full, {.parameters = hex(parameters)});
    BOOST_TEST(compact.sample_count() == 100U);
    const Numbers steps = values(compact, Channel::dt);
    BOOST_TEST(std::accumulate(steps.begin(), steps.end(), 0) / scale_of(compact, Channel::dt) ==
               4.74);
    BOOST_TEST(warns(warnings, "samples-dropped", "100 of 475"));
  }
  BOOST_TEST(warns(warnings, "parameters-unused"));
  BOOST_TEST(is(error_of([&] {
                  to(Kind::compact, series_of(ramp(5)), Kind::full,
                     {.parameters = hex("B104 8102 0A64")});
                }),
                "unrepresentable", "", "10 to 100"));
  BOOST_TEST(is(
      error_of([&] { to(Kind::compact, full, Kind::full, {.parameters = hex("B104 8102 0002")}); }),
      "unrepresentable", ""));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

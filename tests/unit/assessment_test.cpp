// The indicators of `assess`, on shapes whose values are known.

#include <cmath>
#include <numbers>

#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

// A prolate cycloid makes one loop in each turn.
TimeSeries cycloid(int turns, double size = 1, double rate = 100) {
  Numbers x;
  Numbers y;
  for (int i = 0; i <= 60 * turns; ++i) {
    const double angle = std::numbers::pi * (i / 30.0 - 1);
    x.push_back(static_cast<int>(size * 100 * (angle - 3 * std::sin(angle))));
    y.push_back(static_cast<int>(size * -300 * std::cos(angle)));
  }
  return {{{Channel::x, {x, Scale(40)}},
           {Channel::y, {y, Scale(2)}},
           {Channel::dt, {.scale = Scale(rate), .constant = true}}}};
}

Indicator indicator(const TimeSeries& series, std::string_view name,
                    const AssessOptions& options = {}) {
  const std::vector<Indicator> all = assess({&series, 1}, options).signatures.at(0);
  return all.at(std::ranges::find(all, name, &Indicator::name) - all.begin());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(assessment_test)

BOOST_AUTO_TEST_CASE(loops_are_counted_and_a_cross_has_none) {
  for (const int turns : {1, 2, 5}) {
    TimeSeries series = cycloid(turns);
    series.channels[Channel::y].scale = Scale(40);
    BOOST_TEST(indicator(series, "loops").value == turns);
  }
  const TimeSeries cross{{{Channel::x, {{0, 5, 10, 0, 5, 10}}},
                          {Channel::y, {{0, 5, 10, 10, 5, 0}}},
                          {Channel::s, {{0, 1, 1, 0, 1, 1}}}}};
  BOOST_TEST(indicator(cross, "loops").value == 0);
  BOOST_TEST(indicator(cross, "loops").met == false);
}

BOOST_AUTO_TEST_CASE(quantity_has_a_threshold_that_can_be_set) {
  BOOST_TEST(indicator(cycloid(1), "quantity").value == 61);
  BOOST_TEST(indicator(cycloid(1), "quantity").met == true);
  BOOST_TEST(indicator(cycloid(1), "quantity", {.min_samples = 62}).met == false);
}

BOOST_AUTO_TEST_CASE(capture_recommendations) {
  BOOST_TEST(indicator(cycloid(1), "x_resolution").met == true);
  BOOST_TEST(indicator(cycloid(1), "y_resolution").met == false);
  BOOST_TEST(indicator(cycloid(1, 1, 50), "sampling_rate").met == true);
  BOOST_TEST(indicator(cycloid(1, 1, 40), "sampling_rate").met == false);
  BOOST_TEST(indicator(cycloid(1), "force_channel").met == false);
  // The pause of 500 ms is between strokes.
  const TimeSeries gaps{{{Channel::x, {Numbers(6)}},
                         {Channel::y, {Numbers(6)}},
                         {Channel::t, {{0, 10, 35, 45, 545, 555}, Scale(1000)}},
                         {Channel::f, {{1, 1, 1, 0, 1, 1}}}}};
  BOOST_TEST(indicator(gaps, "longest_gap").value == 25);
  BOOST_TEST(indicator(gaps, "longest_gap").met == false);
  BOOST_TEST(!indicator(gaps, "x_resolution").value);
  BOOST_TEST(!indicator(gaps, "x_resolution").met);
}

BOOST_AUTO_TEST_CASE(outliers_are_named_and_a_majority_of_them_is_too_variable) {
  const Assessment one_odd =
      assess(std::vector{cycloid(3), cycloid(3, 1.05), cycloid(7, 2), cycloid(3, 0.95)});
  BOOST_TEST(one_odd.consistent == true);
  BOOST_TEST(one_odd.outliers == std::vector<std::size_t>{2});
  BOOST_TEST(assess(std::vector{cycloid(1), cycloid(3, 3), cycloid(9, 5)}).consistent == false);
  BOOST_TEST(!assess(std::vector{cycloid(1), cycloid(9)}).consistent.has_value());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

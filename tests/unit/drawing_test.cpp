// The SVG of a signature.

#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos;
       at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(drawing_test)

// 752 of the page's 800 units are for the ink, which starts 24 from the top and the left.
BOOST_AUTO_TEST_CASE(y_is_upward_and_the_aspect_is_true) {
  // 40 mm to the right, then 10 mm up, at different scales.
  const TimeSeries series{
      {{Channel::x, {{0, 400, 400}, Scale(10)}}, {Channel::y, {{0, 0, 1000}, Scale(100)}}}};
  BOOST_TEST(mentions(render_svg(Signature{{series}}),
                      R"(points="24.00,212.00 776.00,212.00 776.00,24.00")"));
}

BOOST_AUTO_TEST_CASE(strokes_are_apart_and_width_follows_force) {
  const TimeSeries series{{{Channel::x, {{0, 1, 2, 3, 4, 5, 6}}},
                           {Channel::y, {Numbers(7)}},
                           {Channel::f, {{7, 7, 0, 14, 14, 0, 3}}}}};
  const std::string svg = render_svg(Signature{{series}});
  BOOST_TEST(occurrences(svg, "class=\"stroke\"") == 3U);
  BOOST_TEST(mentions(svg, R"(stroke-width="2.5" points="24.00,24.00 149.33,24.00"/>)"));
  BOOST_TEST(mentions(svg, R"(stroke-width="4.25" points="400.00,24.00 525.33,24.00"/>)"));
  BOOST_TEST(mentions(svg, R"(<circle cx="776.00")"));
}

BOOST_AUTO_TEST_CASE(options_add_events_and_plots_for_every_kind) {
  for (const char* name : {"d1.sdi", "d1-lzma.scd", "d2.compact", "d1-m3.spd"}) {
    const Record record = decode(vector_file(name));
    BOOST_TEST(!mentions(render_svg(record), "pen-down"));
    BOOST_TEST(!mentions(render_svg(record), "channel"));
    const std::string svg = render_svg(record, {.events = true, .channels = true});
    BOOST_TEST(mentions(svg, "class=\"pen-down\""));
    BOOST_TEST(occurrences(svg, "class=\"channel\"") >= 2);
    BOOST_TEST(!mentions(svg, "nan"));
  }
  BOOST_TEST(is(error_of([] { render_svg(ramp(3)); }), "unrepresentable", "", "channel Y"));
  BOOST_TEST(error_of([] { render_svg(PadData{}); }).category() == ErrorCategory::usage);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

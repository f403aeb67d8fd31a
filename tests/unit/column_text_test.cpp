// Column text in and out.

#include "interop/random_records.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

struct Importer {
  Diagnostics warnings;

  TimeSeries read(std::string_view text, const ImportOptions& options = {}) {
    return series_of(decode(bytes_of(text), {.import = options}, &warnings));
  }
  Error refusal(std::string_view text, const ImportOptions& options = {}) {
    return error_of([&] { read(text, options); });
  }
};

std::string utf16(std::string_view ascii, bool big_endian) {
  std::string text;
  for (const char c : ascii) text += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return text;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(column_text_test, Importer)

BOOST_AUTO_TEST_CASE(units_become_scales_and_time_starts_at_zero) {
  const TimeSeries series = read(
      "X [cm],y_mm,Time (ms),Pressure,PEN,azimuth "
      "(deg)\n1.5,-2,500,10,0,90\n2.25,3,510,20,1,-90\n");
  BOOST_TEST(values(series, Channel::x) == (Numbers{150, 225}));
  BOOST_TEST(scale_of(series, Channel::x) == 10);
  BOOST_TEST(values(series, Channel::y) == (Numbers{-2, 3}));
  BOOST_TEST(scale_of(series, Channel::y) == 1);
  BOOST_TEST(values(series, Channel::t) == (Numbers{0, 10}));
  BOOST_TEST(scale_of(series, Channel::t) == 1000);
  BOOST_TEST(values(series, Channel::a) == (Numbers{90, 270}));
  BOOST_TEST(series.channels.at(Channel::f) == (ChannelData{{10, 20}}));
  BOOST_TEST(series.channels.at(Channel::s) == (ChannelData{{0, 1}}));
}

BOOST_AUTO_TEST_CASE(ways_of_saving_give_the_same_record) {
  const std::string clean = "x (mm),y (mm),t (ms)\n1.5,2,0\n1200.25,-4,10\n";
  const TimeSeries expected = read(clean);
  BOOST_TEST(values(expected, Channel::y) == (Numbers{2, -4}));
  for (const std::string& text :
       Names{"\xEF\xBB\xBF" + clean, "\xFF\xFE" + utf16(clean, false),
             "\xFE\xFF" + utf16(clean, true), utf16(clean, false),
             "x (mm),y (mm),t (ms)\r\n1.5,2,0\r\n\r\n,,\r\n1200.25,-4,10",
             "x (mm),y (mm),t (ms)\r1.5,2,0\r1200.25,-4,10\r",
             "sep=;\nx (mm);y (mm);t (ms)\n1,5;2;0\n1.200,25;-4;10\n",
             "x (mm)\ty (mm)\tt (ms)\t\n1,5\t2\t0\t\n1200,25\t-4\t10\t\n",
             "# x (mm)  y (mm)  t (ms)\n  1.5  2  0\n# a pause\n  1.20025e3  -4  +10\n",
             "M\xFCller, x and y\nRate,200\n\n" + clean,
             "\"X (mm)\", \"Y (mm)\", \"T (ms)\"\n\"1.5\",2,0\n\"1,200.25\",-4,10\n",
             "x,y,t\nmm,mm,ms\n1.5,2,0\n1200.25,-4,10\n",
             "x\uff08mm\uff09,y/mm,timeMs\n1.5,2,0\n1200.25,\u22124,10\n"}) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(read(text) == expected);
  }
}

BOOST_AUTO_TEST_CASE(what_is_ambiguous_names_line_and_cause) {
  BOOST_TEST(is(refusal("x;y;t\n1;2;0\n1.200;2;5\n"), "malformed", "line 3", "1.200"));
  BOOST_TEST(is(refusal("x;y;t\n1,5;2;0\n2.5;2;5\n"), "malformed", "line 3", "2.5"));
  BOOST_TEST(is(refusal("x,y,t\n1,5,2,0\n"), "malformed", "line 2", "4 values"));
  BOOST_TEST(is(refusal("x,y,t\n1,2,0\n1,2,\n"), "malformed", "line 3", "t"));
  BOOST_TEST(is(refusal("x,y,t\n1,2,0\n#NAME?,2,5\n"), "malformed", "line 3", "#NAME?"));
  BOOST_TEST(is(refusal("x,y,t\n1,NaN,0\n"), "malformed", "line 2", "NaN"));
  BOOST_TEST(is(refusal("x,y,time,timestamp\n1,2,3,4\n"), "duplicate-column", "line 1"));
  BOOST_TEST(is(refusal("x,y,z\n1,2,-3\n"), "malformed", "line 2", "-3"));
  BOOST_TEST(refusal("1,2,3\n4,5,6\n").code() == "no-header");
  BOOST_TEST(refusal("a1,b1,c1\n4,5,6\n").code() == "no-header");
}

BOOST_AUTO_TEST_CASE(the_columns_option_names_skips_and_maps) {
  const TimeSeries expected = read("x,y,t(ms)\n1,2,0\n3,4,5\n");
  BOOST_TEST(read("Rate 200\n9 1 2 0\n9 3 4 5\n", {.columns = {"-", "x", "y", "t(ms)"}}) ==
             expected);
  BOOST_TEST(read("rechts,y,Zeit,f\n1,2,0,7\n3,4,5,7\n",
                  {.columns = {"rechts=x", "zeit=t(ms)", "f=-"}}) == expected);
  BOOST_TEST(!warns(warnings, "columns-unused"));
  warnings.clear();
  BOOST_TEST(read("colour,x,y,t(ms)\n#00f,1,2,0\n#00f,3,4,5\n", {.y_down = false}) == expected);
  BOOST_TEST(warnings.size() == 1U);
  BOOST_TEST(warns(warnings, "columns-unused", "colour"));
  BOOST_TEST(refusal("1,2,3\n", {.columns = {"x", "y"}}).code() == "column-count");
  BOOST_TEST(refusal("1,2\n", {.columns = {"x", "why"}}).category() == ErrorCategory::usage);
}

BOOST_AUTO_TEST_CASE(svc2004) {
  const TimeSeries series =
      read("2\n100 200 9000000 0 1550 710 439\n101 201 9000010 3 1480 770 420\n");
  BOOST_TEST(values(series, Channel::s) == (Numbers{0, 1}));
  BOOST_TEST(values(series, Channel::a) == (Numbers{1550, 1480}));
  BOOST_TEST(scale_of(series, Channel::e) == 10);
  BOOST_TEST(scale_of(series, Channel::t) == 1000);
  BOOST_TEST(scale_of(series, Channel::x) == 0);
  BOOST_TEST(warns(warnings, "button-bits", "line 3"));
  BOOST_TEST(is(refusal("3\n1 2 3 1 1 1 1\n"), "malformed", "line 1", "3"));
}

BOOST_AUTO_TEST_CASE(an_unknown_calibration_stays_unknown) {
  const TimeSeries series = read("x,y,t,f\n1.5,2,0,0.25\n2,3,7,1\n");
  for (const auto& [channel, data] : series.channels) BOOST_TEST(!data.scale);
  BOOST_TEST(values(series, Channel::y) == (Numbers{20, 30}));
  BOOST_TEST(warns(warnings, "values-multiplied", "100"));
  const TimeSeries given = read("x,y\n1,2\n", {.scales = {{Channel::x, 40}},
                                               .dpi = 254,
                                               .sample_rate = 200,
                                               .y_down = true,
                                               .time = DateTime{2024},
                                               .device = {Technology::optical_pen, 1, 2}});
  BOOST_TEST(scale_of(given, Channel::x) == 40);
  BOOST_TEST(scale_of(given, Channel::y) == 10);
  BOOST_TEST(scale_of(given, Channel::dt) == 200);
  BOOST_TEST(values(given, Channel::y)[0] == -2);
  BOOST_TEST(given.capture == (Capture{{2024}, {Technology::optical_pen, 1, 2}}));
}

BOOST_AUTO_TEST_CASE(large_values_are_kept_exact_if_possible_and_else_reported) {
  const TimeSeries exact = read("x,y,t(ms)\n50000,1,0\n50010,2,600000\n");
  BOOST_TEST(values(exact, Channel::x) == (Numbers{-5, 5}));
  BOOST_TEST(values(exact, Channel::t)[1] / scale_of(exact, Channel::t) == 600);
  BOOST_TEST(warns(warnings, "origin-moved", "50005"));
  BOOST_TEST(!warns(warnings, "values-rounded"));
  const TimeSeries rounded = read("x,y,t(ms)\n0,0,0\n0,0,1\n0,0,100001\n");
  BOOST_CHECK_SMALL(values(rounded, Channel::t)[2] / scale_of(rounded, Channel::t) - 100.001,
                    0.001);
  BOOST_TEST(warns(warnings, "values-rounded", "T:"));
}

BOOST_AUTO_TEST_CASE(times_since_1970_give_the_date) {
  for (const char* rows :
       {"1,2,1523730547109\n1,2,1523730547119\n", "1,2,1523730547.109\n1,2,1523730547.119\n",
        "1,2,2018-04-14T20:29:07.109+02:00\n1,2,2018-04-14T18:29:07.119Z\n"}) {
    const TimeSeries series = read(std::string("x,y,timestamp\n") + rows);
    BOOST_TEST(series.capture.time == (DateTime{2018, 4, 14, 18, 29, 7, 109}));
    BOOST_TEST(series.channels.at(Channel::t) == (ChannelData{{0, 10}, Scale(1000)}));
  }
  BOOST_TEST(read("x,y,time\n1,2,1523730547\n1,2,1523730557\n").capture.time == DateTime{});
}

BOOST_AUTO_TEST_CASE(csv_output) {
  const std::string text = text_of(recoded(vector_file("d1.sdi"), {Kind::full, Encoding::csv}));
  // 519 / 39.296875
  BOOST_TEST(text.starts_with("x (mm),y (mm),dt (s),f\n13.2071570576540"));
  BOOST_TEST(text_of(transcode(vector_file("d1.sdi"), {Kind::full, Encoding::csv}, warnings, {},
                               {.raw = true}))
                 .starts_with("x,y,dt (s),f\n519,3019,0.01,63\n"));
  const std::string events = text_of(transcode(
      vector_file("d1-m3.spd"), {Kind::processed, Encoding::csv}, warnings, {}, {.raw = true}));
  BOOST_TEST(
      events.starts_with("x,y,t,f,event\n519,3019,0,63,pen-down\n718,3277,100,475,y-peak\n"));
  BOOST_TEST(read(events).sample_count() == 54U);
  BOOST_TEST(warns(warnings, "not-held"));
}

BOOST_AUTO_TEST_CASE(what_is_written_is_read_back_to_the_same_samples) {
  interop::RandomRecords random(6);
  for (int i = 0; i < 60; ++i) {
    const TimeSeries original = series_of(random.next(glue::entry_of(Kind::full)));
    for (const bool raw : {false, true}) {
      const Bytes csv = transcode(encode(Signature{{original}}), {Kind::full, Encoding::csv},
                                  warnings, {}, {.raw = raw});
      const TimeSeries back = read(text_of(csv));
      const TimeSeries from_ink = read(text_of(encode(Signature{{original}}, Encoding::inkml)));
      for (const auto& [channel, data] : original.channels) {
        BOOST_TEST_INFO_SCOPE(text_of(csv).substr(0, 400));
        // With no scale, nothing shows that a column of ones was a constant.
        if (data.constant && !data.scale) continue;
        BOOST_TEST(back.channels.at(channel).values == data.values);
        BOOST_TEST(from_ink.channels.at(channel).values == data.values);
        if (channel != Channel::s) BOOST_TEST(from_ink.channels.at(channel).scale == data.scale);
        if (!raw && channel != Channel::s) {
          BOOST_TEST(back.channels.at(channel).scale == data.scale);
        }
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

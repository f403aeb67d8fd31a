// Every kind comes back from every encoding.

#include "interop/random_records.hpp"
#include "signature/model/channels.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

void check_all_encodings(const Bytes& standard) {
  const Kind kind = detect(standard).value_or(Format{}).kind;
  for (const Encoding encoding : encodings_of(kind)) {
    BOOST_TEST(recoded(recoded(standard, {kind, encoding}), {kind}, {kind, encoding}) == standard);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(round_trip_test)

BOOST_AUTO_TEST_CASE(vectors_survive_every_encoding) {
  for (const std::string& name : standard_vectors()) {
    BOOST_TEST_INFO_SCOPE(name);
    check_all_encodings(vector_file(name));
    if (!name.ends_with(".scd")) BOOST_TEST(encode(decode(vector_file(name))) == vector_file(name));
  }
}

BOOST_AUTO_TEST_CASE(uper_is_erlangs) {
  for (const std::string name : {"b1", "all-fields"}) {
    BOOST_TEST(recoded(vector_file(name + ".der"), {Kind::pad, Encoding::uper}) ==
               vector_file(name + ".uper"));
    BOOST_TEST(recoded(vector_file(name + ".uper"), {Kind::pad}, {Kind::pad, Encoding::uper}) ==
               vector_file(name + ".der"));
  }
}

BOOST_AUTO_TEST_CASE(long_signatures) {
  for (const Kind kind : {Kind::full, Kind::full_2007, Kind::compact}) {
    for (const std::size_t count : {0, 16384, 32768, 70000}) {
      check_all_encodings(encode(ramp(count, kind)));
    }
  }
}

BOOST_AUTO_TEST_CASE(random_values) {
  for (const Kind kind : all_kinds()) {
    interop::RandomRecords random(20130401);
    for (int i = 0; i < 150; ++i) {
      const Record record = random.next(glue::entry_of(kind));
      BOOST_TEST_INFO_SCOPE("kind " << static_cast<int>(kind) << ", value " << i);
      for (const Encoding encoding : encodings_of(kind)) {
        Diagnostics warnings;
        BOOST_TEST(decode(encode(record, encoding), {kind, encoding}, &warnings) == record);
        BOOST_TEST(warnings.empty());
      }
      BOOST_TEST(detect(encode(record)) == Format{kind});
      BOOST_TEST(detect(encode(record, Encoding::xer)) == (Format{kind, Encoding::xer}));
    }
  }
}

// 8.3.3.2 by plain arithmetic, for rows of every width and counts around the sizes of vectors and
// pieces.
BOOST_AUTO_TEST_CASE(sample_bytes) {
  for (const unsigned inclusion :
       {0x8000, 0x0020, 0xC160, 0xC167, 0x0030, 0xFF00, 0xFF80, 0xFFFF}) {
    for (const int count : {1, 2, 7, 8, 9, 10, 15, 16, 17, 23, 24, 25, 39, 4101}) {
      TimeSeries series;
      std::vector<Bytes> rows(count);
      for (int k = 0; k < 16; ++k) {
        if ((inclusion & 0x8000U >> k) == 0) continue;
        const auto channel = static_cast<Channel>(k);
        const bool is_signed = (0xDE18U & 0x8000U >> k) != 0;
        Numbers column;
        for (int i = 0; i < count; ++i) {
          const int stored = channel == Channel::s ? i % 2 : (i * 7919 + k * 4099) % 65536;
          column.push_back(is_signed ? stored - 32768 : stored);
          if (channel != Channel::s) rows[i].push_back(stored / 256);
          rows[i].push_back(stored % 256);
        }
        series.channels[channel] = {column};
      }
      std::string expected;
      for (const Bytes& row : rows) expected += text_of(row);
      const Bytes bytes = encode(Signature{{series}});
      BOOST_TEST(text_of(bytes).ends_with(expected + std::string(2, '\0')));
      BOOST_TEST(series_of(decode(bytes)) == series);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_2007_layouts) {
  const Bytes full =
      hex("53444900 20313000 C100 80B480 00 00 00 80 000001 8001 7FFF 0005 0002 CAFE");
  const TimeSeries series = series_of(decode(full));
  BOOST_TEST(values(series, Channel::y) == Numbers{-1});
  BOOST_TEST(series.extended_data == hex("CAFE"));
  check_all_encodings(full);

  const Bytes compact = hex("B10D 8107 C080 00 00 84B480 8202 01F4 5F2E 02 ACF2");
  BOOST_TEST(std::get<Signature>(decode(compact)).compact == (CompactDetails{{}, 500, true}));
  check_all_encodings(compact);
  check_all_encodings(hex("B107 8105 C100 00 00 00 5F2E 03 ACF200"));
}

BOOST_AUTO_TEST_CASE(compact_in_two_files) {
  const Bytes whole = vector_file("d2.compact");
  const Bytes data(whole.begin() + 11, whole.end());
  BOOST_TEST(recoded(data, {Kind::compact}, {.parameters = {whole.begin(), whole.begin() + 11}}) ==
             whole);
  BOOST_TEST(is(decode_error(data), "parameters-needed", "byte 0"));
}

BOOST_AUTO_TEST_CASE(forbidden_values_convert_with_a_warning) {
  const Bytes month_zero = patched(vector_file("d1.sdi"), 21, "00");
  Diagnostics warnings;
  const Bytes xer = transcode(month_zero, {Kind::full, Encoding::xer}, warnings);
  BOOST_TEST(warns(warnings, "T-11", "byte 21"));
  BOOST_TEST(warns(warnings, "T-11"));
  BOOST_TEST(recoded(xer, {Kind::full}) == month_zero);
  check_all_encodings(patched(vector_file("d1-m3.spd"), 4, "20"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

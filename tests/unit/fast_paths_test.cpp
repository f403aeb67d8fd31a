// Tables go straight between bytes and columns. The general path, which a detailed trace takes, and
// asn1c's codecs must agree with that on bytes, values and refusals.

#include <random>
#include <set>

#include "interop/diff.hpp"
#include "pipeline/source.hpp"
#include "signature/model/channels.hpp"
#include "tests/fuzz/reference.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

constexpr std::array tested{Encoding::uper, Encoding::aper, Encoding::der,
                            Encoding::xer,  Encoding::cxer, Encoding::jer};

Signature random_signature(std::mt19937& random, std::size_t count, Kind kind) {
  TimeSeries series;
  const auto present = random() | 3U;
  for (const model::ChannelInfo& about : model::all_channels) {
    if ((present >> static_cast<int>(about.channel) & 1U) == 0) continue;
    const auto [min, max] = model::count_range(about.channel, kind);
    std::vector<int> values(count);
    for (int& value : values) {
      value = (min + static_cast<int>(random() % (max - min + 1))) >> (random() % 3 * 4);
    }
    series.channels[about.channel].values = values;
  }
  return {{series}, kind};
}

// Returns whether the bytes read.
bool check_both_paths(const runtime::Type& type, ByteView bytes, Encoding encoding) {
  const Limits limits;
  const runtime::Source source{type, encoding, bytes, limits, 0, runtime::Derived::taken};
  runtime::Value fast(type.root());
  const bool is_read = runtime::codec_for(type, encoding).read(source, fast, nullptr);
  const runtime::Trace general = runtime::trace(source, true);
  BOOST_TEST(is_read == (general.has_value && general.faults.empty()));
  if (is_read && general.has_value) BOOST_TEST(interop::diff_values(fast, general.value).empty());
  return is_read;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fast_paths_test)

BOOST_AUTO_TEST_CASE(the_bytes_are_those_of_asn1c) {
  std::mt19937 random(1);
  for (const Kind kind : {Kind::full, Kind::compact}) {
    for (const std::size_t count :
         {1, 2, 9, 17, 33, 34, 256, 257, 258, 513, 514, 515, 1100, 16385}) {
      BOOST_TEST_INFO_SCOPE(name_of(kind) << " " << count);
      const Signature signature = random_signature(random, count, kind);
      const Bytes der = encode(signature, Encoding::der);
      BOOST_TEST(fuzz::recode_with_asn1c(kind, der, Encoding::der, Encoding::uper) ==
                 encode(signature, Encoding::uper));
      BOOST_TEST(fuzz::recode_with_asn1c(kind, encode(signature, Encoding::xer), Encoding::xer,
                                         Encoding::der) == der);
      for (const Encoding encoding : tested) {
        BOOST_TEST(decode(encode(signature, encoding), {kind, encoding}) == Record(signature));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(damaged_rows_get_the_verdict_of_the_general_path) {
  std::mt19937 random(2);
  const runtime::Type& type = glue::built_in_type(Kind::full).type();
  for (const Encoding encoding : tested) {
    int read = 0;
    for (int round = 0; round < 150; ++round) {
      Bytes bytes = encode(random_signature(random, 40, Kind::full), encoding);
      const std::size_t at = bytes.size() / 3 + random() % (bytes.size() * 2 / 3);
      BOOST_TEST_INFO_SCOPE(name_of(encoding) << " round " << round);
      bytes[at] = round % 2 == 0 ? bytes[at] ^ 1U << random() % 8 : "0-9 \x7F\xFF"[random() % 7];
      read += check_both_paths(type, bytes, encoding) ? 1 : 0;
    }
    BOOST_TEST(read > 0);
    BOOST_TEST(read < 150);
  }
}

BOOST_AUTO_TEST_CASE(a_damaged_header_gets_the_verdict_of_the_general_path) {
  std::mt19937 random(3);
  const runtime::Type& type = glue::built_in_type(Kind::full).type();
  for (const Encoding encoding : {Encoding::uper, Encoding::aper, Encoding::der}) {
    const Bytes sound = encode(random_signature(random, 2, Kind::full), encoding);
    for (std::size_t bit = 0; bit < 8 * std::min<std::size_t>(sound.size(), 300); ++bit) {
      BOOST_TEST_INFO_SCOPE(name_of(encoding) << " bit " << bit);
      Bytes bytes = sound;
      bytes[bit / 8] ^= 1U << bit % 8;
      check_both_paths(type, bytes, encoding);
    }
  }
}

BOOST_AUTO_TEST_CASE(decoding_warns_of_all_that_validation_finds) {
  TimeSeries series;
  series.channels[Channel::x] = {
      .values = {1, 2, 6}, .minimum = 1, .maximum = 6, .mean = 3, .deviation = 2};
  series.channels[Channel::t].values = {0, 10, 20};
  series.channels[Channel::s].values = {0, 1, 1};
  const Bytes old = encode(Signature{{series}, Kind::full_2007});
  series.channels[Channel::dt] = {.scale = Scale(100), .constant = true};
  series.capture = {.time = {2023, 1, 29, 23, 59, 59, 999},
                    .device = {.vendor = 1, .type = 1},
                    .quality = {{100, 1, 1}}};
  std::set<std::string> met;
  for (const Bytes& sound : {encode(Signature{{series}}), old}) {
    BOOST_TEST(validate(sound).findings.empty());
    for (std::size_t change = 0; change < 16 * sound.size(); ++change) {
      BOOST_TEST_INFO_SCOPE("change " << change);
      Bytes bytes = sound;
      bytes[change / 16] ^= (change % 16 < 8 ? 1U : 3U) << change % 8;
      Diagnostics warnings;
      try {
        Input(bytes).decode(warnings);
      } catch (const Error&) {
        continue;
      }
      for (const Finding& finding : validate(bytes).findings) {
        BOOST_TEST(std::ranges::count(warnings, finding.assertion, &Diagnostic::code) > 0,
                   finding.sentence());
        met.insert(finding.assertion);
      }
    }
  }
  for (const char* id :
       {"T-7", "T-11", "T-21", "T-47", "T-276", "device-type", "possible-date", "time-and-another",
        "only-dt-constant", "t-not-detrended", "stated-mean", "stated-deviation",
        "within-stated-range", "time-runs-forward", "pen-state", "reserved-byte"}) {
    BOOST_TEST(met.contains(id), id);
  }
}

BOOST_AUTO_TEST_CASE(a_marker_in_the_input_is_no_row) {
  const Bytes xer = encode(ramp(40), Encoding::xer);
  const Bytes jer = encode(ramp(40), Encoding::jer);
  BOOST_TEST(is(decode_error(replaced(xer, "</samplePoints>", "<table.rows/></samplePoints>")),
                "malformed", "line 205: representations[0].samplePoints[40]", "table.rows"));
  BOOST_TEST(is(decode_error(replaced(jer, R"({"x": 39})", R"("table.rows")")), "malformed",
                "line 122: representations[0].samplePoints[39]", "table.rows"));
  const Bytes hidden = replaced(replaced(xer, "</FullSamplePoint>", "</FullSamplePoint><!--"),
                                "</samplePoints>", "--></samplePoints>");
  BOOST_TEST(decode_error(hidden).code() == "derived-member");
}

BOOST_AUTO_TEST_CASE(a_table_in_a_schema_of_ones_own) {
  const Schema schema = schema_of(
      R"(Log ::= SEQUENCE { count INTEGER (0..65535), has Has,
           rows [COUNT-IN Log.count] [COLUMNS] SEQUENCE (SIZE (0..100)) OF Row }
    Has ::= SEQUENCE { b BOOLEAN, c BOOLEAN, d BOOLEAN, e BOOLEAN, f BOOLEAN, g BOOLEAN, h BOOLEAN, i BOOLEAN }
    Row ::= [OPTIONALITY-IN Log.has] SEQUENCE { a INTEGER (-128..127), b INTEGER (0..65535) OPTIONAL })");
  Bytes standard = hex("0014 80");
  std::string digits = "0000000000010100 10000000 0010100";
  for (int i = 0; i < 20; ++i) {
    standard = standard + hex("81 8002");
    digits += "1 10000001 1000000000000010";
  }
  const auto options = [&](Encoding encoding) {
    return ReadOptions{.encoding = encoding, .schema = schema, .type = "Log"};
  };
  BOOST_TEST(recoded(standard, {Kind::custom, Encoding::uper}, options(Encoding::standard)) ==
             bits(digits));
  for (const Encoding encoding : tested) {
    const Bytes bytes = recoded(standard, {Kind::custom, encoding}, options(Encoding::standard));
    BOOST_TEST(
        check_both_paths(SchemaAccess::types(schema).of_type("Log").type(), bytes, encoding));
    BOOST_TEST(recoded(bytes, {Kind::custom}, options(encoding)) == standard);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

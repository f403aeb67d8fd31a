// The compressed format under each algorithm.

#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

Bytes big_endian(std::size_t value, int size) {
  Bytes bytes;
  while (size-- > 0) bytes.push_back(static_cast<std::uint8_t>(value >> (8 * size)));
  return bytes;
}

// X, a constant DT and S, with the differences as one stored deflate block (RFC 1951, 3.2.4).
Bytes with_differences(std::size_t count, const Bytes& differences) {
  const auto size = static_cast<std::uint8_t>(differences.size());
  const Bytes payload = Bytes{1, size, 0, static_cast<std::uint8_t>(~size), 0xFF} + differences;
  const Bytes body = hex("FFFFFFFFFFFFFFFFFF 00 0000 0000 00 80A0 00 84B480 00") +
                     big_endian(count, 3) + hex("03") + big_endian(payload.size(), 4) + payload +
                     hex("0000");
  return hex("53434400 30323000") + big_endian(19 + body.size(), 4) + hex("0001 00") +
         big_endian(4 + body.size(), 4) + body;
}

Bytes compressed(Signature signature, Compression algorithm) {
  signature.kind = Kind::compressed;
  signature.representations[0].compression = algorithm;
  return encode(signature);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(compression_test)

BOOST_AUTO_TEST_CASE(every_algorithm_is_read_and_written) {
  const Bytes d1 = vector_file("d1.sdi");
  std::size_t least = d1.size();
  for (const auto& [algorithm, name] : names<Compression>()) {
    BOOST_TEST_INFO_SCOPE(name);
    const Bytes ours = compressed(std::get<Signature>(decode(d1)), algorithm);
    BOOST_TEST(recoded(ours, {Kind::full}) == d1);
    BOOST_TEST(recoded(compressed(ramp(0), algorithm), {Kind::full}) == encode(ramp(0)));
    if (algorithm == Compression::smallest) {
      BOOST_TEST(ours.size() == least);
      continue;
    }
    least = std::min(least, ours.size());
    BOOST_TEST(recoded(vector_file("d1-" + std::string(name) + ".scd"), {Kind::full}) == d1);
  }
}

BOOST_AUTO_TEST_CASE(the_first_value_has_its_full_width_and_steps_have_two_bytes) {
  const TimeSeries series =
      series_of(decode(with_differences(3, hex("8207 8002 7FFB  00 8001 7FFF"))));
  BOOST_TEST(values(series, Channel::x) == (Numbers{519, 521, 516}));
  BOOST_TEST(values(series, Channel::s) == (Numbers{0, 1, 0}));
}

BOOST_AUTO_TEST_CASE(a_short_or_long_payload_is_refused) {
  BOOST_TEST(is(decode_error(with_differences(3, hex("8207 8002 00 8001"))), "malformed",
                "byte 45: representations[0].compressedData", "7 bytes"));
  BOOST_TEST(is(decode_error(with_differences(1, hex("8207 8002 00 8001"))), "malformed",
                "byte 45: representations[0].compressedData", "3 bytes"));
  for (const std::string& name : standard_vectors()) {
    if (!name.ends_with(".scd")) continue;
    for (const char* count : {"DA", "DC"}) {
      const Error error = decode_error(patched(vector_file(name), 52, count));
      BOOST_TEST(error.category() == ErrorCategory::malformed);
      BOOST_TEST(error.place().offset == 54U);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_step_too_large_is_not_written_but_is_read) {
  Signature signature = ramp(3, Kind::compressed);
  signature.representations[0].channels[Channel::x] = {{0, -32768, 32767}};
  BOOST_TEST(is(error_of([&] { encode(signature); }), "unrepresentable", "", "2"));

  Diagnostics warnings;
  const Record record = decode(with_differences(2, hex("FFFF 8001 00 8000")), {}, &warnings);
  BOOST_TEST(values(series_of(record), Channel::x) == (Numbers{32767, -32768}));
  BOOST_TEST(warns(warnings, "step-in-range"));
}

// The first two bytes are then 1F 9D.
BOOST_AUTO_TEST_CASE(differences_that_look_compressed_are_expanded_once) {
  Signature signature = ramp(0);
  Numbers x(200, 0x1F9D - 32768);
  for (std::size_t i = 1; i < x.size(); i += 2) x[i] += 0x1F;
  signature.representations[0].channels[Channel::x] = {x};
  BOOST_TEST(values(series_of(decode(compressed(signature, Compression::lzw))), Channel::x) == x);
}

BOOST_AUTO_TEST_CASE(the_identifier_must_match_the_payload) {
  BOOST_TEST(is(decode_error(patched(vector_file("d1-zip.scd"), 53, "05")), "malformed",
                "byte 54: representations[0].compressedData", "8"));
  BOOST_TEST(is(decode_error(patched(vector_file("d1-gzip.scd"), 53, "00")), "malformed",
                "byte 54: representations[0].compressedData", "bzip2"));
  BOOST_TEST(decode_error(patched(vector_file("d1-gzip.scd"), 53, "04")).category() ==
             ErrorCategory::unsupported);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

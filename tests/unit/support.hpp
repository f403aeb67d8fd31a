// What the unit tests share.
#pragma once

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "biocodec/biocodec.hpp"

namespace biocodec::test {

using Numbers = std::vector<int>;
using Names = std::vector<std::string>;

Bytes read_file(const std::filesystem::path& path);
Bytes vector_file(const std::string& name);
/// Those in a standard encoding.
Names standard_vectors();

std::vector<Kind> all_kinds();
/// Those that hold a whole record.
std::vector<Encoding> encodings_of(Kind kind);

/// The module "Test.asn", whose first line is made here, with these assignments from line 2 on.
Schema schema_of(const std::string& assignments, const std::string& tagging = "AUTOMATIC");
/// The modules of tests/schemas.
Schema everyday_schema();

Bytes hex(std::string_view digits);
/// From ones and zeros. Zeros fill the last byte.
Bytes bits(std::string digits);
Bytes bytes_of(std::string_view text);
std::string text_of(ByteView bytes);
Bytes operator+(Bytes front, const Bytes& back);
/// With the bytes at `offset` overwritten.
Bytes patched(Bytes bytes, std::size_t offset, std::string_view digits);
/// With the first `old_text` replaced, which must be there.
Bytes replaced(ByteView text, std::string_view old_text, std::string_view new_text);

/// Fails the test if `action` does not throw.
Error error_of(const std::function<void()>& action);
Error decode_error(ByteView input, const ReadOptions& options = {});

bool mentions(std::string_view text, std::string_view part);
bool mentions(const Warnings& warnings, std::string_view part);

Bytes recoded(ByteView input, Format target, const ReadOptions& options = {});
/// The first representation.
TimeSeries series_of(const Record& record);
Numbers values(const TimeSeries& series, Channel channel);
double scale_of(const TimeSeries& series, Channel channel);

/// X runs 0, 1, 2... up to 1000 and starts again; DT is constant.
Signature ramp(std::size_t count, Kind kind = Kind::full);

/// PAD data in DER with this capture time and nothing else.
Bytes with_time(std::string_view time);

/// The assertions of the findings of that severity, in order.
Names findings(ByteView input, const ReadOptions& options = {},
               Severity severity = Severity::error);

}  // namespace biocodec::test

// Boost.Test would otherwise want to print whole records.
#define CHECK(...) BOOST_CHECK_MESSAGE(static_cast<bool>(__VA_ARGS__), "failed: " #__VA_ARGS__)
#define CHECK_ITEMS(actual, ...) \
  BOOST_TEST((actual) == (__VA_ARGS__), boost::test_tools::per_element())
#define CHECK_SAYS(error, part)                                                           \
  BOOST_CHECK_MESSAGE(::biocodec::test::mentions(std::string_view((error).what()), part), \
                      (error).what())

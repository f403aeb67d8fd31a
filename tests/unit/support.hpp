// What the unit tests share.
#pragma once

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "biocodec/biocodec.hpp"
#include "tests/unit/printing.hpp"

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

/// "byte 4: a.b" or "line 3: a.b", as far as it is known. Columns are left out.
std::string text_of(const Place& place);
/// Whether there is a warning with that code. `fact` is a number or name that it must give.
boost::test_tools::assertion_result warns(const Diagnostics& warnings, std::string_view code,
                                          std::string_view fact = "");
/// Whether the error has that code and place, and gives that number or name.
boost::test_tools::assertion_result is(const Error& error, std::string_view code,
                                       std::string_view place, std::string_view fact = "");

// As the library's functions of these names, but their warnings have codes.
using biocodec::decode;
using biocodec::transcode;
Record decode(ByteView input, const ReadOptions& options, Diagnostics* warnings);
Bytes transcode(ByteView input, Format target, Diagnostics& warnings, const ReadOptions& read = {},
                const ConvertOptions& options = {});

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

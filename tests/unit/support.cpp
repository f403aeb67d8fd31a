// The helpers of support.hpp.

#include "tests/unit/support.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>

#include "asn1/compiler/compile.hpp"
#include "pipeline/source.hpp"

namespace biocodec::test {

Bytes read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  BOOST_REQUIRE_MESSAGE(file, path);
  return {std::istreambuf_iterator<char>(file), {}};
}

Bytes vector_file(const std::string& name) { return read_file(TESTS_FOLDER "/vectors/" + name); }

Names standard_vectors() {
  Names names;
  for (const auto& entry : std::filesystem::directory_iterator(TESTS_FOLDER "/vectors")) {
    if (entry.path().extension() != ".md" && entry.path().extension() != ".uper") {
      names.push_back(entry.path().filename());
    }
  }
  BOOST_REQUIRE_GE(names.size(), 15U);
  std::ranges::sort(names);
  return names;
}

Bytes hex(std::string_view digits) {
  std::string compact(digits);
  std::erase(compact, ' ');
  Bytes bytes;
  for (std::size_t i = 0; i < compact.size(); i += 2) {
    bytes.push_back(std::stoi(compact.substr(i, 2), nullptr, 16));
  }
  return bytes;
}

Bytes bits(std::string digits) {
  std::erase(digits, ' ');
  Bytes bytes((digits.size() + 7) / 8);
  for (std::size_t i = 0; i < digits.size(); ++i) bytes[i / 8] |= (digits[i] - '0') << (7 - i % 8);
  return bytes;
}

std::vector<Kind> all_kinds() {
  std::vector<Kind> kinds;
  for (const glue::KindEntry& entry : glue::kinds()) kinds.push_back(entry.kind);
  return kinds;
}

std::vector<Encoding> encodings_of(Kind kind) { return glue::built_in_type(kind).encodings(); }

Schema schema_of(const std::string& assignments, const std::string& tagging) {
  const auto read = [&](const std::string& path) {
    return path == "Test.asn" ? std::optional("Test DEFINITIONS " + tagging + " TAGS ::= BEGIN\n" +
                                              assignments + "\nEND\n")
                              : std::nullopt;
  };
  Diagnostics diagnostics;
  return SchemaAccess::make(compiler::compile({"Test.asn"}, diagnostics, read).tables);
}

Schema everyday_schema() {
  Diagnostics diagnostics;
  return Schema::compile({TESTS_FOLDER "/schemas/Everyday.asn", TESTS_FOLDER "/schemas/Tagged.asn"},
                         diagnostics);
}

Bytes bytes_of(std::string_view text) { return {text.begin(), text.end()}; }
std::string text_of(ByteView bytes) { return {bytes.begin(), bytes.end()}; }

Bytes operator+(Bytes front, const Bytes& back) {
  front.insert(front.end(), back.begin(), back.end());
  return front;
}

Bytes patched(Bytes bytes, std::size_t offset, std::string_view digits) {
  for (const std::uint8_t byte : hex(digits)) bytes.at(offset++) = byte;
  return bytes;
}

Bytes replaced(ByteView text, std::string_view old_text, std::string_view new_text) {
  std::string result = text_of(text);
  return bytes_of(result.replace(result.find(old_text), old_text.size(), new_text));
}

Error error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error;
  }
  throw std::logic_error("an Error was expected");
}

Error decode_error(ByteView input, const ReadOptions& options) {
  return error_of([&] { decode(input, options); });
}

bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string describe(const Record& record) try {
  return text_of(encode(record, Encoding::jer));
} catch (const Error& error) {
  return std::string("a record with no encoding: ") + error.what();
}

std::string text_of(const Place& place) {
  std::string text;
  if (place.offset) text = "byte " + std::to_string(*place.offset);
  if (place.line != 0) text = "line " + std::to_string(place.line);
  return text + (text.empty() || place.path.empty() ? "" : ": ") + place.path;
}

boost::test_tools::assertion_result warns(const Diagnostics& warnings, std::string_view code,
                                          std::string_view fact) {
  boost::test_tools::assertion_result result =
      std::ranges::any_of(warnings, [&](const Diagnostic& warning) {
        return warning.code == code && mentions(warning.sentence(), fact);
      });
  for (const Diagnostic& warning : warnings) {
    result.message() << "\n  " << warning.code << ": " << warning.sentence();
  }
  return result;
}

boost::test_tools::assertion_result is(const Error& error, std::string_view code,
                                       std::string_view place, std::string_view fact) {
  boost::test_tools::assertion_result result =
      error.code() == code && text_of(error.place()) == place && mentions(error.cause(), fact);
  result.message() << error.code() << " at \"" << text_of(error.place()) << "\": " << error.cause();
  return result;
}

Record decode(ByteView input, const ReadOptions& options, Diagnostics* warnings) {
  return Input(input, options).decode(*warnings);
}

Bytes transcode(ByteView input, Format target, Diagnostics& warnings, const ReadOptions& read,
                const ConvertOptions& options) {
  return Input(input, read).transcode(target, warnings, options);
}

Bytes recoded(ByteView input, Format target, const ReadOptions& options) {
  Warnings warnings;
  return transcode(input, target, warnings, options);
}

TimeSeries series_of(const Record& record) {
  return std::get<Signature>(record).representations.at(0);
}

Numbers values(const TimeSeries& series, Channel channel) {
  return series.channels.at(channel).values.to_vector();
}

double scale_of(const TimeSeries& series, Channel channel) {
  const std::optional<Scale> scale = series.channels.at(channel).scale;
  return scale ? scale->counts_per_unit() : 0;
}

Signature ramp(std::size_t count, Kind kind) {
  Numbers x(count);
  for (std::size_t i = 0; i < count; ++i) {
    x[i] = static_cast<int>(i % (kind == Kind::compact ? 100 : 1000));
  }
  return {{{{{Channel::x, {x}}, {Channel::dt, {.scale = Scale(100), .constant = true}}}}}, kind};
}

Bytes with_time(std::string_view time) {
  const auto size = static_cast<std::uint8_t>(time.size());
  return Bytes{0x7F, 0x62, static_cast<std::uint8_t>(size + 2), 0x89, size} + bytes_of(time);
}

Names findings(ByteView input, const ReadOptions& options, Severity severity) {
  Names names;
  for (const Finding& finding : validate(input, options).findings) {
    if (finding.severity == severity) names.push_back(finding.assertion);
  }
  return names;
}

}  // namespace biocodec::test

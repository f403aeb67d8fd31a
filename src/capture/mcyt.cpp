// The .fpg files of the MCYT corpus: a header, then five floats for each sample, low byte first.

#include <fmt/core.h>

#include <cmath>
#include <cstring>

#include "capture/readers.hpp"

namespace biocodec::capture {

CaptureTable read_mcyt(const ReaderInput& input) {
  const auto number_at = [&](std::size_t offset, std::size_t size) {
    if (offset + size > input.bytes.size()) {
      throw Error(ErrorCategory::truncated, "the MCYT file ends inside its header",
                  {"", input.bytes.size()});
    }
    std::uint32_t number = 0;
    while (size-- > 0) number = number << 8 | input.bytes[offset + size];
    return number;
  };
  constexpr std::size_t values = 5;
  const std::size_t start = number_at(4, 2);
  const std::uint64_t count = number_at(30, 4);
  if (number_at(16, 2) != 32 || number_at(26, 4) != values || start < 36) {
    throw Error(ErrorCategory::unsupported,
                "found an MCYT file with other samples than five floats", {"", 16});
  }
  const std::uint64_t size = start + count * values * sizeof(float);
  if (size != input.bytes.size()) {
    throw Error(size > input.bytes.size() ? ErrorCategory::truncated : ErrorCategory::malformed,
                fmt::format("found a count of {} samples, which take {} bytes, but the file has {}",
                            count, size, input.bytes.size()),
                {"", 30});
  }
  CaptureTable table(input.columns, input.limits);
  table.facts.y_down = false;
  table.facts.line = 0;
  if (start >= 48 && number_at(36, 4) != 0) table.facts.sample_rate = number_at(36, 4);
  for (const char* name : {"x", "y", "pressure"}) table.add_column(name);
  table.add_column("azimuth", meaning_of("a (deg)"));
  table.add_column("altitude", meaning_of("e (deg)"));
  table.set_path("samples");
  for (std::size_t offset = start; offset < size;) {
    table.add_row(0);
    for (std::size_t k = 0; k < values; ++k, offset += sizeof(float)) {
      float value = 0;
      const std::uint32_t bits = number_at(offset, sizeof value);
      std::memcpy(&value, &bits, sizeof value);
      if (!std::isfinite(value)) {
        table.refuse(table.rows() - 1, table.columns[k], fmt::format("{}", value), "a number");
      }
      table.set(k, value);
    }
  }
  return table;
}

}  // namespace biocodec::capture

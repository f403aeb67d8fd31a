// Turns channels into differences and back, and has a back end compress or expand them.

#include "glue/payload.hpp"

#include <fmt/core.h>

#include "backends/loader.hpp"
#include "base/classic_locale.hpp"
#include "base/column.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "biocodec/text.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::glue {
namespace {

// 10.3.3.2: the first value as in the full format, then steps in two bytes with this added.
constexpr int step_bias = 32768;

unsigned first_bits(Channel channel) { return channel == Channel::s ? 8 : 16; }

Bytes to_differences(const TimeSeries& series) {
  Bytes out;
  const auto put = [&](std::int64_t stored, unsigned bits) {
    if (bits == 16) out.push_back(static_cast<std::uint8_t>(stored >> 8));
    out.push_back(static_cast<std::uint8_t>(stored));
  };
  for (const auto& [channel, data] : series.channels) {
    const Column& values = data.values;
    if (values.empty()) continue;
    const model::CountRange range = model::count_range(channel);
    const auto refuse = [name = model::info(channel).name](std::size_t index,
                                                           const std::string& cause) {
      throw Error(ErrorCategory::unrepresentable,
                  fmt::format("channel {}, sample {}: {}", name, index, cause));
    };
    const std::size_t outside = first_outside(values, range.min, range.max);
    if (outside < values.size()) {
      refuse(outside, fmt::format("{} is outside {} to {}", values[outside], range.min, range.max));
    }
    put(values[0] - range.min, first_bits(channel));
    for (std::size_t i = 1; i < values.size(); ++i) {
      const int step = values[i] - values[i - 1];
      if (step < -step_bias || step >= step_bias) {
        refuse(i, fmt::format("the compressed format cannot hold a step of {}", step));
      }
      put(step + step_bias, 16);
    }
  }
  return out;
}

// Takes one difference channel off the front of `bytes`.
Column from_differences(Channel channel, std::size_t count, ByteView& bytes,
                        Diagnostics* warnings) {
  const auto take = [&](unsigned bits) {
    const int stored = bits == 16 ? bytes[0] << 8 | bytes[1] : bytes[0];
    bytes = bytes.subspan(bits / 8);
    return stored;
  };
  const ColumnAccess::Storage storage = ColumnAccess::allocate(count);
  std::uint16_t* cells = storage.get();
  cells[0] = static_cast<std::uint16_t>(take(first_bits(channel)));
  std::size_t first_wrap = 0;
  for (std::size_t i = 1; i < count; ++i) {
    const int sum = cells[i - 1] + take(16) - step_bias;
    cells[i] = static_cast<std::uint16_t>(sum);
    if (cells[i] != sum && first_wrap == 0) first_wrap = i;
  }
  if (first_wrap != 0 && warnings != nullptr) {
    warn(*warnings, "step-in-range",
         fmt::format(
             "channel {}, sample {}: a step leaves the channel's range and is taken modulo 65536",
             model::info(channel).name, first_wrap));
  }
  Column column;
  ColumnAccess::assign(column, storage, {cells, count}, model::count_range(channel).min);
  return column;
}

void require_algorithm(Compression algorithm, ErrorCategory category) {
  if (name_of(algorithm) != "reserved") return;
  throw Error(category, fmt::format("the compression algorithm {:02X} is reserved",
                                    static_cast<int>(algorithm)));
}

Payload compress_with(Compression algorithm, ByteView differences) {
  require_algorithm(algorithm, ErrorCategory::usage);
  const backends::CompressionBackend& backend = backends::compression_backend(algorithm);
  const ClassicLocale locale;
  try {
    return {algorithm, backend.compress(algorithm, differences)};
  } catch (const std::runtime_error& failure) {
    throw Error(ErrorCategory::system, failure.what());
  }
}

}  // namespace

Payload compress_samples(const TimeSeries& series) {
  const Bytes differences = to_differences(series);
  if (series.compression != Compression::smallest) {
    return compress_with(series.compression, differences);
  }
  Payload best = compress_with(Compression::deflate, differences);
  for (const auto& [algorithm, name] : names<Compression>()) {
    if (algorithm == Compression::smallest || algorithm == Compression::deflate) continue;
    Payload payload = compress_with(algorithm, differences);
    if (payload.bytes.size() < best.bytes.size()) best = std::move(payload);
  }
  return best;
}

void expand_samples(TimeSeries& series, std::size_t count, ByteView payload,
                    ExpansionBudget& budget, Diagnostics* warnings) {
  require_algorithm(series.compression, ErrorCategory::unsupported);
  std::size_t first_size = 0;
  std::size_t step_size = 0;
  for (const auto& [channel, data] : series.channels) {
    if (data.constant) continue;
    first_size += first_bits(channel) / 8;
    step_size += 2;
  }
  const std::size_t size = count == 0 ? 0 : first_size + step_size * (count - 1);
  if (size == 0 && count != 0) {
    throw Error(ErrorCategory::malformed,
                fmt::format("no channel has values for {} samples", count));
  }
  const Limits& limits = budget.limits;
  budget.samples += count;
  budget.bytes += size;
  if (budget.samples > limits.samples) exceed_sample_limit(limits.samples);
  if (budget.bytes > limits.decompressed_bytes) {
    exceed_limit("decompressed bytes", limits.decompressed_bytes, "max-decompressed-size");
  }

  const ClassicLocale locale;
  const backends::Expansion result =
      backends::compression_backend(series.compression)
          .expand(series.compression, payload, size, limits.decompressor_bytes);
  if (result.over_memory_limit) {
    exceed_limit("bytes of decompressor memory", limits.decompressor_bytes,
                 "max-decompressor-memory");
  }
  if (!result.fault.empty()) {
    throw Error(
        ErrorCategory::malformed,
        fmt::format("bad {} data: {}", name_of(series.compression), printable(result.fault)));
  }
  const std::size_t found = result.data.size();
  if (found > size) {
    throw WrongSampleCount(
        fmt::format("it expands to more than the {} bytes that {} samples take", size, count),
        "more, going by the compressed data", true);
  }
  if (found < size) {
    const std::size_t whole = found < first_size ? 0 : 1 + (found - first_size) / step_size;
    throw WrongSampleCount(
        fmt::format("it expands to {} bytes, but {} samples take {}", found, count, size),
        fmt::format("{}, going by the compressed data", whole),
        found == 0 || (whole > 0 && (found - first_size) % step_size == 0));
  }
  ByteView rest = result.data;
  for (auto& [channel, data] : series.channels) {
    if (!data.constant && count != 0) {
      data.values = from_differences(channel, count, rest, warnings);
    }
  }
}

}  // namespace biocodec::glue

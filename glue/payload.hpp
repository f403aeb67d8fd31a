// The compressed data of 19794-7, 10.3.3: difference channels under one of seven algorithms.
#pragma once

#include <cstddef>

#include "biocodec/time_series.hpp"

namespace biocodec::glue {

struct Payload {
  Compression algorithm;  ///< Never `smallest`.
  Bytes bytes;
};

/// Under `series.compression`. Throws Error for a step that has no encoding.
Payload compress_samples(const TimeSeries& series);

/// What the representations of one record have taken of the limits.
struct ExpansionBudget {
  const Limits& limits;
  std::size_t samples = 0;
  std::size_t bytes = 0;
};

/// The payload is sound, but of another size than the number of samples calls for.
struct WrongSampleCount : Error {
  WrongSampleCount(std::string cause, std::string count_found, bool whole)
      : Error(ErrorCategory::malformed, std::move(cause)),
        expected(std::move(count_found)),
        holds_whole_samples(whole) {}

  std::string expected;
  bool holds_whole_samples;  ///< As far as is known: a long payload is not read to its end.
};

/// Gives values to the channels of `series`, which has its descriptions and its `compression`.
/// Throws Error, with no place. `warnings` may be null.
void expand_samples(TimeSeries& series, std::size_t count, ByteView payload,
                    ExpansionBudget& budget, Diagnostics* warnings);

}  // namespace biocodec::glue

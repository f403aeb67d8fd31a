#pragma once

#include "glue/survey.hpp"
#include "glue/value.hpp"

// Reads and writes the standard signature encodings. It knows instructions, not formats.
namespace biocodec::glue {

/// Throws Error at the first fault. `prefix_size` is that of Survey.
Value read_standard(const Node& type, ByteView input, const Limits& limits,
                    std::size_t prefix_size = 0);

/// Reads on after a fault wherever the structure allows. Throws only for a limit.
Survey survey_standard(const Node& type, ByteView input, const Limits& limits,
                       std::size_t prefix_size = 0);

/// Derives the lengths, counts and presence bits, then writes.
Bytes write_standard(Value& value);

}  // namespace biocodec::glue

#pragma once

#include <string_view>

#include "glue/value.hpp"

// Any kind of record between its generated value and the encodings that its schema defines.
namespace biocodec::glue {

/// `warnings` may be null. `prefix_size` is that of Survey.
Value read_value(Format format, ByteView input, const Limits& limits, Warnings* warnings,
                 std::size_t prefix_size = 0);

Bytes write_value(Value& value, Format format);

/// Where the field at `path` stands in an input that read_value has accepted.
Place locate(Format format, ByteView input, const Limits& limits, std::string_view path);

}  // namespace biocodec::glue

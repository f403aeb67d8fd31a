#pragma once

#include <memory>

#include "biocodec/codec.hpp"
#include "conformance/judge.hpp"
#include "glue/value.hpp"

namespace biocodec::api {

/// An input whose format is known, out of any wrapping. A capture file's `bytes` are UTF-8.
struct Input : conformance::Subject {
  std::shared_ptr<const Bytes> storage{};  ///< If `bytes` is not the caller's.

  bool is_capture_file() const {
    return format.encoding == Encoding::csv || format.encoding == Encoding::json;
  }
};

/// Throws Error, with what the user can do about it, if neither content nor options tell.
Input recognise(ByteView bytes, const ReadOptions& options);

/// Not for capture files. An Error has its place.
glue::Value read_value(const Input& input, const Limits& limits, Warnings* warnings);
Record to_record(const Input& input, const glue::Value& value, const Limits& limits);

/// As biocodec::decode.
Record read_record(const Input& input, const ReadOptions& options, Warnings* warnings);

/// As biocodec::transcode.
Bytes transcode(const Input& input, Format target, Warnings& warnings, const ReadOptions& read,
                const ConvertOptions& options);

/// Converts and encodes.
Bytes write_record(const Record& record, Format target, Warnings& warnings,
                   const ConvertOptions& options);

}  // namespace biocodec::api

// Reading, writing and converting records.
// Every function of the library may be called from many threads at once, and throws Error.
#pragma once

#include <optional>
#include <variant>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"
#include "biocodec/options.hpp"
#include "biocodec/pad.hpp"
#include "biocodec/processed.hpp"
#include "biocodec/time_series.hpp"

namespace biocodec {

using Record = std::variant<Signature, ProcessedSignature, PadData>;

/// The format of `input`, if its content shows it. Looks through hex, base64 and CBEFF XML.
BIOCODEC_API std::optional<Format> detect(ByteView input);

/// Reads one whole record. Given `warnings`, it also looks for values that the standard forbids.
BIOCODEC_API Record decode(ByteView input, const ReadOptions& options = {},
                           Warnings* warnings = nullptr);

/// Computes all lengths, counts and presence bits. Throws if the kind has no room for a value;
/// `validate` tells whether the values that fit are also allowed. CSV holds samples or events only.
BIOCODEC_API Bytes encode(const Signature& record, Encoding encoding = Encoding::standard);
BIOCODEC_API Bytes encode(const ProcessedSignature& record, Encoding encoding = Encoding::standard);
BIOCODEC_API Bytes encode(const PadData& record, Encoding encoding = Encoding::standard);
BIOCODEC_API Bytes encode(const Record& record, Encoding encoding = Encoding::standard);

/// Changes a record's kind. `warnings` receives all that the target cannot hold.
BIOCODEC_API Record convert(const Record& record, Kind target, Warnings& warnings,
                            const ConvertOptions& options = {});
BIOCODEC_API Record convert(const Record& record, Kind target, Diagnostics& diagnostics,
                            const ConvertOptions& options = {});

/// From bytes to bytes, as the command line's `convert` does it. Within one kind this bypasses the
/// typed model, so members that were added to a schema travel too.
BIOCODEC_API Bytes transcode(ByteView input, Format target, Warnings& warnings,
                             const ReadOptions& read = {}, const ConvertOptions& options = {});

}  // namespace biocodec

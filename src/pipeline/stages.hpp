// The stages between bytes and bytes, in their order. Each has one entry and a file of its name.
//
//   bytes ─> unwrap ─> recognise ─> open_entries ─> decode ─> transcode ─> wrap ─> bytes
//
// A stage gets plain data (source.hpp) from the one before, and calls none that came earlier. All
// throw Error. The bytes and options that go in must outlive what comes out.
#pragma once

#include <variant>
#include <vector>

#include "biocodec/validate.hpp"
#include "pipeline/source.hpp"

namespace biocodec::pipeline {

/// Takes off hex, base64 and character encodings, and says what sort of bytes are left.
Unwrapped unwrap(ByteView bytes, const ReadOptions& options);

using Recognised = std::variant<Source, OpenContainer>;
/// Finds kind and encoding from the content and the options, or else that it is a container.
Recognised recognise(Unwrapped input);

/// The records that the options ask for, or else all of a known kind: one at least.
std::vector<Source> open_entries(const OpenContainer& open);

/// The first three stages, for an input that is to be one record.
Source open_record(ByteView bytes, const ReadOptions& options);

/// Reads the bytes. What is skipped or tolerated goes to `diagnostics`, if given.
Decoded decode(const Source& source, Diagnostics* diagnostics);
/// `decode`, and on to the typed model, as biocodec::decode. Given `added`, the members that the
/// model has no place for go there and draw no warning.
Record read_record(const Source& source, Diagnostics* diagnostics,
                   std::vector<glue::AddedMember>* added = nullptr);
/// Warns of each value in a decoded record that its standard forbids.
void warn_of_forbidden_values(const Source& source, Decoded& decoded, Diagnostics& diagnostics);

/// `decode`, a change of kind if one is needed, and encoding: as biocodec::transcode.
Bytes transcode(const Source& source, Format target, Diagnostics& diagnostics,
                const ConvertOptions& options);

// These two end the line in a report.
Report validate(const Source& source, const ValidateOptions& options);
std::string summary(const Source& source, Diagnostics& diagnostics, const SummaryOptions& options);

}  // namespace biocodec::pipeline

// The files that tablets and browsers write. Each format is a row in capture_files.cpp.
#pragma once

#include <string>
#include <string_view>

#include "biocodec/codec.hpp"

namespace biocodec::capture {

/// What tells one format from another.
struct CaptureProbe {
  ByteView bytes;
  bool is_text = false;  ///< Then `bytes` is UTF-8.
  std::string_view xml_root{};
};

struct CaptureFormat;

/// Null if there is none. Any text is taken for column text in the end. Throws Error for a format
/// that is known, but makes no record.
const CaptureFormat* find_capture_format(const CaptureProbe& probe, std::optional<Encoding> stated);
Encoding encoding_of(const CaptureFormat& format);
bool is_capture_encoding(Encoding encoding);

/// Whether `text` has a header with channel names, or a known layout.
bool is_column_text(std::string_view text);

/// Throws Error with a line.
TimeSeries read_capture_file(const CaptureFormat& format, ByteView bytes,
                             const ImportOptions& options, const Limits& limits,
                             Diagnostics& warnings);

/// Whether `encoding` is one that `write_capture_file` takes.
bool can_write_capture_file(Encoding encoding);
Bytes write_capture_file(const Record& record, Encoding encoding, const ConvertOptions& options,
                         Diagnostics& warnings);

}  // namespace biocodec::capture

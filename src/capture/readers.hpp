// One file for each format. A reader only fills the table; a writer gives the text.
#pragma once

#include "biocodec/codec.hpp"
#include "capture/capture_table.hpp"

namespace biocodec::capture {

struct ReaderInput {
  ByteView bytes;
  const ImportOptions& options;
  const ColumnOptions& columns;
  const Limits& limits;
};

using CaptureReader = CaptureTable(const ReaderInput& input);
CaptureReader read_column_text, read_json_points, read_inkml, read_iam_ondb, read_mcyt;

using CaptureWriter = std::string(const Record& record, const ConvertOptions& options,
                                  Diagnostics& warnings);
CaptureWriter write_csv, write_inkml;

/// For a format that has positions only.
[[noreturn]] void refuse_untimed(std::string_view format, bool takes_rate);

/// Warns of what a capture file cannot hold: `lost`, and whatever of the rest is there.
void warn_of_losses(std::string_view format, const Capture& capture, const Bytes& extended_data,
                    std::vector<std::string> lost, Diagnostics& warnings);

/// Units that the names of a browser's pointer events imply.
void apply_pointer_event_units(CaptureTable& table);

}  // namespace biocodec::capture

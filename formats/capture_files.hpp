#pragma once

#include <string>
#include <string_view>

#include "biocodec/codec.hpp"

// The files that tablets and browsers write. The readers take UTF-8 and throw Error with a line.
namespace biocodec::formats {

/// Whether `text` has a header with channel names, or the SVC2004 layout.
bool is_column_text(std::string_view text);
TimeSeries read_column_text(std::string_view text, const ImportOptions& options,
                            const Limits& limits, Diagnostics& warnings);

TimeSeries read_signature_pad(std::string_view text, const ImportOptions& options,
                              const Limits& limits, Diagnostics& warnings);

/// Samples, or the events of a processed record.
std::string write_csv(const Record& record, const ConvertOptions& options, Diagnostics& warnings);

}  // namespace biocodec::formats

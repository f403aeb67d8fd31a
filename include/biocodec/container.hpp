// CBEFF (ISO/IEC 19785-3), a passport's data groups, and the image records of ISO/IEC 39794.
// ReadOptions::record picks one of their records.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "biocodec/input.hpp"

namespace biocodec {

struct ContainedRecord {
  std::optional<Kind> kind{};  ///< Absent if it is of another modality, or protected.
  std::string description{};
  std::vector<std::pair<std::string, std::string>> header{};  ///< Names and values.
};

BIOCODEC_API bool is_container(ByteView input, const ReadOptions& options = {});

/// Empty if the input is no container, or one that holds nothing.
BIOCODEC_API std::vector<ContainedRecord> list_records(ByteView input,
                                                       const ReadOptions& options = {});

/// As Input::summary. For a container, it lists all records with their headers, too.
BIOCODEC_API std::string inspect(ByteView input, Diagnostics& diagnostics,
                                 const ReadOptions& read = {}, const SummaryOptions& options = {});

/// `records` are in their standard encoding. Throws if a kind has no registered format type.
BIOCODEC_API Bytes wrap(const std::vector<Bytes>& records, Wrapping wrapping,
                        Diagnostics& diagnostics);
/// The same for records that need the schema or the limits of `options` to be read.
BIOCODEC_API Bytes wrap(const std::vector<Bytes>& records, Wrapping wrapping,
                        Diagnostics& diagnostics, const ReadOptions& options);

}  // namespace biocodec

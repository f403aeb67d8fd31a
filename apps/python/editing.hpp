// What Record.replace changes in a signature.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "biocodec/biocodec.hpp"

namespace biocodec::python {

/// All that is absent stays as it is.
struct Edit {
  std::optional<std::size_t> representation{};  ///< From 1.
  /// Counts. A channel that has none is removed.
  std::map<Channel, std::optional<std::vector<int>>> channels{};
  std::map<Channel, std::optional<double>> scales{};
  std::optional<DateTime> time{};
  std::optional<Device> identifiers{};  ///< Its technology is not used.
  std::optional<Technology> technology{};
  std::optional<Bytes> extended_data{};
};

/// Throws a usage Error for an edit that the record's kind cannot take.
Record edited(Record record, const Edit& edit);

}  // namespace biocodec::python

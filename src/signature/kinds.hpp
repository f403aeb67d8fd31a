// Changes of kind. All of them pass through the units of Kind::full.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "biocodec/codec.hpp"

namespace biocodec::signature {

struct Target {
  Kind kind = Kind::full;
  std::string_view name = "full";
  bool holds_one_representation = false;  ///< And no date, device or quality with it.
  std::optional<CompactDetails> sample_limits{};
};

/// `record` is no PAD data.
Signature to_signature(const Record& record, const Target& target, Diagnostics& warnings,
                       const ConvertOptions& options);
ProcessedSignature to_events(const Record& record, std::string_view name, Diagnostics& warnings,
                             const ConvertOptions& options);

/// With only the representation of that number, counted from 1; or unchanged if there is none.
Record select_representation(Record record, std::optional<std::size_t> number);

/// Throws a usage Error unless `count` is 1.
void require_one_representation(std::size_t count, std::string_view holder);

}  // namespace biocodec::signature

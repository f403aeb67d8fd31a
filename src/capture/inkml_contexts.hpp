// Follows the references of InkML, from a trace to its format, resolutions and timestamp.
#pragma once

#include <cstdint>

#include "capture/inkml_document.hpp"

namespace biocodec::capture {

/// The nearest parts that have each thing.
struct InkContext {
  const InkPart* format = nullptr;
  const InkPart* resolutions = nullptr;
  const InkPart* timestamp = nullptr;
  std::optional<double> sample_rate{};
};

/// All throw Error for a reference that leads nowhere, or in a circle.
class InkContexts {
 public:
  explicit InkContexts(const InkDocument& document) : document_(document) {}

  InkContext context_of(const std::string& id, std::size_t line, std::size_t depth = 0);
  const InkPart& part_named(const std::string& id, std::size_t line, std::size_t depth = 0) const;
  /// In milliseconds. The first timestamp with a date becomes the epoch.
  double since_epoch(const InkPart& timestamp, std::size_t depth = 0);

  std::optional<std::int64_t> epoch;

 private:
  const InkDocument& document_;
  std::map<std::string, InkContext> known_;
};

}  // namespace biocodec::capture

#pragma once

#include <array>
#include <cstddef>

#include "biocodec/time_series.hpp"
#include "glue/schema/node.hpp"

namespace biocodec::glue {

/// The type of a sample, and which of its members each channel is.
struct SampleRow {
  const Node* node;
  std::array<std::size_t, 16> members;

  std::size_t index(Channel channel) const { return members.at(static_cast<std::size_t>(channel)); }
  const Node& member(Channel channel) const { return node->children[index(channel)]; }
};

/// Compact has its own; all other kinds have that of the full format.
const SampleRow& sample_row(Kind kind);

}  // namespace biocodec::glue

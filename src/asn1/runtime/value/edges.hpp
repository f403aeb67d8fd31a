// The numbers and sizes at which a codec is most likely to be wrong.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "asn1/runtime/value/value.hpp"

namespace biocodec::runtime {

/// A place that a value is to have, and what it is to hold there.
struct Pin {
  std::vector<const Node*> path{};     ///< From a child of the root inward.
  std::optional<BigInteger> number{};  ///< A number, a size, or none in particular.

  const Node& target(const Node& root) const { return path.empty() ? root : *path.back(); }
};

inline constexpr std::int64_t largest_edge_size = 65536;

/// Whether it is a list or a string whose size may be chosen.
bool has_size(const Node& node);
/// Whether the node permits the number or size, and its value can hold it.
bool has_room_for(const Node& node, const BigInteger& number);

/// Each end of a range and the number just outside it, permitted or not; each enumeration value.
std::vector<BigInteger> range_ends_of(const Node& node);

/// Of those that the node permits: the ends of its ranges, its default's neighbours, each
/// enumeration value, and both sides of each point at which DER or PER takes another number of
/// bytes.
std::vector<BigInteger> edges_of(const Node& node);

/// Each place in the type with each of its edges. A type that is used twice is entered once.
std::vector<Pin> edge_pins(const Node& root);

}  // namespace biocodec::runtime

// Synthetic values of any type, for test vectors and for comparing schemas.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "asn1/runtime/schema/type.hpp"

namespace biocodec::runtime {

/// A place that a value is to have, and what it is to hold there.
struct Pin {
  std::vector<const Node*> path{};     ///< From a child of the root inward.
  std::optional<BigInteger> number{};  ///< A number, a size, or none in particular.
};

/// The numbers or sizes at which the node's encoding changes its form, as far as it permits them.
std::vector<BigInteger> edges_of(const Node& node);

/// Each place in the type with each of its edges. A type that recurs is entered once.
std::vector<Pin> edge_pins(const Node& root);

/// Synthetic values that favour the ends of each range. A seed gives the same ones on every
/// platform.
class RandomValues {
 public:
  explicit RandomValues(std::uint64_t seed) : engine_(seed) {}

  /// Absent if no value could be found.
  std::optional<Value> next(const Type& type);
  /// With little else than the pin calls for.
  std::optional<Value> pinned(const Type& type, const Pin& pin);

 private:
  std::optional<Value> attempt(const Type& type, const Pin& pin, std::size_t budget);

  std::mt19937_64 engine_;
};

}  // namespace biocodec::runtime

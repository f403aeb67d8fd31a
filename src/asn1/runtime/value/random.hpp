// Synthetic values of any type, for test vectors and for comparing schemas.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "asn1/runtime/schema/type.hpp"
#include "asn1/runtime/value/edges.hpp"

namespace biocodec::runtime {

/// Synthetic values that favour the ends of each range. A seed gives the same ones on every
/// platform.
class RandomValues {
 public:
  explicit RandomValues(std::uint64_t seed) : engine_(seed) {}

  /// Absent if no value could be found.
  std::optional<Value> next(const Type& type);
  /// With little else than the pin calls for: about `extras` optional members and items.
  std::optional<Value> pinned(const Type& type, const Pin& pin, std::size_t extras = 0);

 private:
  std::optional<Value> attempt(const Type& type, const Pin& pin, std::size_t budget);

  std::mt19937_64 engine_;
};

}  // namespace biocodec::runtime

#pragma once

#include <cstddef>
#include <vector>

#include "glue/value.hpp"

namespace biocodec::glue {

/// In bytes, of the standard encoding.
struct Sizes {
  std::size_t whole = 0;
  std::vector<std::size_t> tlv_contents{};  ///< Of each [TLV], in the order of writing.
};

/// Stores all lengths, counts and presence bits in `value`, and checks its constraints.
Sizes derive_fields(Value& value);

/// Throws Error, with the path, unless they are all as derive_fields would make them.
void verify_derived_fields(Value& value);

}  // namespace biocodec::glue

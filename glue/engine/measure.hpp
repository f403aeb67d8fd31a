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

/// As derive_fields.
Sizes derive_sizes(Value& value);

}  // namespace biocodec::glue

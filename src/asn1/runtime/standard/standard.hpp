// The encoding that a type's encoding instructions define.
#pragma once

#include <cstddef>
#include <vector>

#include "asn1/runtime/codecs.hpp"

namespace biocodec::runtime {

ReadFunction read_standard;

/// Of a member of a type, on its own. Throws Error at the first fault.
Value decode_part(const Node& part, ByteView input, const Limits& limits);

/// Derives the lengths, counts and presence bits, then writes.
Bytes write_standard(Value& value);

/// In bytes.
struct Sizes {
  std::size_t whole = 0;
  std::vector<std::size_t> tlv_contents{};  ///< Of each [TLV], in the order of writing.
};

enum class Derivation {
  store,
  verify,          ///< They must already be what `store` would make them.
  choose_columns,  ///< As `store`, and tables keep only the columns that the value announces.
};

/// Works out all lengths, counts and presence bits, and checks the constraints. Throws Error with
/// the path.
Sizes derive_fields(Value& value, Derivation derivation);

}  // namespace biocodec::runtime

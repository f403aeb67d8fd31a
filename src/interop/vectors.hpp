// The kit of test vectors.
#pragma once

#include <functional>

#include "biocodec/interop.hpp"
#include "glue/record_type.hpp"

namespace biocodec::interop {

using Types = std::vector<const glue::RecordType*>;

/// As biocodec::write_vectors.
void write_vectors(const Types& types, std::uint64_t seed, std::size_t count,
                   const std::function<void(const std::string&, ByteView)>& write);

}  // namespace biocodec::interop

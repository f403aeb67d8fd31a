// The fuzz targets, which the tests also replay.
#pragma once

#include <map>
#include <string_view>

#include "biocodec/format.hpp"

namespace biocodec::fuzz {

/// Throws std::logic_error if the input shows a fault of the library.
using Target = void (*)(ByteView);

/// One for each reader.
const std::map<std::string_view, Target>& targets();

}  // namespace biocodec::fuzz

#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "biocodec/format.hpp"

namespace biocodec::kit {

/// Takes a file's path within the kit, and its content.
using FileSink = std::function<void(const std::string&, ByteView)>;

/// Test material for another implementation: `count` values of each kind. The manifest comes last.
void write_kit(std::uint64_t seed, std::size_t count, const FileSink& write);

}  // namespace biocodec::kit

#pragma once

#include <cstddef>
#include <optional>

#include "biocodec/format.hpp"

// How the standard encodings begin, as their schemas have it.
namespace biocodec::api {

std::optional<Kind> kind_by_magic(ByteView input);

/// Whether the input is a compact data object with no parameters before it.
bool is_bare_compact_data(ByteView input);

struct EmbeddedRecord {
  Kind kind;
  std::size_t offset;
};

/// The first signature record whose identifier and version stand anywhere in `input`.
std::optional<EmbeddedRecord> find_embedded_record(ByteView input);

}  // namespace biocodec::api

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "biocodec/codec.hpp"

// Changes of kind. All of them pass through the units of Kind::full.
namespace biocodec::signature {

Record change_kind(const Record& record, Kind target, Warnings& warnings,
                   const ConvertOptions& options);

/// With only the representation of that number, counted from 1; or unchanged if there is none.
Record select_representation(Record record, std::optional<std::size_t> number);

/// Throws a usage Error, which names the option to use, unless `count` is 1.
void require_one_representation(std::size_t count, std::string_view holder);

}  // namespace biocodec::signature

// Reaching and changing the place that an aim has in a value.
#pragma once

#include "interop/aims.hpp"

namespace biocodec::interop {

/// Through the first item of each list. Null if the value lacks it, if it is at its default, or if
/// it lies in a table's row.
void* place_at(std::span<const runtime::Node* const> path, const runtime::Value& value);

/// Whether the value has what a valid aim asks for, as far as presence goes.
bool has_place_for(const Aim& aim, const runtime::Value& value);

/// Gives the place the aim's number, size or text, with no regard to constraints. False if it
/// cannot hold that. A list must have an item to grow.
bool put(const Aim& aim, const runtime::Node& node, void* at, runtime::Arena& arena);

/// About how many values the least value with the aim's size has.
std::size_t cost_of(const Aim& aim, const runtime::Node& node);

/// Whether PER has bits for what the aim puts there, which a range may leave no room for.
bool fits_in_per(const Aim& aim, const runtime::Node& node, bool aligned);

}  // namespace biocodec::interop

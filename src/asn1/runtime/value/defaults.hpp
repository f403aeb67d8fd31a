// DEFAULT values: where they apply, and how a type comes to hold them.
#pragma once

#include <span>

#include "asn1/runtime/value/value.hpp"

namespace biocodec::runtime {

/// A default with the defaults inside it may hold this many values, and no more.
inline constexpr std::size_t most_values_in_default = 10'000;

/// Gives each of `members` its Node::default_value, in which absent members have their own
/// defaults, at any depth. Returns the storage. Throws a usage Error, with file and line, for a
/// default that is no value of its type, holds itself, or is too large.
std::vector<Value> read_defaults(std::span<Node* const> members);

/// X.680, 25.15: a group [[ ]] is there whole or not at all. So where a group's mandatory members
/// are absent, its defaults are no part of the value. This takes them out of a SEQUENCE or SET.
void drop_defaults_of_absent_groups(const Node& sequence, void* value);

}  // namespace biocodec::runtime

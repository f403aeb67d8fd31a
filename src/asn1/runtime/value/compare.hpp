// Equality of values.
#pragma once

#include <functional>
#include <string>

#include "asn1/runtime/value/value.hpp"

namespace biocodec::runtime {

/// Of two values of one type, apart from the rows of [COLUMNS] lists. A SET OF has no order.
bool same_value(const Node& node, void* one, void* other);

/// Of two whole values of one type, with their rows.
bool same_value(const Value& one, const Value& other);

/// Whether DER and PER write the member: it is there, and not at its default.
inline bool is_written(void* parent, const Node& member) {
  void* value = member_of(parent, member);
  return value != nullptr &&
         (member.default_value == nullptr || !same_value(member, value, member.default_value));
}

}  // namespace biocodec::runtime

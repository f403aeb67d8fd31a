// Between a generated C++ type and a value, for all that the quick codecs do not take.
#pragma once

#include "asn1/runtime/value/value.hpp"
#include "biocodec/binding.hpp"

namespace biocodec::runtime {

/// The value borrows from `object`. Throws an `unrepresentable` Error, with the path, for what no
/// value can hold. Constraints are left to the caller.
Value value_of_struct(const Node& type, const binding::Layout& layout, const void* object);

/// `object` is newly constructed. A REAL that is rounded draws a warning, if `diagnostics` is
/// given.
void fill_struct(const Value& value, const binding::Layout& layout, void* object,
                 Diagnostics* diagnostics);

}  // namespace biocodec::runtime

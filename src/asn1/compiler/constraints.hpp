// Constraints, as they narrow a type.
#pragma once

#include "asn1/compiler/scope.hpp"

namespace biocodec::compiler {

/// Gives a type that has its shape and universal tag the characters that it has unconstrained.
void set_alphabets(runtime::Descriptor& type);

/// Narrows a type by one more constraint (X.680, 49 to 52), and works out what PER sees of it
/// (X.691, 10.3).
void apply_constraint(Scope& scope, Tokens tokens, runtime::Descriptor& type);

}  // namespace biocodec::compiler

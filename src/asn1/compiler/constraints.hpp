// Constraints, as they narrow a type.
#pragma once

#include "asn1/compiler/scope.hpp"

namespace biocodec::compiler {

/// Gives a built-in type its characters.
void set_alphabets(runtime::Descriptor& type);

/// Narrows the ranges and alphabets by what stands in a constraint's brackets. Returns whether
/// those now say all that the constraint does. Throws Error if it leaves no value.
bool narrow(Scope& scope, Tokens tokens, runtime::Descriptor& type);

/// That, and a rule for what is left.
void apply_constraint(Scope& scope, Tokens tokens, runtime::Descriptor& type);

/// One operand of a union, intersection or EXCEPT.
Tokens take_element(TokenStream& in);

}  // namespace biocodec::compiler

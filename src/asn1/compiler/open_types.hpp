// Table constraints and contents constraints (X.682, 10 and 11), which give a type a Selection.
#pragma once

#include "asn1/compiler/scope.hpp"

namespace biocodec::compiler {

/// Returns false, and does nothing, if the constraint is of another sort. `syntax` is the type that
/// it stands after.
bool apply_selecting_constraint(Scope& scope, const TypeSyntax& syntax, Tokens constraint,
                                runtime::Descriptor& type);

/// What XER calls a value of this type where it has no member's name.
std::string element_name(const runtime::Descriptor& type);

}  // namespace biocodec::compiler

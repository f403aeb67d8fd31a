// The numbers and the order of what stands between a type's braces.
#pragma once

#include "asn1/compiler/scope.hpp"

namespace biocodec::compiler {

/// Of an enumeration (X.680, 20), named numbers or named bits.
void number_items(Scope& scope, const TypeSyntax& syntax, runtime::Body& body);

/// Sets the order for PER, and checks that BER can tell the members apart. All bodies are filled.
void order_members(runtime::Tables& tables, std::size_t index, const TypeSyntax& syntax,
                   Allowance& allowance);

}  // namespace biocodec::compiler

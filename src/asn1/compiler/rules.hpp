// The constraints that ranges and alphabets cannot state, as a tree of rules.
#pragma once

#include "asn1/compiler/scope.hpp"

namespace biocodec::compiler {

/// For what stands in the brackets of a constraint on `type`. All bodies are filled.
runtime::Rule make_rule(Scope& scope, Tokens constraint, const runtime::Descriptor& type);

}  // namespace biocodec::compiler

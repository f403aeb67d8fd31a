// The resolver, as the evaluation of values and constraints sees it.
#pragma once

#include <string>

#include "asn1/compiler/allowance.hpp"
#include "asn1/compiler/syntax.hpp"

namespace biocodec::compiler {

/// What values and constraints need to know of the modules around them.
class Scope {
 public:
  virtual ~Scope() = default;

  /// What is left of the compilation's bounds.
  virtual Allowance& allowance() = 0;
  /// For "name" or "Module.name". Null if there is none.
  virtual const Assignment* find(Tokens reference) const = 0;
  /// The type with its references followed and its tags and constraints applied. Throws Error.
  virtual runtime::Descriptor describe(const std::shared_ptr<const TypeSyntax>& type) = 0;
  virtual const runtime::Body& body_of(const runtime::Descriptor& type) const = 0;
  /// Says that a constraint, which changes no encoding, is not checked.
  virtual void leave_unchecked(const Token& token, const std::string& construct) = 0;
};

}  // namespace biocodec::compiler

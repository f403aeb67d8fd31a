// The instances of parameterised assignments (X.683).
//
// An instance is the type's own tokens, parsed again. Each token that spells a parameter's name is
// bound to the argument, which counts only where the token is looked up as a reference. So a member
// may have a parameter's name, and an argument keeps its own tags and its own module.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "asn1/compiler/allowance.hpp"
#include "asn1/compiler/syntax.hpp"

namespace biocodec::compiler {

class Instances {
 public:
  explicit Instances(Allowance& allowance) : allowance_(allowance) {}

  /// Of a type, value, class, object or set. The same arguments give the same object, so a type can
  /// recur.
  const Assignment& instantiate(const Assignment& parameterised,
                                const std::vector<Tokens>& arguments);

 private:
  using Bindings = std::map<std::string_view, const Assignment*>;

  const Assignment* bind(const Parameter& parameter, Tokens argument, const Bindings& earlier);
  Tokens copy(Tokens tokens, const Bindings& bindings);

  Allowance& allowance_;
  std::map<std::pair<const Assignment*, std::string>, Assignment> instances_;
  std::deque<Assignment> arguments_;
  std::deque<std::vector<Token>> tokens_;
};

}  // namespace biocodec::compiler

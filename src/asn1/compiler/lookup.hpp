// From a reference to what it stands for: through imports, parameters and the fields of information
// objects.
#pragma once

#include "asn1/compiler/instances.hpp"
#include "asn1/compiler/objects.hpp"

namespace biocodec::compiler {

/// A reference in its parts.
struct Reference {
  explicit Reference(Tokens tokens);

  const Token* module = nullptr;
  const Token* name = nullptr;
  std::vector<Tokens> arguments;
  std::vector<const Token*> fields;
};

class Lookup {
 public:
  /// The last module has the types and classes that every module knows.
  Lookup(const std::deque<Module>& modules, Allowance& allowance, std::vector<Error>& faults);

  /// Null if no such name is defined or imported. Throws the Error that keeps it from being used;
  /// that is `unsupported` if a module or what it should export is missing.
  const Assignment* find(Tokens tokens);
  /// The same, with its fields left aside. It throws for a name that is not defined too.
  const Assignment& find_base(const Reference& reference);
  /// As it is written, for a parameterised one. Null if there is none.
  const Assignment* find_named(const Reference& reference) const;
  /// Null if none has that name or identifier.
  const Module* imported_module(const Token& name) const;

  Objects& objects() { return objects_; }

 private:
  const std::deque<Module>& modules_;
  Instances instances_;
  Objects objects_;
  std::map<std::string, const Module*> by_name_;
  std::map<std::string, const Module*> by_identifier_;
  std::map<std::pair<const Module*, std::string>, const Assignment*> assignments_;
};

}  // namespace biocodec::compiler

// Finds assignments by their names.

#include "asn1/compiler/lookup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace biocodec::compiler {

Reference::Reference(Tokens tokens) {
  TokenStream in(tokens);
  name = &in.take();
  if (name->text == "INSTANCE" && in.skip("OF")) {
    // Without a set, the class stands in its place.
    const Tokens of_class = in.take_reference();
    arguments = {of_class, in.at("(") ? content_of(in.take_bracketed()) : of_class};
    return;
  }
  if (in.at(".") && in.peek(1).kind == Token::Kind::word) {
    in.take();
    module = std::exchange(name, &in.take());
  }
  if (in.at("{")) arguments = in.take_arguments();
  while (in.skip(".")) fields.push_back(&in.take());
  in.expect_end();
}

Lookup::Lookup(const std::deque<Module>& modules, Allowance& allowance, std::vector<Error>& faults)
    : modules_(modules), instances_(allowance), objects_(*this, allowance) {
  const auto note_twice = [&](const Token& name, const Token& first) {
    faults.emplace_back(ErrorCategory::malformed,
                        fmt::format("{}:{}: {} is defined twice; the other is at {}", name.origin(),
                                    name.column, name.text, first.origin()));
  };
  for (const Module& module : modules) {
    if (const auto [first, is_new] = by_name_.emplace(module.name->text, &module); !is_new) {
      note_twice(*module.name, *first->second->name);
    }
    if (!module.identifier.empty()) by_identifier_.emplace(module.identifier, &module);
    for (const Assignment& assignment : module.assignments) {
      const auto [first, is_new] =
          assignments_.emplace(std::pair(&module, assignment.name->text), &assignment);
      if (!is_new) note_twice(*assignment.name, *first->second->name);
    }
  }
}

const Module* Lookup::imported_module(const Token& name) const {
  if (const auto found = by_name_.find(name.text); found != by_name_.end()) return found->second;
  const auto identifier = name.module->imported_identifiers.find(name.text);
  if (identifier == name.module->imported_identifiers.end()) return nullptr;
  const auto found = by_identifier_.find(identifier->second);
  return found != by_identifier_.end() ? found->second : nullptr;
}

const Assignment* Lookup::find_named(const Reference& reference) const {
  const Token& name = *reference.name;
  if (reference.module == nullptr && name.argument != nullptr) return name.argument;
  const Token* source = reference.module;
  const Module* module = name.module;
  // A module may pass on what it imports.
  for (std::size_t steps = 0; steps <= modules_.size(); ++steps) {
    if (source != nullptr) module = imported_module(*source);
    if (module == nullptr) {
      fail(*source, "the module " + source->text + " is not among the files",
           ErrorCategory::unsupported);
    }
    if (const auto found = assignments_.find({module, name.text}); found != assignments_.end()) {
      return found->second;
    }
    const auto [first, last] = module->imports.equal_range(name.text);
    if (first == last) break;
    source = first->second;
    if (std::any_of(first, last,
                    [&](const auto& other) { return other.second->text != source->text; })) {
      fail(name, name.text + " is imported from several modules; say which is meant");
    }
  }
  if (const auto known = assignments_.find({&modules_.back(), name.text});
      known != assignments_.end()) {
    return known->second;
  }
  if (source == nullptr) return nullptr;
  fail(*source, fmt::format("this edition of {} does not define {}", source->text, name.text),
       ErrorCategory::unsupported);
}

const Assignment& Lookup::find_base(const Reference& reference) {
  const Token& name = *reference.name;
  const Assignment* assignment = find_named(reference);
  if (assignment == nullptr) fail(name, name.text + " is not defined");
  if (assignment->fault) throw Error(*assignment->fault);
  if (assignment->parameters.size() != reference.arguments.size()) {
    fail(name, fmt::format("{} takes {} parameters", name.text, assignment->parameters.size()));
  }
  return reference.arguments.empty() ? *assignment
                                     : instances_.instantiate(*assignment, reference.arguments);
}

const Assignment* Lookup::find(Tokens tokens) {
  const Reference reference(tokens);
  if (find_named(reference) == nullptr) return nullptr;
  const Assignment& base = find_base(reference);
  return reference.fields.empty() ? &base : &objects_.field_of(base, reference.fields);
}

}  // namespace biocodec::compiler

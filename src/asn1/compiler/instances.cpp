// Binds the arguments of a parameterised type to its parameters.

#include "asn1/compiler/instances.hpp"

#include <fmt/core.h>

namespace biocodec::compiler {
namespace {

// A parameter that is passed on spells the argument that it was given.
std::string key_of(Tokens argument) {
  if (argument.size() == 1 && argument[0].argument != nullptr) {
    return argument[0].argument->argument_key;
  }
  std::string key;
  for (const Token& token : argument) {
    key += fmt::format(" {}.{}", token.module->name->text, token.text);
    if (token.argument != nullptr) key += '(' + token.argument->argument_key + ')';
    constexpr std::size_t longest_key = 20'000;
    if (key.size() > longest_key) fail(argument[0], "these parameters grow without end");
  }
  return key;
}

}  // namespace

const Assignment& Instances::instantiate(const Assignment& parameterised,
                                         const std::vector<Tokens>& arguments) {
  std::string key;
  for (const Tokens argument : arguments) key += key_of(argument) + ';';
  allowance_.spend(key.size() / sizeof(Token), arguments[0][0]);
  if (const auto known = instances_.find({&parameterised, key}); known != instances_.end()) {
    return known->second;
  }

  Bindings bindings;
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    const Parameter& parameter = parameterised.parameters[k];
    bindings[parameter.name->text] = bind(parameter, arguments[k], bindings);
  }
  Assignment instance{.name = parameterised.name};
  TokenStream in(copy(parameterised.pattern, bindings));
  parse_assigned(in, instance);
  return instances_.emplace(std::pair(&parameterised, key), std::move(instance)).first->second;
}

const Assignment* Instances::bind(const Parameter& parameter, Tokens argument,
                                  const Bindings& earlier) {
  // "{Set}" passes on a set of values, as "Type" does a type.
  const bool is_braced = argument.size() > 2 && argument[0].text == "{";
  const Token& first = argument[is_braced && parameter.name->is_type_name() ? 1 : 0];
  if (first.argument != nullptr && argument.size() == (&first == argument.data() ? 1 : 3)) {
    return first.argument;
  }

  Assignment& bound = arguments_.emplace_back(
      Assignment{.name = parameter.name, .argument_key = key_of(argument), .is_anonymous = true});
  const Tokens given = copy(argument, {});
  const std::shared_ptr<TypeSyntax> governor =
      parameter.governor.empty() ? nullptr : parse_type(copy(parameter.governor, earlier));
  if (parameter.name->is_value_name()) {
    bound.type = governor;
    bound.value = given;
  } else if (governor != nullptr && is_braced) {
    bound.value_set = given.subspan(1, given.size() - 2);
    governor->constraints.push_back(bound.value_set);
    bound.type = governor;
  } else {
    bound.type = parse_type(given);
  }
  return &bound;
}

Tokens Instances::copy(Tokens tokens, const Bindings& bindings) {
  allowance_.spend(tokens.size(), tokens[0]);
  std::vector<Token>& copied = tokens_.emplace_back();
  copied.reserve(tokens.size());
  for (const Token& token : tokens) {
    const auto bound = bindings.find(token.text);
    copied.push_back({token.kind, token.text, token.gap.substr(0, 1), token.file, token.line,
                      token.column, token.module,
                      bound != bindings.end() ? bound->second : token.argument});
  }
  return copied;
}

}  // namespace biocodec::compiler

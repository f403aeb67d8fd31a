// Modules as they are written (X.680). Values and constraints stay tokens, since only their type
// tells what they mean.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "asn1/compiler/tokens.hpp"
#include "asn1/runtime/schema/tables.hpp"

namespace biocodec::compiler {

struct BuiltIn {
  std::string_view name;
  runtime::Shape shape;
  runtime::Tag universal;
};

struct TagSyntax {
  const Token* start = nullptr;
  runtime::Tag tag_class = runtime::context_class;
  Tokens number{};
  std::optional<bool> is_explicit{};  ///< Absent: as the module has it.
};

struct NumberSyntax {
  const Token* name = nullptr;
  Tokens value{};  ///< May be empty in an enumeration.
  bool is_addition = false;
  std::string comment{};
};

struct TypeSyntax;

struct ComponentSyntax {
  const Token* name = nullptr;  ///< Null for COMPONENTS OF, and for an item with no name.
  std::shared_ptr<const TypeSyntax> type{};
  bool optional = false;
  Tokens default_value{};
  std::size_t addition = 0;
  bool in_group = false;
  bool follows_additions = false;  ///< It comes after a second extension marker.
  std::string comment{};
};

struct TypeSyntax {
  const Token* start = nullptr;       ///< After tags and instructions.
  const BuiltIn* built_in = nullptr;  ///< Null for a reference.
  Tokens reference{};                 ///< "Type" or "Module.Type".
  std::vector<Tokens> arguments{};    ///< Of a parameterised type.
  std::vector<TagSyntax> tags{};      ///< From the outside in.
  std::vector<runtime::Instruction> instructions{};
  std::vector<Tokens> constraints{};  ///< Each without its brackets.
  std::vector<NumberSyntax> numbers{};
  std::vector<ComponentSyntax> components{};
  bool extensible = false;
};

/// "Type", "INTEGER: size" or "INTEGER: Sizes" in the braces after a parameterised type's name.
struct Parameter {
  const Token* name = nullptr;
  Tokens governor{};  ///< The type of a value or of a set of values. Empty for a type.
};

struct Assignment {
  const Token* name = nullptr;
  std::shared_ptr<const TypeSyntax> type{};
  Tokens value{};  ///< Empty if it assigns a type.
  std::vector<Parameter> parameters{};
  Tokens pattern{};  ///< The type's tokens, which are parsed again for each instance.
  /// Of an argument alone: its text, which tells instances apart, and a set's values if it is one.
  std::string argument_key{};
  Tokens value_set{};
  std::string comment{};
};

struct Module {
  enum class Tagging { explicit_tags, implicit_tags, automatic_tags };

  const Token* name = nullptr;
  Tokens tokens{};
  Tagging tagging = Tagging::explicit_tags;
  bool implies_extensibility = false;
  bool has_instructions = false;
  std::multimap<std::string, const Token*> imports{};  ///< From a symbol to its module's name.
  std::vector<Assignment> assignments{};
};

/// Appends the modules of one file, and marks its tokens. Throws Error with file and line.
void parse_modules(Tokens tokens, std::deque<Module>& modules);

/// Of tokens that are one type and nothing else.
std::shared_ptr<TypeSyntax> parse_type(Tokens tokens);

}  // namespace biocodec::compiler

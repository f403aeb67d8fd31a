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
  Tokens reference{};  ///< As TokenStream::take_reference gives it; or INSTANCE OF with its class
                       ///< and set.
  const Token* selected = nullptr;  ///< The name before the < of a selection type.
  /// The SEQUENCE, SET or CHOICE that it is written in. An @ in its constraints starts from there.
  const TypeSyntax* outer = nullptr;
  std::vector<TagSyntax> tags{};  ///< From the outside in.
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
  Tokens value{};  ///< Or an object. Empty if it assigns a type, a class or a set.
  std::vector<Parameter> parameters{};
  Tokens pattern{};       ///< What follows its parameters, which is parsed again for each instance.
  Tokens value_set{};     ///< What stands in the braces of a set of values or objects.
  Tokens class_fields{};  ///< Of a class, with their braces.
  Tokens class_syntax{};  ///< Likewise, after WITH SYNTAX.
  std::string argument_key{};    ///< Of an argument alone: its text, which tells instances apart.
  bool is_anonymous = false;     ///< An argument or a field, whose name is not its type's.
  std::optional<Error> fault{};  ///< Why it cannot be used.
  std::string comment{};
};

struct Module {
  enum class Tagging { explicit_tags, implicit_tags, automatic_tags };

  const Token* name = nullptr;
  Tokens tokens{};
  Tagging tagging = Tagging::explicit_tags;
  bool implies_extensibility = false;
  bool has_instructions = false;
  std::string identifier{};           ///< Its arcs, as text to compare.
  std::string instructed_encoding{};  ///< "XER" in "XER INSTRUCTIONS".
  /// The names of the encodings that it has instructions for, which we lack, and where.
  std::map<std::string, const Token*> foreign_instructions{};
  std::map<std::string, std::string> imported_identifiers{};  ///< By the names of their modules.
  std::multimap<std::string, const Token*> imports{};  ///< From a symbol to its module's name.
  std::vector<Assignment> assignments{};
};

/// Appends the modules of one file, and marks its tokens. After a fault it goes on with the next
/// member or assignment.
void parse_modules(Tokens tokens, std::deque<Module>& modules, std::vector<Error>& faults);

/// Of what follows the name and parameters. Throws Error, as the next two do.
void parse_assigned(TokenStream& in, Assignment& assignment, std::vector<Error>* faults = nullptr);

/// The type that comes next. With `faults`, it goes on after a faulty member.
std::shared_ptr<TypeSyntax> take_type(TokenStream& in, const TypeSyntax* outer = nullptr,
                                      std::vector<Error>* faults = nullptr);
/// Of tokens that are one type and nothing else.
std::shared_ptr<TypeSyntax> parse_type(Tokens tokens, const TypeSyntax* outer = nullptr);
bool is_built_in(std::string_view name);

}  // namespace biocodec::compiler

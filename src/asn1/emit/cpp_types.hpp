// The C++ declarations for a schema's types and values, in an order in which each is complete
// before it is used.
#pragma once

#include <deque>
#include <set>

#include "asn1/emit/forest.hpp"
#include "asn1/emit/names.hpp"

namespace biocodec::emit {

/// One struct, enum, alias or constant.
struct Declaration {
  std::string module;
  std::string name;
  const Node* node;
  std::string text{};
  std::vector<std::string> members{};  ///< The names of its members, alternatives or enumerators.
  bool is_begun = false;
  bool is_complete = false;
  bool is_used_early = false;  ///< It needs a forward declaration.
};

/// Whether its declaration is a type of its own, and no alias.
inline bool is_distinct(const Node& node) {
  return node.is_constructed() || node.shape == Shape::enumerated;
}

class CppTypes {
 public:
  /// A value that is none of its type draws a warning, and gets no constant.
  CppTypes(const Forest& forest, Diagnostics& diagnostics);

  const std::vector<const Declaration*>& in_order() const { return in_order_; }
  const std::string& namespace_of(const std::string& module) const {
    return modules_.at(module).name;
  }
  /// The other modules whose declarations it names.
  const std::set<std::string>& used_by(const std::string& module) const {
    return modules_.at(module).uses;
  }
  /// Whether a member with a DEFAULT is held in a Boxed, and so starts out empty.
  bool is_boxed(const Node& member) const { return boxed_.contains(&member); }

 private:
  struct Module {
    std::string name;
    Names names{"asn1_type", "biocodec", "std", "types"};
    std::set<std::string> uses{};
  };

  // In cpp_types.cpp: types.
  Declaration& declare(const std::string& module, std::string_view name, const Node& node);
  void complete(Declaration& declaration);
  Declaration* declaration_for(const Node& node, const Declaration& user, const std::string& hint);
  std::string name_for(const Declaration& used, const Declaration& user);
  std::string type_of(const Node& node, const Declaration& user, const std::string& hint = "");
  std::string held_type(const Node& node, const Declaration& user, const std::string& hint);
  std::string struct_text(Declaration& declaration);
  std::string choice_text(Declaration& declaration);
  std::string named_numbers(const Node& node, const Declaration& user, const std::string& type,
                            const std::string& prefix);
  // In cpp_values.cpp: values.
  void add_constant(const runtime::NamedValue& value, const Node& node, Diagnostics& diagnostics);
  std::string expression(const Node& node, void* value, const Declaration& user);
  std::string constructed_expression(const Node& node, void* value, const Declaration& user);

  const Forest& forest_;
  std::map<std::string, Module> modules_;
  std::deque<Declaration> declarations_;
  std::map<const void*, Declaration*>
      known_;  ///< By a definition's or value's node, or an inline type's body.
  std::set<const Node*> boxed_;
  std::vector<const Declaration*> in_order_;
  std::string pending_constants_;  ///< The named numbers of the members so far.
  std::size_t depth_ = 0;
};

/// Of a type that is not distinct.
std::string leaf_type(const Node& node);
std::string number_literal(std::int64_t number);

}  // namespace biocodec::emit

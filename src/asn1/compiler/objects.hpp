// Information object classes, objects and object sets (X.681). Each is read when it is first asked
// for.
#pragma once

#include <deque>
#include <map>

#include "asn1/compiler/allowance.hpp"
#include "asn1/compiler/syntax.hpp"

namespace biocodec::compiler {

class Lookup;

struct FieldSpec {
  const Token* name = nullptr;
  /// The type of a value or a set of values, or the class of an object or a set of objects. Null
  /// for a field that is a type, or whose type is another field.
  std::shared_ptr<const TypeSyntax> governor{};
  bool is_type = false;
  bool is_unique = false;
  Tokens default_setting{};
};

struct ObjectClass {
  std::vector<FieldSpec> fields;
  Tokens syntax;  ///< Empty if objects name their fields.

  /// Throws Error if there is none.
  const FieldSpec& field(const Token& name) const;
};

struct Object {
  const ObjectClass* of_class;
  /// By the names of the fields. Each is as an assignment of that type, value, object or set would
  /// be.
  std::map<std::string, Assignment> settings{};
};

struct ObjectSet {
  std::vector<const Object*> objects;
  bool extensible = false;
  std::vector<Error>
      faults;  ///< Of the objects that could not be read, which count as ones of a later edition.
};

class Objects {
 public:
  Objects(Lookup& lookup, Allowance& allowance) : lookup_(lookup), allowance_(allowance) {}

  /// The class that it is, or that its object or set is of. Null for a type, a value and a set of
  /// values.
  const ObjectClass* class_of(const Assignment& assignment);
  /// Of what stands between the braces of a set.
  ObjectSet set_of(Tokens elements, const ObjectClass& of_class);
  /// The last of these fields, starting from a class.
  const FieldSpec& spec_of(const ObjectClass& of_class, std::span<const Token* const> fields);
  /// An object's own setting; or for a class or a set, the type that the field has, which may be
  /// ANY.
  const Assignment& field_of(const Assignment& base, std::span<const Token* const> fields);

 private:
  const ObjectClass& parse_class(const Assignment& assignment);
  const Object& parse_object(Tokens braced, const ObjectClass& of_class);
  void match_syntax(TokenStream& pattern, TokenStream& in, Object& object);
  void take_setting(TokenStream& in, const FieldSpec& field, Object& object);
  ObjectSet take_elements(TokenStream& in, const ObjectClass& of_class);
  ObjectSet objects_in(const Assignment& assignment);

  Lookup& lookup_;
  Allowance& allowance_;
  std::map<const Assignment*, const ObjectClass*> class_by_assignment_;
  std::deque<ObjectClass> classes_;
  std::map<const Token*, Object> objects_;
  std::map<const Assignment*, ObjectSet> sets_;
  std::map<const FieldSpec*, Assignment> field_types_;
};

}  // namespace biocodec::compiler

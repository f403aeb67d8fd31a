// Reads objects by their class's syntax, and gathers them into sets. Clause numbers are those of
// X.681.

#include "asn1/compiler/objects.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "asn1/compiler/lookup.hpp"

namespace biocodec::compiler {
namespace {

bool is_set_field(const FieldSpec& field) { return !field.is_type && field.name->text[1] <= 'Z'; }

// 9: a name, perhaps a type, a class or another field, and then UNIQUE, OPTIONAL or a DEFAULT.
FieldSpec parse_field(Tokens tokens) {
  TokenStream in(tokens);
  if (in.peek().kind != Token::Kind::field) in.refuse("the name of a field, which starts with &");
  FieldSpec field{&in.take()};
  field.is_type = in.done() || in.at("OPTIONAL") || in.at("DEFAULT");
  if (in.peek().kind == Token::Kind::field) {
    in.take_reference();
  } else if (!field.is_type) {
    field.governor = take_type(in);
  }
  field.is_unique = in.skip("UNIQUE");
  if (in.skip("DEFAULT")) field.default_setting = in.rest();
  return field;
}

void add_all(ObjectSet& set, const ObjectSet& more) {
  set.objects.insert(set.objects.end(), more.objects.begin(), more.objects.end());
  set.faults.insert(set.faults.end(), more.faults.begin(), more.faults.end());
  set.extensible = set.extensible || more.extensible;
}

}  // namespace

const FieldSpec& ObjectClass::field(const Token& name) const {
  const auto found = std::ranges::find_if(
      fields, [&](const FieldSpec& one) { return one.name->text == name.text; });
  if (found == fields.end()) fail(name, "the class has no field " + name.text);
  return *found;
}

const ObjectClass& Objects::parse_class(const Assignment& assignment) {
  ObjectClass made{{}, assignment.class_syntax};
  for (const Tokens field : TokenStream(assignment.class_fields).take_arguments()) {
    made.fields.push_back(parse_field(field));
  }
  return classes_.emplace_back(std::move(made));
}

// A loop, as a type may be named after another through any number of steps.
const ObjectClass* Objects::class_of(const Assignment& assignment) {
  std::set<const Assignment*> passed;
  const ObjectClass* found = nullptr;
  for (const Assignment* next = &assignment; next != nullptr;) {
    if (const auto known = class_by_assignment_.find(next); known != class_by_assignment_.end()) {
      found = known->second;
      break;
    }
    if (!passed.insert(next).second) break;
    allowance_.spend(1, *next->name);
    if (!next->class_fields.empty()) found = &parse_class(*next);
    if (next->type == nullptr || next->type->reference.empty() || !next->type->tags.empty()) break;
    const Reference reference(next->type->reference);
    const Assignment* named = reference.fields.empty() ? lookup_.find_named(reference) : nullptr;
    const bool is_parameterised_type =
        named != nullptr && !named->parameters.empty() && named->class_fields.empty();
    next = named == nullptr || is_parameterised_type ? nullptr : &lookup_.find_base(reference);
  }
  for (const Assignment* one : passed) class_by_assignment_[one] = found;
  return found;
}

void Objects::take_setting(TokenStream& in, const FieldSpec& field, Object& object) {
  Assignment setting{.name = field.name, .type = field.governor, .is_anonymous = true};
  if (field.is_type) {
    setting.type = take_type(in);
  } else if (is_set_field(field)) {
    setting.value_set = in.at("{") ? content_of(in.take_bracketed()) : in.take_reference();
  } else {
    setting.value = in.take_value();
  }
  object.settings.emplace(field.name->text, std::move(setting));
}

// 10: words stand for themselves, and a group in square brackets is there if its first word is.
void Objects::match_syntax(TokenStream& pattern, TokenStream& in, Object& object) {
  while (!pattern.done()) {
    if (pattern.at("[")) {
      TokenStream group(content_of(pattern.take_bracketed()));
      std::size_t first = 0;
      while (group.at("[", first)) ++first;
      const bool starts_with_word = first == 0 && group.peek().kind != Token::Kind::field;
      if (in.at("}") || (starts_with_word && !in.at(group.peek().text))) continue;
      // Two groups may start with the same word.
      const bool has_second_word = starts_with_word && group.peek(1).kind == Token::Kind::word;
      if (!has_second_word || in.at(group.peek(1).text, 1)) match_syntax(group, in, object);
    } else if (pattern.peek().kind == Token::Kind::field) {
      take_setting(in, object.of_class->field(pattern.take()), object);
    } else {
      in.expect(pattern.take().text);
    }
  }
}

const Object& Objects::parse_object(Tokens braced, const ObjectClass& of_class) {
  if (const auto known = objects_.find(braced.data()); known != objects_.end()) {
    return known->second;
  }
  allowance_.spend(of_class.fields.size(), braced[0]);
  Object object{&of_class};
  TokenStream in(braced.subspan(1));
  if (!of_class.syntax.empty()) {
    TokenStream pattern(content_of(of_class.syntax));
    match_syntax(pattern, in, object);
  }
  for (bool more = of_class.syntax.empty() && !in.at("}"); more; more = in.skip(",")) {
    take_setting(in, of_class.field(in.take()), object);
  }
  in.expect("}");
  for (const FieldSpec& field : of_class.fields) {
    if (field.default_setting.empty() || object.settings.contains(field.name->text)) continue;
    TokenStream setting(field.default_setting);
    take_setting(setting, field, object);
  }
  return objects_.emplace(braced.data(), std::move(object)).first->second;
}

ObjectSet Objects::objects_in(const Assignment& assignment) {
  if (const auto known = sets_.find(&assignment); known != sets_.end()) return known->second;
  const ObjectClass* of_class = class_of(assignment);
  if (of_class == nullptr) {
    fail(*assignment.name, assignment.name->text + " is no object and no set of objects");
  }
  const Tokens elements = assignment.value.empty() ? assignment.value_set : assignment.value;
  // A class in the place of a set allows any object.
  return sets_[&assignment] =
             elements.empty() ? ObjectSet{{}, true, {}} : set_of(elements, *of_class);
}

ObjectSet Objects::take_elements(TokenStream& in, const ObjectClass& of_class) {
  if (in.skip("...") || in.skip("ALL")) return {{}, true, {}};
  if (in.at("(")) return set_of(content_of(in.take_bracketed()), of_class);
  if (!in.at("{") && in.peek().kind != Token::Kind::word) {
    in.refuse("an object or a set of objects");
  }
  const Tokens element = in.at("{") ? in.take_bracketed() : in.take_reference();
  try {
    if (element[0].text == "{") return {{&parse_object(element, of_class)}, false, {}};
    const Reference reference(element);
    ObjectSet set = objects_in(lookup_.find_base(reference));
    // 15: the objects that these have in a field.
    for (const Token* field : reference.fields) {
      for (const Object* object : std::exchange(set.objects, {})) {
        if (const auto setting = object->settings.find(field->text);
            setting != object->settings.end()) {
          add_all(set, objects_in(setting->second));
        }
      }
    }
    return set;
  } catch (const Error& error) {
    if (error.category() == ErrorCategory::over_limit) throw;
    return {{}, true, {error}};
  }
}

ObjectSet Objects::set_of(Tokens elements, const ObjectClass& of_class) {
  const Allowance::Level level(allowance_, elements[0]);
  TokenStream in(elements);
  ObjectSet all;
  do {
    ObjectSet term = take_elements(in, of_class);
    while (in.at("^") || in.at("INTERSECTION") || in.at("EXCEPT")) {
      const bool keeps_common = in.take().text != "EXCEPT";
      const ObjectSet other = take_elements(in, of_class);
      std::erase_if(term.objects, [&](const Object* object) {
        return (std::ranges::count(other.objects, object) > 0) != keeps_common;
      });
    }
    allowance_.spend((term.objects.size() + term.faults.size()) / 4, elements[0]);
    add_all(all, term);
  } while (in.skip("|") || in.skip("UNION") || in.skip(","));
  in.expect_end();
  return all;
}

const FieldSpec& Objects::spec_of(const ObjectClass& of_class,
                                  std::span<const Token* const> fields) {
  const FieldSpec& field = of_class.field(*fields[0]);
  if (fields.size() == 1) return field;
  const Assignment& holder =
      field_types_
          .try_emplace(&field,
                       Assignment{.name = field.name, .type = field.governor, .is_anonymous = true})
          .first->second;
  const ObjectClass* inner = class_of(holder);
  if (inner == nullptr) fail(*fields[0], fields[0]->text + " holds no object");
  return spec_of(*inner, fields.subspan(1));
}

const Assignment& Objects::field_of(const Assignment& base, std::span<const Token* const> fields) {
  const ObjectClass* of_class = class_of(base);
  if (of_class == nullptr) {
    fail(*fields[0], base.name->text + " is no class, object or set of objects");
  }
  if (base.value.empty()) {
    const FieldSpec& field = spec_of(*of_class, fields);
    Assignment& type = field_types_
                           .try_emplace(&field, Assignment{.name = field.name,
                                                           .type = field.governor,
                                                           .is_anonymous = true})
                           .first->second;
    // 14.3: an open type.
    static constexpr BuiltIn any{"ANY", runtime::Shape::any, 0};
    if (type.type == nullptr) {
      type.type = std::make_shared<TypeSyntax>(TypeSyntax{.start = field.name, .built_in = &any});
    }
    return type;
  }
  const ObjectSet one = objects_in(base);
  if (!one.faults.empty()) throw Error(one.faults.front());
  if (one.objects.empty() || !one.objects[0]->settings.contains(fields[0]->text)) {
    fail(*fields[0], "this object has no " + fields[0]->text);
  }
  const Assignment& setting = one.objects[0]->settings.at(fields[0]->text);
  return fields.size() == 1 ? setting : field_of(setting, fields.subspan(1));
}

}  // namespace biocodec::compiler

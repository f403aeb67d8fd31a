// Makes the alternatives and the keys of an open type from its object set.

#include "asn1/compiler/open_types.hpp"

#include <algorithm>

#include "asn1/compiler/values.hpp"

namespace biocodec::compiler {
namespace {

using runtime::Body;
using runtime::Descriptor;
using runtime::Rule;
using runtime::Selection;
using runtime::Shape;

/// "Class.&field ({Set} {@path})".
struct TableConstraint {
  const ObjectClass* of_class;
  const FieldSpec* field;
  Tokens set;
  Tokens relation;  ///< Empty if it has no @.
  const TypeSyntax* outer;
};

std::optional<TableConstraint> table_constraint(Scope& scope, const TypeSyntax& syntax,
                                                Tokens constraint) {
  if (syntax.reference.empty() || constraint[0].text != "{") return std::nullopt;
  const Reference reference(syntax.reference);
  if (reference.fields.empty()) return std::nullopt;
  Objects& objects = scope.lookup().objects();
  const Assignment& base = scope.lookup().find_base(reference);
  const ObjectClass* of_class = objects.class_of(base);
  if (of_class == nullptr || !base.value.empty()) return std::nullopt;
  TokenStream in(constraint);
  const Tokens set = content_of(in.take_bracketed());
  const Tokens relation = in.at("{") ? content_of(in.take_bracketed()) : Tokens();
  // A field of an object within the objects is left open.
  return TableConstraint{
      of_class,
      reference.fields.size() == 1 ? &objects.spec_of(*of_class, reference.fields) : nullptr, set,
      relation, syntax.outer};
}

// Through references, to the type that is written out or is a field.
const TypeSyntax* spelt_out(Scope& scope, const TypeSyntax* type) {
  constexpr int most_steps = 100;
  for (int k = 0; k < most_steps && type != nullptr && type->built_in == nullptr &&
                  Reference(type->reference).fields.empty();
       ++k) {
    const Assignment* assignment = scope.lookup().find(type->reference);
    type = assignment != nullptr ? assignment->type.get() : nullptr;
  }
  return type;
}

// 10.7: "@a.b" starts at the outermost type that it is written in, "@.a" at the innermost, and each
// further dot one level out. Returns the field that the member named is of.
const FieldSpec* read_relation(Scope& scope, const TableConstraint& table, Selection& selection) {
  TokenStream in(table.relation);
  in.expect("@");
  std::size_t dots = 0;
  while (in.peek().text.starts_with('.')) dots += in.take().text.size();
  do {
    selection.path.push_back(in.take().text);
  } while (in.skip("."));
  const TypeSyntax* type = table.outer;
  for (; type != nullptr && type->outer != nullptr && (dots == 0 || selection.levels + 1 < dots);
       type = type->outer) {
    ++selection.levels;
  }
  for (const std::string& name : selection.path) {
    const std::span<const ComponentSyntax> all =
        type != nullptr ? type->components : std::span<const ComponentSyntax>();
    const auto named = std::ranges::find_if(all, [&](const ComponentSyntax& one) {
      return one.name != nullptr && one.name->text == name;
    });
    type = named != all.end() ? spelt_out(scope, named->type.get()) : nullptr;
  }
  if (type != nullptr && !type->reference.empty() &&
      Reference(type->reference).fields.size() == 1) {
    return &table.of_class->field(*Reference(type->reference).fields[0]);
  }
  // Modules that name the member at another level than it has are common. The reader looks for it
  // from the inside out.
  selection.levels = 0;
  const auto unique = std::ranges::find(table.of_class->fields, true, &FieldSpec::is_unique);
  return unique != table.of_class->fields.end() ? &*unique : nullptr;
}

bool is_same_type(const Descriptor& one, const Descriptor& other) {
  return one.type_name == other.type_name && one.body == other.body && one.tags == other.tags &&
         one.root == other.root && one.extensible_root == other.extensible_root &&
         one.permitted == other.permitted && one.alphabet == other.alphabet &&
         one.rules == other.rules && one.least_real == other.least_real &&
         one.greatest_real == other.greatest_real;
}

std::size_t add_alternative(Descriptor type, Body& body) {
  const auto known = std::ranges::find_if(
      body.members, [&](const Descriptor& other) { return is_same_type(type, other); });
  if (known != body.members.end()) return known - body.members.begin();
  type.name = element_name(type);
  type.comment.clear();
  body.members.push_back(std::move(type));
  return body.members.size() - 1;
}

void finish(Descriptor plain, Body& body) {
  plain.name = "bytes";
  plain.comment = "Content of a type that is not known here.";
  body.members.push_back(std::move(plain));
  body.root_count = body.insertion_point = body.members.size();
  for (std::size_t k = 0; k < body.members.size(); ++k) body.per_order.push_back(k);
}

// An identifier that two objects share with different types does not tell the type.
void settle_keys(Body& body) {
  std::vector<Selection::Key>& keys = body.selection.value().keys;
  std::map<Bytes, std::size_t> alternatives;
  for (const Selection::Key& key : keys) {
    const std::size_t own = std::min(key.alternative, body.members.size() - 1);
    if (const auto [entry, is_new] = alternatives.emplace(key.contents, own);
        entry->second != own) {
      entry->second = body.members.size() - 1;
    }
  }
  keys.clear();
  for (const auto& [contents, alternative] : alternatives) keys.push_back({contents, alternative});
}

void fill_from_table(Scope& scope, const TableConstraint& table, const Descriptor& plain,
                     std::size_t index, Body& body) {
  Selection& selection = body.selection.emplace();
  const FieldSpec* key_field = read_relation(scope, table, selection);
  const ObjectSet set = scope.lookup().objects().set_of(table.set, *table.of_class);
  for (const Error& fault : set.faults) scope.leave_undecoded(fault);
  selection.extensible = set.extensible || key_field == nullptr;
  std::vector<std::pair<const Assignment*, std::size_t>> identifiers;
  for (const Object* object : key_field != nullptr ? set.objects : std::vector<const Object*>()) {
    const auto identifier = object->settings.find(key_field->name->text);
    const auto type = object->settings.find(table.field->name->text);
    if (identifier == object->settings.end() || identifier->second.type == nullptr) continue;
    identifiers.emplace_back(&identifier->second, SIZE_MAX);
    scope.allowance().spend(body.members.size() / 64, table.set[0]);
    try {
      scope.describe(identifier->second.type);
      if (type != object->settings.end() && table.field->is_type) {
        identifiers.back().second = add_alternative(scope.describe(type->second.type), body);
      }
    } catch (const Error& error) {
      scope.leave_undecoded(error);
    }
  }
  finish(plain, body);
  scope.after_bodies(index, [&scope, &body, identifiers] {
    for (const auto& [identifier, alternative] : identifiers) {
      try {
        if (identifier->value.empty()) {
          fail(*identifier->name, "a set of identifiers is not supported",
               ErrorCategory::unsupported);
        }
        body.selection.value().keys.push_back(
            {value_contents(scope, identifier->value, scope.describe(identifier->type)),
             alternative});
      } catch (const Error& error) {
        scope.leave_undecoded(error);
        body.selection.value().extensible = true;
      }
    }
    settle_keys(body);
  });
}

// The type becomes a CHOICE. It keeps its tags, and its constraints go to the plain bytes.
template <class Fill>
void make_selected(Scope& scope, const Token& key, Descriptor& type, Fill fill) {
  Descriptor plain = type;
  plain.tags.clear();
  plain.instructions.clear();
  if (plain.universal != 0) plain.tags = {plain.universal};
  const auto index = std::make_shared<std::size_t>();
  *index = scope.add_body(key, [fill, plain, index](Body& body) { fill(plain, *index, body); });
  type = {.type_name = type.type_name,
          .shape = Shape::choice,
          .universal = type.universal,
          .tags = type.tags,
          .body = *index};
}

void select_by_table(Scope& scope, const Token& key, const TableConstraint& table,
                     Descriptor& type) {
  make_selected(scope, key, type,
                [&scope, table](const Descriptor& plain, std::size_t index, Body& body) {
                  fill_from_table(scope, table, plain, index, body);
                });
}

void select_always(Scope& scope, const Token& key, const std::shared_ptr<const TypeSyntax>& content,
                   Descriptor& type) {
  make_selected(scope, key, type,
                [&scope, content](const Descriptor& plain, std::size_t, Body& body) {
                  body.selection.emplace();
                  const Descriptor inner = scope.describe(content);
                  if (inner.shape != Shape::any) add_alternative(inner, body);
                  finish(plain, body);
                });
}

void add_unchecked(Scope& scope, const Token& key, const std::string& construct, Descriptor& type) {
  type.rules.push_back(scope.add_rule(
      key, [&key, construct] { return Rule{.text = construct, .origin = key.origin()}; }));
}

void apply_contents(Scope& scope, const TypeSyntax& syntax, Tokens constraint, Descriptor& type) {
  if (type.shape != Shape::bits && type.shape != Shape::octets) {
    fail(constraint[0], constraint[0].text + " does not apply to " + type.type_name);
  }
  TokenStream in(constraint);
  const std::shared_ptr<const TypeSyntax> content =
      in.skip("CONTAINING") ? take_type(in, syntax.outer) : nullptr;
  // Such content is the same bytes in every encoding.
  if (in.at("ENCODED")) {
    return add_unchecked(scope, constraint[0], "the content under ENCODED BY", type);
  }
  if (content == nullptr) return;
  const auto table = content->constraints.empty()
                         ? std::nullopt
                         : table_constraint(scope, *content, content->constraints[0]);
  if (table && table->field != nullptr && table->field->is_type && !table->relation.empty()) {
    return select_by_table(scope, constraint[0], *table, type);
  }
  select_always(scope, constraint[0], content, type);
}

// 10.3: the value is one that some object has in that field.
Rule values_in_set(Scope& scope, const TableConstraint& table, const Descriptor& type) {
  const ObjectSet set = scope.lookup().objects().set_of(table.set, *table.of_class);
  Rule rule{.kind = set.extensible ? Rule::Kind::all_of : Rule::Kind::any_of,
            .origin = table.set[0].origin()};
  for (const Object* object : set.extensible ? std::vector<const Object*>() : set.objects) {
    const auto setting = object->settings.find(table.field->name->text);
    if (setting == object->settings.end()) continue;
    if (setting->second.value.empty()) {
      return {.text = "this table constraint", .origin = rule.origin};
    }
    rule.parts.push_back(
        scope.add_rule({.kind = Rule::Kind::value,
                        .contents = value_contents(scope, setting->second.value, type)}));
  }
  return rule;
}

}  // namespace

std::string element_name(const Descriptor& type) {
  std::string name = type.type_name == "RELATIVE-OID" ? "RELATIVE_OID" : type.type_name;
  std::ranges::replace(name, ' ', '_');
  return name;
}

bool apply_selecting_constraint(Scope& scope, const TypeSyntax& syntax, Tokens constraint,
                                Descriptor& type) {
  const Token& first = constraint[0];
  if (first.text == "CONTAINING" || first.text == "ENCODED") {
    apply_contents(scope, syntax, constraint, type);
    return true;
  }
  const std::optional<TableConstraint> table = table_constraint(scope, syntax, constraint);
  if (table && table->field != nullptr && type.shape == Shape::any && !table->relation.empty()) {
    select_by_table(scope, first, *table, type);
  } else if (table && table->field != nullptr && type.shape != Shape::any &&
             table->relation.empty()) {
    type.rules.push_back(scope.add_rule(
        first, [&scope, table, type] { return values_in_set(scope, *table, type); }));
  } else if (table) {
    add_unchecked(
        scope, first,
        table->relation.empty() ? "this table constraint" : "whether this value is its object's",
        type);
  } else if (type.shape == Shape::any && first.is_type_name() && first.text != "CONSTRAINED" &&
             first.text != "WITH") {
    // X.680, 51.6: a type constraint.
    TokenStream in(constraint);
    const std::shared_ptr<const TypeSyntax> content = take_type(in, syntax.outer);
    if (!in.done()) add_unchecked(scope, first, "this choice of types", type);
    if (in.done()) select_always(scope, first, content, type);
  } else if (type.shape == Shape::any || scope.body_of(type).selection) {
    add_unchecked(scope, first, "this constraint on content", type);
  } else {
    return false;
  }
  return true;
}

}  // namespace biocodec::compiler

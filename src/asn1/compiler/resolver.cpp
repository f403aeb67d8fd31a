// Follows references from type to type, and applies tags, constraints and defaults on the way.

#include "asn1/compiler/resolver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "asn1/compiler/bodies.hpp"
#include "asn1/compiler/constraints.hpp"
#include "asn1/compiler/instances.hpp"
#include "asn1/compiler/values.hpp"
#include "base/diagnostics.hpp"

namespace biocodec::compiler {
namespace {

using runtime::Body;
using runtime::Descriptor;
using runtime::Shape;
using TypePointer = std::shared_ptr<const TypeSyntax>;

std::size_t count_tokens(const std::deque<Module>& modules) {
  std::size_t count = 0;
  for (const Module& module : modules) count += module.tokens.size();
  return count;
}

// X.680, 31.2.7 c: a tag on a parameter is explicit, whatever the argument is.
bool is_parameter(const TypeSyntax& type) {
  return type.reference.size() == 1 && type.reference[0].argument != nullptr;
}

// A body is filled after the types that refer to it, which is what lets types recur.
class Resolver : public Scope {
 public:
  Resolver(const std::deque<Module>& modules, Diagnostics& diagnostics)
      : modules_(modules), diagnostics_(diagnostics), allowance_(count_tokens(modules)) {
    for (const Module& module : modules) {
      if (!by_name_.emplace(module.name->text, &module).second) {
        fail(*module.name, module.name->text + " is given twice");
      }
      for (const Assignment& assignment : module.assignments) {
        if (!assignments_.emplace(std::pair(&module, assignment.name->text), &assignment).second) {
          fail(*assignment.name, assignment.name->text + " is defined twice");
        }
      }
    }
  }

  runtime::Tables run(bool wants_values) {
    runtime::Tables tables;
    std::vector<const Assignment*> sources;
    for (const Module& module : modules_) {
      for (const Assignment& assignment : module.assignments) {
        if (!assignment.value.empty() || !assignment.parameters.empty()) continue;
        current_ = sources.emplace_back(&assignment);
        Descriptor type = describe_named(assignment.type, *assignment.name);
        type.name = type.type_name = assignment.name->text;
        type.origin = assignment.name->origin();
        type.comment = assignment.comment;
        tables.definitions.push_back({module.name->text, type, false, module.has_instructions});
      }
    }
    fill_all();
    for (std::size_t k = 0; k < sources.size(); ++k)
      tables.definitions[k].is_root = !used_.contains(sources[k]);
    for (const Module& module : modules_) {
      for (const Assignment& assignment : module.assignments) {
        if (wants_values && !assignment.value.empty() && assignment.parameters.empty())
          add_value(module, assignment, tables);
      }
    }
    tables.bodies.assign(std::make_move_iterator(bodies_.begin()),
                         std::make_move_iterator(bodies_.end()));
    for (const Unfilled& body : unfilled_)
      order_members(tables, body.index, *body.syntax, allowance_);
    return tables;
  }

  Allowance& allowance() override { return allowance_; }

  const Assignment* find(Tokens reference) const override {
    const Token& name = reference.back();
    if (reference.size() == 1 && name.argument != nullptr) return name.argument;
    const Module* module = reference.size() > 1 ? &module_named(reference[0]) : name.module;
    // A module may pass on what it imports.
    for (std::size_t steps = 0; steps <= modules_.size(); ++steps) {
      if (const auto found = assignments_.find({module, name.text}); found != assignments_.end()) {
        return found->second;
      }
      const auto [first, last] = module->imports.equal_range(name.text);
      if (first == last) break;
      if (std::any_of(first, last, [source = first->second](const auto& other) {
            return other.second->text != source->text;
          })) {
        fail(name, name.text + " is imported from several modules; say which is meant");
      }
      module = &module_named(*first->second);
    }
    return nullptr;
  }

  Descriptor describe(const TypePointer& type) override {
    return describe(type, type->start->text);
  }
  const Body& body_of(const Descriptor& type) const override { return bodies_[type.body]; }

  void leave_unchecked(const Token& token, const std::string& construct) override {
    const std::string text =
        fmt::format("{}: {} is not checked; it changes no encoding", token.origin(), construct);
    if (unchecked_.insert(text).second) warn(diagnostics_, "unchecked-constraint", text);
  }

 private:
  struct Unfilled {
    std::size_t index;
    TypePointer syntax;
    const Assignment* within;
  };
  struct Default {
    std::size_t body;
    std::size_t index;
    Tokens value;
  };

  void fill_all() {
    for (; filled_ < unfilled_.size(); ++filled_) fill(Unfilled(unfilled_[filled_]));
    for (const Default& member : std::exchange(defaults_, {})) {
      Descriptor& type = bodies_[member.body].members[member.index];
      type.default_der = encoded_value(*this, member.value, type);
    }
  }

  // No encoding depends on a value that no type uses, so a fault in one costs only its constant.
  void add_value(const Module& module, const Assignment& assignment, runtime::Tables& tables) {
    const std::size_t bodies_before = unfilled_.size();
    try {
      Descriptor type = describe(assignment.type);
      fill_all();
      type.name = assignment.name->text;
      type.comment = assignment.comment;
      type.default_der = encoded_value(*this, assignment.value, type);
      tables.values.push_back({module.name->text, std::move(type)});
    } catch (const Error& error) {
      unfilled_.resize(filled_ = bodies_before);
      warn(diagnostics_, "code-left-out",
           fmt::format("{}; there is no constant {}", error.cause(), assignment.name->text));
    }
  }

  const Module& module_named(const Token& name) const {
    const auto found = by_name_.find(name.text);
    if (found == by_name_.end()) fail(name, "the module " + name.text + " is not among the files");
    return *found->second;
  }

  std::pair<TypePointer, const Assignment*> follow(const TypeSyntax& reference) {
    const Token& name = reference.reference.back();
    const Assignment* assignment = find(reference.reference);
    if (assignment == nullptr || !assignment->value.empty()) {
      const bool is_time =
          name.text.starts_with("TIME") || name.text.starts_with("DATE") || name.text == "DURATION";
      fail(name, "the type " + name.text + (is_time ? " is not supported" : " is not defined"));
    }
    if (assignment->parameters.size() != reference.arguments.size()) {
      fail(name, fmt::format("{} takes {} parameters", name.text, assignment->parameters.size()));
    }
    if (assignment != current_) used_.insert(assignment);
    if (reference.arguments.empty()) return {assignment->type, assignment};
    return {instances_.instantiate(*assignment, reference), assignment};
  }

  // An argument belongs to the assignment in which it is written.
  void enter(const Assignment* assignment) {
    if (assignment->argument_key.empty()) current_ = assignment;
  }

  // A chain of references is followed to its end and then described from there, so that its length
  // costs no stack.
  const Descriptor& describe_named(const TypePointer& type, const Token& name) {
    struct Link {
      TypePointer type;
      const Token* name;
      const Assignment* within;
    };
    const Assignment* outer = current_;
    std::vector<Link> chain;
    for (Link link{type, &name, current_}; !named_.contains(link.type);) {
      if (!in_progress_.insert(link.type).second)
        fail(*link.name, link.name->text + " is defined by itself");
      chain.push_back(link);
      if (link.type->built_in != nullptr) break;
      const auto [target, assignment] = follow(*link.type);
      enter(assignment);
      link = {target, assignment->name, current_};
    }
    for (auto link = chain.rbegin(); link != chain.rend(); ++link) {
      current_ = link->within;
      named_.emplace(link->type, describe(link->type, link->name->text));
      in_progress_.erase(link->type);
    }
    current_ = outer;
    return named_.at(type);
  }

  Descriptor describe(const TypePointer& syntax, const std::string& owner) {
    const Allowance::Level level(allowance_, *syntax->start);
    Descriptor type;
    if (syntax->built_in != nullptr) {
      type = {.type_name = std::string(syntax->built_in->name),
              .shape = syntax->built_in->shape,
              .universal = syntax->built_in->universal};
      if (type.universal != 0) type.tags = {type.universal};
      set_alphabets(type);
      if (type.shape >= Shape::sequence || !syntax->numbers.empty()) {
        type.body = body_for(syntax, owner);
      }
    } else {
      const auto [target, assignment] = follow(*syntax);
      const Assignment* outer = current_;
      enter(assignment);
      type = describe_named(target, *assignment->name);
      current_ = outer;
      if (!is_parameter(*syntax)) type.type_name = assignment->name->text;
    }
    allowance_.spend((type.permitted.size() + type.alphabet.size() + type.tags.size() +
                      type.instructions.size()) /
                         2,
                     *syntax->start);
    for (const Tokens constraint : syntax->constraints) apply_constraint(*this, constraint, type);
    for (auto tag = syntax->tags.rbegin(); tag != syntax->tags.rend(); ++tag) {
      apply_tag(*tag, tag == syntax->tags.rbegin() && is_parameter(*syntax), type);
    }
    type.instructions.insert(type.instructions.begin(), syntax->instructions.begin(),
                             syntax->instructions.end());
    type.origin = syntax->start->origin();
    return type;
  }

  // X.680, 31.2.7: a CHOICE, an ANY and a parameter have no tag that an implicit one could replace.
  static void add_tag(runtime::Tag tag, bool is_explicit, Descriptor& type) {
    if (is_explicit || type.tags.empty()) type.tags.insert(type.tags.begin(), 0);
    type.tags.front() = tag;
  }

  void apply_tag(const TagSyntax& tag, bool is_on_parameter, Descriptor& type) {
    const std::int64_t number = integer_value(*this, tag.number).to_int64().value_or(-1);
    if (number < 0 || number > runtime::most_tag_number || (number == 0 && tag.tag_class == 0)) {
      fail(*tag.start, "this tag number is out of range");
    }
    if (tag.is_explicit == false && type.tags.empty()) {
      fail(*tag.start, "the tag of a CHOICE or ANY cannot be IMPLICIT");
    }
    const bool by_default =
        is_on_parameter || tag.start->module->tagging == Module::Tagging::explicit_tags;
    add_tag(tag.tag_class | static_cast<runtime::Tag>(number), tag.is_explicit.value_or(by_default),
            type);
  }

  std::size_t body_for(const TypePointer& syntax, const std::string& owner) {
    const auto [entry, is_new] = body_indices_.try_emplace(syntax, bodies_.size());
    if (!is_new) return entry->second;
    Body& body = bodies_.emplace_back(Body{.owner = owner, .extensible = syntax->extensible});
    if (syntax->built_in->shape >= Shape::sequence) {
      unfilled_.push_back({entry->second, syntax, current_});
    } else {
      number_items(*this, *syntax, body);
    }
    return entry->second;
  }

  // X.680, 25.5: COMPONENTS OF stands for the root of another type.
  std::vector<ComponentSyntax> components_of(const TypeSyntax& syntax, std::size_t depth) {
    allowance_.spend(syntax.components.size(), *syntax.start);
    std::vector<ComponentSyntax> all;
    for (const ComponentSyntax& component : syntax.components) {
      if (component.name != nullptr || syntax.built_in->shape == Shape::list) {
        all.push_back(component);
        continue;
      }
      const Descriptor included = describe(component.type);
      constexpr std::size_t most_levels = 20;
      if (included.shape != Shape::sequence || included.universal != syntax.built_in->universal ||
          depth > most_levels) {
        fail(*component.type->start,
             fmt::format("COMPONENTS OF needs another {}", syntax.built_in->name));
      }
      TypePointer target = component.type;
      while (target->built_in == nullptr) target = follow(*target).first;
      for (const ComponentSyntax& inner : components_of(*target, depth + 1)) {
        if (inner.addition != 0) continue;
        all.push_back({inner.name, inner.type, inner.optional, inner.default_value,
                       component.addition, component.in_group, component.follows_additions,
                       inner.comment});
      }
    }
    return all;
  }

  void fill(const Unfilled& unfilled) {
    const TypeSyntax& syntax = *unfilled.syntax;
    current_ = unfilled.within;
    Body& body = bodies_[unfilled.index];
    const std::vector<ComponentSyntax> components = components_of(syntax, 0);
    // 25.3: the root is numbered first.
    const bool numbers_tags =
        syntax.start->module->tagging == Module::Tagging::automatic_tags &&
        syntax.built_in->shape != Shape::list &&
        std::ranges::all_of(syntax.components, [](const ComponentSyntax& component) {
          return component.type->tags.empty();
        });
    runtime::Tag next_in_root = runtime::context_class;
    auto next_added = static_cast<runtime::Tag>(
        next_in_root + std::ranges::count(components, 0U, &ComponentSyntax::addition));
    std::size_t additions = 0;
    std::set<std::string> names;
    for (const ComponentSyntax& component : components) {
      const std::string name = component.name != nullptr ? component.name->text : "item";
      Descriptor member = describe(component.type, body.owner + "." + name);
      member.name = component.name != nullptr ? name : member.type_name;
      std::ranges::replace(member.name, ' ', '_');
      if (member.name == "RELATIVE-OID") member.name = "RELATIVE_OID";
      if (!names.insert(member.name).second) {
        fail(*component.name, name + " is defined twice");
      }
      if (component.name != nullptr) member.origin = component.name->origin();
      const bool continues_group = component.in_group && &component != components.data() &&
                                   (&component - 1)->addition == component.addition;
      member.optional = component.optional;
      member.comment = component.comment;
      if (component.addition != 0 && !continues_group) ++additions;
      member.addition = component.addition == 0 ? 0 : additions;
      member.in_group = component.in_group && syntax.built_in->shape == Shape::sequence;
      if (numbers_tags) {
        add_tag((member.addition == 0 ? next_in_root : next_added)++,
                is_parameter(*component.type) && component.type->tags.empty(), member);
      }
      if (!component.default_value.empty()) {
        defaults_.push_back({unfilled.index, body.members.size(), component.default_value});
      }
      body.members.push_back(std::move(member));
      if (!component.follows_additions) body.insertion_point = body.members.size();
    }
  }

  const std::deque<Module>& modules_;
  Diagnostics& diagnostics_;
  Allowance allowance_;
  Instances instances_{allowance_};
  std::map<std::string, const Module*> by_name_;
  std::map<std::pair<const Module*, std::string>, const Assignment*> assignments_;
  std::map<TypePointer, Descriptor> named_;
  std::set<TypePointer> in_progress_;
  std::map<TypePointer, std::size_t> body_indices_;
  std::deque<Body> bodies_{Body{}};
  std::vector<Unfilled> unfilled_;
  std::size_t filled_ = 0;  ///< How many of those are done.
  std::vector<Default> defaults_;
  std::set<const Assignment*> used_;
  const Assignment* current_ = nullptr;
  std::set<std::string> unchecked_;
};

}  // namespace

runtime::Tables resolve(const std::deque<Module>& modules, Diagnostics& diagnostics,
                        bool wants_values) {
  return Resolver(modules, diagnostics).run(wants_values);
}

}  // namespace biocodec::compiler

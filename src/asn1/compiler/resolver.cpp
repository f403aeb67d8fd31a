// Follows references from type to type, and applies tags, constraints and defaults on the way.

#include "asn1/compiler/resolver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "asn1/compiler/bodies.hpp"
#include "asn1/compiler/constraints.hpp"
#include "asn1/compiler/losses.hpp"
#include "asn1/compiler/open_types.hpp"
#include "asn1/compiler/values.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"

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
  Resolver(const std::deque<Module>& modules, std::vector<Error>& faults, Diagnostics& diagnostics)
      : modules_(modules),
        faults_(faults),
        diagnostics_(diagnostics),
        allowance_(count_tokens(modules)),
        lookup_(modules, allowance_, faults) {}

  runtime::Tables run(bool wants_values) {
    runtime::Tables tables;
    std::vector<const Assignment*> sources;
    for_each_assignment([&](const Module& module, const Assignment& assignment) {
      if (assignment.value.empty() && assignment.class_fields.empty() &&
          add_definition(module, assignment, tables)) {
        sources.push_back(&assignment);
      }
    });
    do_all_jobs();
    for (std::size_t k = 0; k < sources.size(); ++k) {
      tables.definitions[k].is_root = !used_.contains(sources[k]);
    }
    for_each_assignment([&](const Module& module, const Assignment& assignment) {
      if (wants_values && !assignment.value.empty()) add_value(module, assignment, tables);
    });
    tables.bodies.assign(std::make_move_iterator(bodies_.begin()),
                         std::make_move_iterator(bodies_.end()));
    tables.rules.assign(std::make_move_iterator(rules_.begin()),
                        std::make_move_iterator(rules_.end()));
    for (const auto& [index, syntax] : constructed_) {
      if (!lost_bodies_.contains(index)) {
        run_job({index, nullptr, [&, index = index, &syntax = syntax] {
                   order_members(tables, index, *syntax, allowance_);
                 }});
      }
    }
    for (const std::string& cause : leave_out_what_reaches(lost_bodies_, tables)) {
      leave_undecoded({ErrorCategory::unsupported, cause});
    }
    return tables;
  }

  Allowance& allowance() override { return allowance_; }
  Lookup& lookup() override { return lookup_; }
  Descriptor describe(const TypePointer& type) override {
    return describe(type, type->start->text);
  }
  const Body& body_of(const Descriptor& type) const override { return bodies_[type.body]; }

  std::size_t add_body(const Token& key, std::function<void(Body&)> fill_it) override {
    const auto [entry, is_new] = added_bodies_.try_emplace(&key, bodies_.size());
    if (is_new) {
      Body& body = bodies_.emplace_back();
      body.selection.emplace();
      body_jobs_.push_back({entry->second, current_, [&body, fill_it] { fill_it(body); }});
    }
    return entry->second;
  }

  std::size_t add_rule(runtime::Rule rule) override {
    rules_.push_back(std::move(rule));
    return rules_.size() - 1;
  }

  // No encoding depends on a rule, so one that is at fault is only not checked.
  std::size_t add_rule(const Token& key, std::function<runtime::Rule()> make) override {
    const auto [entry, is_new] = added_rules_.try_emplace(&key, rules_.size());
    if (!is_new) return entry->second;
    runtime::Rule& rule = rules_.emplace_back();
    after_bodies(0, [this, &rule, &key, make] {
      try {
        rule = make();
      } catch (const Error& error) {
        recover_from(error);
        rule = {.text = fmt::format("this constraint ({})", error.cause()), .origin = key.origin()};
      }
    });
    return entry->second;
  }

  void after_bodies(std::size_t body, std::function<void()> action) override {
    later_jobs_.push_back({body, current_, std::move(action)});
  }

  void leave_undecoded(const Error& cause) override {
    recover_from(cause);
    const std::string text = cause.cause() + "; content of that type is kept as bytes";
    if (said_.insert(text).second) warn(diagnostics_, "content-left-out", text);
  }

 private:
  struct Job {
    std::size_t body;  ///< Which is lost if it fails.
    const Assignment* within;
    std::function<void()> action;
  };

  template <class Visit>
  void for_each_assignment(Visit visit) {
    for (std::size_t k = 0; k + 1 < modules_.size(); ++k) {
      for (const Assignment& assignment : modules_[k].assignments) {
        if (assignment.parameters.empty()) visit(modules_[k], *(current_ = &assignment));
      }
    }
  }

  void recover_from(const Error& error) {
    if (error.category() == ErrorCategory::over_limit) throw Error(error);
    in_progress_.clear();
  }

  void note_fault(const Error& error) {
    recover_from(error);
    if (error.category() != ErrorCategory::unsupported) faults_.push_back(error);
  }

  // Returns whether it has added one.
  bool add_definition(const Module& module, const Assignment& assignment,
                      runtime::Tables& tables) try {
    if (assignment.fault) throw Error(*assignment.fault);
    if (lookup_.objects().class_of(assignment) != nullptr) return false;
    Descriptor type = describe_named(assignment.type, *assignment.name);
    type.name = type.type_name = assignment.name->text;
    type.origin = assignment.name->origin();
    type.comment = assignment.comment;
    tables.definitions.push_back({module.name->text, type, false, module.has_instructions});
    return true;
  } catch (const Error& error) {
    note_fault(error);
    if (assignment.name->is_type_name()) {
      tables.types_left_out.push_back(
          {module.name->text + "." + assignment.name->text, error.cause()});
    }
    return false;
  }

  void run_job(const Job& job) try {
    current_ = job.within;
    job.action();
  } catch (const Error& error) {
    note_fault(error);
    lost_bodies_.emplace(job.body, error.cause());
  }

  // Either sort of job may give rise to more.
  void do_all_jobs() {
    while (!body_jobs_.empty() || !later_jobs_.empty()) {
      std::deque<Job>& queue = body_jobs_.empty() ? later_jobs_ : body_jobs_;
      const Job job = std::move(queue.front());
      queue.pop_front();
      if (!lost_bodies_.contains(job.body)) run_job(job);
    }
  }

  // A value may have a type that nothing else uses, whose body is then not yet filled.
  Bytes evaluate(Tokens value, const Descriptor& type) {
    while (true) {
      try {
        return encoded_value(*this, value, type);
      } catch (const Error& error) {
        recover_from(error);
        if (body_jobs_.empty()) {
          throw Error(lost_bodies_.empty() ? error.category() : ErrorCategory::unsupported,
                      error.cause());
        }
      }
      for (const Job& job : std::exchange(body_jobs_, {})) run_job(job);
    }
  }

  // No encoding depends on a value that no type uses, so a fault in one costs only its constant.
  void add_value(const Module& module, const Assignment& assignment, runtime::Tables& tables) {
    const std::size_t faults_before = faults_.size();
    try {
      if (assignment.fault || lookup_.objects().class_of(assignment) != nullptr) return;
      Descriptor type = describe(assignment.type);
      type.name = assignment.name->text;
      type.comment = assignment.comment;
      type.default_der = evaluate(assignment.value, type);
      tables.values.push_back({module.name->text, std::move(type)});
    } catch (const Error& error) {
      recover_from(error);
      warn(diagnostics_, "code-left-out",
           fmt::format("{}; there is no constant {}", error.cause(), assignment.name->text));
    }
    do_all_jobs();
    faults_.erase(faults_.begin() + static_cast<std::ptrdiff_t>(faults_before), faults_.end());
  }

  std::pair<TypePointer, const Assignment*> follow(const TypeSyntax& type) {
    const Reference reference(type.reference);
    const Token& name = *reference.name;
    const Assignment* assignment = lookup_.find(type.reference);
    if (assignment == nullptr &&
        std::ranges::count(
            words("TIME DATE TIME-OF-DAY DATE-TIME DURATION OID-IRI RELATIVE-OID-IRI"), name.text) >
            0) {
      fail(name, "the type " + name.text + " is not supported", ErrorCategory::unsupported);
    }
    if (assignment == nullptr || assignment->type == nullptr || !assignment->value.empty()) {
      fail(name, "the type " + name.text + " is not defined");
    }
    const Assignment* named = lookup_.find_named(reference);
    if (named != current_) used_.insert(named);
    if (type.selected == nullptr) {
      return {assignment->type, reference.fields.empty() ? named : assignment};
    }
    // X.680, 30: the type of that alternative.
    const Allowance::Level level(allowance_, name);
    TypePointer choice = assignment->type;
    for (; choice->built_in == nullptr; choice = follow(*choice).first) allowance_.spend(1, name);
    for (const ComponentSyntax& alternative : choice->components) {
      if (alternative.name != nullptr && alternative.name->text == type.selected->text) {
        return {alternative.type, named};
      }
    }
    fail(*type.selected, name.text + " has no alternative " + type.selected->text);
  }

  // An argument belongs to the assignment in which it is written.
  void enter(const Assignment* assignment) {
    if (!assignment->is_anonymous) current_ = assignment;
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
      if (!in_progress_.insert(link.type).second) {
        fail(*link.name, link.name->text + " is defined by itself");
      }
      chain.push_back(link);
      if (link.type->built_in != nullptr) break;
      const auto [target, assignment] = follow(*link.type);
      enter(assignment);
      link = {target, assignment->name, current_};
    }
    for (; !chain.empty(); chain.pop_back()) {
      const Link& link = chain.back();
      current_ = link.within;
      named_.emplace(link.type, describe(link.type, link.name->text));
      in_progress_.erase(link.type);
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
      if (!assignment->is_anonymous && syntax->selected == nullptr) {
        type.type_name = assignment->name->text;
      }
    }
    allowance_.spend((type.permitted.size() + type.alphabet.size() + type.tags.size() +
                      type.instructions.size()) /
                         2,
                     *syntax->start);
    for (const Tokens constraint : syntax->constraints) {
      if (!apply_selecting_constraint(*this, *syntax, constraint, type)) {
        apply_constraint(*this, constraint, type);
      }
    }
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
    if (const auto known = body_indices_.find(syntax); known != body_indices_.end()) {
      return known->second;
    }
    Body body{.owner = owner, .extensible = syntax->extensible};
    if (syntax->built_in->shape < Shape::sequence) number_items(*this, *syntax, body);
    const std::size_t index = body_indices_[syntax] = bodies_.size();
    bodies_.push_back(std::move(body));
    if (syntax->built_in->shape >= Shape::sequence) {
      constructed_.emplace_back(index, syntax);
      body_jobs_.push_back({index, current_, [this, index, syntax] { fill(index, *syntax); }});
    }
    return index;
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

  void fill(std::size_t index, const TypeSyntax& syntax) {
    Body& body = bodies_[index];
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
      // So that the faults of all members are found.
      Descriptor member;
      run_job(
          {index, current_, [&] { member = describe(component.type, body.owner + "." + name); }});
      member.name = component.name != nullptr ? name : element_name(member);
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
        after_bodies(index,
                     [this, &body, k = body.members.size(), value = component.default_value] {
                       body.members[k].default_der = evaluate(value, body.members[k]);
                     });
      }
      body.members.push_back(std::move(member));
      if (!component.follows_additions) body.insertion_point = body.members.size();
    }
  }

  const std::deque<Module>& modules_;
  std::vector<Error>& faults_;
  Diagnostics& diagnostics_;
  Allowance allowance_;
  Lookup lookup_;
  std::map<TypePointer, Descriptor> named_;
  std::set<TypePointer> in_progress_;
  std::map<TypePointer, std::size_t> body_indices_;
  std::map<const Token*, std::size_t> added_bodies_;
  std::map<const Token*, std::size_t> added_rules_;
  std::deque<Body> bodies_{Body{}};
  std::deque<runtime::Rule> rules_;
  std::vector<std::pair<std::size_t, TypePointer>> constructed_;
  std::deque<Job> body_jobs_;
  std::deque<Job> later_jobs_;
  std::map<std::size_t, std::string> lost_bodies_;
  std::set<const Assignment*> used_;
  const Assignment* current_ = nullptr;
  std::set<std::string> said_;
};

}  // namespace

runtime::Tables resolve(const std::deque<Module>& modules, std::vector<Error>& faults,
                        Diagnostics& diagnostics, bool wants_values) {
  return Resolver(modules, faults, diagnostics).run(wants_values);
}

}  // namespace biocodec::compiler

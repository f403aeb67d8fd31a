// Opens up the intersections and unions of a node's rules, and looks through what is left.

#include "asn1/runtime/value/demands.hpp"

#include <algorithm>
#include <set>

namespace biocodec::runtime {

Demands::Demands(const Node& node, RuleIndices inherited, const Choose& choose)
    : is_choice_(node.shape == Shape::choice) {
  RuleIndices open = std::move(inherited);
  open.insert(open.end(), node.descriptor->rules.begin(), node.descriptor->rules.end());
  // Subtypes share their rules, so there may be very many ways to one.
  std::set<std::size_t> seen;
  while (!open.empty()) {
    const std::size_t index = open.back();
    open.pop_back();
    if (!seen.insert(index).second) continue;
    const Rule& rule = node.tables->rules[index];
    const bool is_union = rule.kind == Rule::Kind::any_of;
    if (rule.kind == Rule::Kind::all_of || (is_union && rule.parts.size() == 1)) {
      open.insert(open.end(), rule.parts.begin(), rule.parts.end());
    } else if (is_union && choose && !rule.parts.empty()) {
      open.push_back(rule.parts[choose(rule.parts.size())]);
    } else {
      rules_.push_back(&rule);
    }
  }
}

RuleIndices Demands::on(const Node& child) const {
  RuleIndices inherited;
  for (const Rule* rule : rules_) {
    const bool is_on_member = rule->kind == Rule::Kind::present || rule->kind == Rule::Kind::member;
    if (rule->kind == Rule::Kind::each_item || (is_on_member && rule->text == child.name)) {
      inherited.insert(inherited.end(), rule->parts.begin(), rule->parts.end());
    }
  }
  return inherited;
}

bool Demands::rules_out(const Node& child) const {
  const auto needs_another = [&](const Rule* rule) {
    return rule->kind == Rule::Kind::present && rule->text != child.name;
  };
  return has(Rule::Kind::absent, child) ||
         (is_choice_ && std::ranges::any_of(rules_, needs_another));
}

const Descriptor* Demands::narrower() const {
  const Rule* rule = last_of(Rule::Kind::narrowed);
  return rule != nullptr && rule->narrowed ? &*rule->narrowed : nullptr;
}

const Bytes* Demands::contents() const {
  const Rule* rule = last_of(Rule::Kind::value);
  return rule != nullptr ? &rule->contents : nullptr;
}

bool Demands::has(Rule::Kind kind, const Node& child) const {
  return std::ranges::any_of(
      rules_, [&](const Rule* rule) { return rule->kind == kind && rule->text == child.name; });
}

// What is inherited comes last, and is usually the narrowest.
const Rule* Demands::last_of(Rule::Kind kind) const {
  const auto found = std::find_if(rules_.rbegin(), rules_.rend(),
                                  [&](const Rule* rule) { return rule->kind == kind; });
  return found != rules_.rend() ? *found : nullptr;
}

}  // namespace biocodec::runtime

// Turns each rule on a member into tests, or finds that it cannot.

#include "asn1/runtime/quick/member_tests.hpp"

#include <algorithm>

#include "asn1/runtime/schema/type.hpp"
#include "asn1/runtime/value/demands.hpp"

namespace biocodec::runtime {
namespace {

// Absent unless the rule is one range for an INTEGER.
std::optional<Range> range_of(const Rule& rule, const Node& node) {
  if (rule.kind != Rule::Kind::narrowed || !rule.narrowed || node.shape != Shape::integer ||
      node.is_wide) {
    return std::nullopt;
  }
  const Node narrower = narrowed(node, *rule.narrowed);
  return narrower.has_holes ? std::nullopt : std::optional(narrower.range);
}

// Returns false if the rule is of another sort.
bool add_tests(const Rule& rule, const Step& sequence, std::vector<MemberTest>& tests) {
  using Kind = Rule::Kind;
  if (rule.kind != Kind::present && rule.kind != Kind::absent && rule.kind != Kind::member) {
    return false;
  }
  const auto member = std::ranges::find_if(sequence.children, [&](const Step& child) {
    return child.op != Op::group && child.node->name == rule.text;
  });
  // A member with a default is always there, and yet may count as absent.
  if (member == sequence.children.end() || member->has_default) return false;
  if (rule.kind == Kind::present) tests.push_back({.member = &*member, .may_be_absent = false});
  if (rule.kind == Kind::absent) tests.push_back({.member = &*member, .may_be_present = false});

  const Demands on_its_value(*member->node, rule.parts);
  for (const Rule* inner : on_its_value.rules()) {
    const std::optional<Range> range = range_of(*inner, *member->node);
    if (!range) return false;
    tests.push_back({.member = &*member, .range = range});
  }
  return true;
}

}  // namespace

std::optional<std::vector<MemberTest>> member_tests_of(const Step& step) {
  if (step.op != Op::sequence) return std::nullopt;
  std::vector<MemberTest> tests;
  const Demands demands(*step.node);
  for (const Rule* rule : demands.rules()) {
    if (!add_tests(*rule, step, tests)) return std::nullopt;
  }
  return tests;
}

}  // namespace biocodec::runtime

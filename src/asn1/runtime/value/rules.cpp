// Evaluates a rule's tree on a value.

#include "asn1/runtime/value/rules.hpp"

#include <algorithm>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/schema/type.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {
namespace {

// Null if it is absent, or if the CHOICE has another.
void* named_part(const Node& node, void* value, const Node& member) {
  const bool is_other = node.shape == Shape::choice &&
                        alternative_at(value) != static_cast<int>(node.index_of(member) + 1);
  return is_other ? nullptr : member_of(value, member);
}

class RuleChecker {
 public:
  bool holds(const Rule& rule, const Node& node, void* value);

 private:
  bool all_hold(std::span<const std::size_t> rules, const Node& node, void* value) {
    return std::ranges::all_of(
        rules, [&](std::size_t k) { return holds(node.tables->rules[k], node, value); });
  }

  // Subtypes share their rules, so a short module can stand for a tree of any size.
  static constexpr std::size_t steps_for_an_item = 200;
  std::size_t steps_left_ = 100'000;
};

bool RuleChecker::holds(const Rule& rule, const Node& node, void* value) {
  if (steps_left_-- == 0) {
    throw Error(ErrorCategory::over_limit,
                "the constraints at " + node.descriptor->origin + " take too long to check");
  }
  const auto part_holds = [&](std::size_t k) { return holds(node.tables->rules[k], node, value); };
  switch (rule.kind) {
    case Rule::Kind::unchecked: return true;
    case Rule::Kind::all_of: return std::ranges::all_of(rule.parts, part_holds);
    case Rule::Kind::any_of: return std::ranges::any_of(rule.parts, part_holds);
    case Rule::Kind::none_of: return std::ranges::none_of(rule.parts, part_holds);
    case Rule::Kind::value: return contents_of(node, value) == rule.contents;
    case Rule::Kind::narrowed:
      return !rule.narrowed || !check_own_constraints(narrowed(node, *rule.narrowed), value);
    case Rule::Kind::each_item:
      return std::ranges::all_of(items_at(value), [&](void* item) {
        steps_left_ += steps_for_an_item;
        return all_hold(rule.parts, node.item(), item);
      });
    default: break;
  }
  const Node& member = *node.child(rule.text);
  void* part = named_part(node, value, member);
  if (rule.kind == Rule::Kind::absent) {
    return part == nullptr || (node.shape == Shape::sequence && !is_written(value, member));
  }
  return part == nullptr ? rule.kind == Rule::Kind::member : all_hold(rule.parts, member, part);
}

}  // namespace

std::optional<Mismatch> check_rules(const Node& node, void* value) {
  for (const std::size_t index : node.descriptor->rules) {
    const Rule& rule = node.tables->rules[index];
    if (!RuleChecker().holds(rule, node, value)) {
      return Mismatch{"another value", "one that keeps to the constraint at " + rule.origin};
    }
  }
  return std::nullopt;
}

bool has_checked_rules(const Node& node) {
  return std::ranges::any_of(node.descriptor->rules, [&](std::size_t index) {
    const Rule* rule = &node.tables->rules[index];
    while (rule->kind == Rule::Kind::all_of && rule->parts.size() == 1) {
      rule = &node.tables->rules[rule->parts[0]];
    }
    return rule->kind != Rule::Kind::unchecked &&
           !(rule->kind == Rule::Kind::all_of && rule->parts.empty());
  });
}

Bytes contents_of(const Node& node, void* value) {
  if (node.holds_bytes() && node.shape != Shape::bits) {
    return to_bytes(as_text(octets_at(value).bytes()));
  }
  Descriptor bare{.shape = node.shape, .universal = node.descriptor->universal};
  Node untagged = node;
  untagged.descriptor = &bare;
  Value copy(untagged);
  std::memcpy(copy.root(), value, node.size);
  return der_of(copy);
}

}  // namespace biocodec::runtime

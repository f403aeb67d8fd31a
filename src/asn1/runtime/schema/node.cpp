// Looks up a node's members and named numbers.

#include "asn1/runtime/schema/node.hpp"

#include <algorithm>

namespace biocodec::runtime {

Range Range::of(const Interval& interval) {
  Range range;
  if (interval.min) range.min = interval.min->to_int64().value_or(range.min);
  if (interval.max) range.max = interval.max->to_int64().value_or(range.max);
  return range;
}

const Node* Node::child(std::string_view child_name) const {
  const auto found = std::ranges::find(children, child_name, &Node::name);
  return found == children.end() ? nullptr : &*found;
}

std::optional<std::string_view> Node::name_of(std::int64_t value) const {
  const auto found = std::ranges::find(body->numbers, value, &NamedNumber::value);
  if (found == body->numbers.end()) return std::nullopt;
  return found->name;
}

std::optional<std::int64_t> Node::number_named(std::string_view number_name) const {
  const auto found = std::ranges::find(body->numbers, number_name, &NamedNumber::name);
  if (found == body->numbers.end()) return std::nullopt;
  return found->value;
}

}  // namespace biocodec::runtime

#include "runtime/value/compare.hpp"

#include <algorithm>

#include "runtime/value/constraints.hpp"

namespace biocodec::runtime {

bool same_value(const Node& node, void* one, void* other) {
  if (one == other || one == nullptr || other == nullptr) return one == other;
  const auto same_member = [&](const Node& member) {
    const auto or_default = [&](void* value) {
      return value != nullptr ? value : member.default_value;
    };
    return same_value(member, or_default(member_of(one, member)),
                      or_default(member_of(other, member)));
  };
  const auto same_item = [&](void* a, void* b) { return same_value(node.item(), a, b); };
  if (node.is_number()) return number_at(one) == number_at(other);
  switch (node.shape) {
    case Shape::null: return true;
    case Shape::boolean: return (flag_at(one) != 0) == (flag_at(other) != 0);
    case Shape::bits: {
      const std::size_t count = significant_bits(node, octets_at(one));
      return count == significant_bits(node, octets_at(other)) &&
             std::ranges::equal(octets_at(one).bytes().first((count + 7) / 8),
                                octets_at(other).bytes().first((count + 7) / 8));
    }
    case Shape::sequence: return std::ranges::all_of(node.children, same_member);
    case Shape::choice:
      return alternative_at(one) == alternative_at(other) && same_member(chosen(node, one));
    case Shape::list:
      return node.is_set() ? std::ranges::is_permutation(items_at(one), items_at(other), same_item)
                           : std::ranges::equal(items_at(one), items_at(other), same_item);
    default: return std::ranges::equal(octets_at(one).bytes(), octets_at(other).bytes());
  }
}

}  // namespace biocodec::runtime

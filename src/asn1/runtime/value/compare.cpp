// Whether two values of one type are the same.

#include "asn1/runtime/value/compare.hpp"

#include <algorithm>
#include <unordered_map>

#include "asn1/runtime/value/constraints.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {
namespace {

void* member_or_default(void* parent, const Node& member) {
  void* value = member_of(parent, member);
  return value != nullptr ? value : member.default_value;
}

ByteView significant_bytes(const Node& node, const Octets& string) {
  return node.shape == Shape::bits ? string.bytes().first((significant_bits(node, string) + 7) / 8)
                                   : string.bytes();
}

// Gives values numbers, such that two values of one type are the same if their numbers are. The
// items of a SET OF can then be sorted, where trying each pair would take exponential time.
class ValueNumbers {
 public:
  std::vector<std::size_t> sorted_items(const Node& list, void* value) {
    std::vector<std::size_t> numbers;
    for (void* item : items_at(value)) numbers.push_back(number_of(list.item(), item));
    if (list.is_set()) std::ranges::sort(numbers);
    return numbers;
  }

 private:
  std::size_t number_of(const Node& node, void* value) {
    if (value == nullptr) return 0;
    std::string key = key_of(node, value);  // First, as it numbers the values inside.
    return numbers_.try_emplace(std::move(key), numbers_.size() + 1).first->second;
  }

  // The content of a value, with numbers in the place of the values inside it.
  std::string key_of(const Node& node, void* value) {
    std::string key;
    const auto add = [&](std::uint64_t word) {
      key.append(reinterpret_cast<const char*>(&word), sizeof word);
    };
    if (node.is_number()) add(number_at(value));
    if (node.shape == Shape::boolean) add(flag_at(value) != 0 ? 1 : 0);
    if (node.shape == Shape::bits) add(significant_bits(node, octets_at(value)));
    if (node.holds_bytes()) key += as_text(significant_bytes(node, octets_at(value)));
    if (node.shape == Shape::list) std::ranges::for_each(sorted_items(node, value), add);
    if (node.shape == Shape::sequence) {
      for (const Node& member : node.children) {
        add(number_of(member, member_or_default(value, member)));
      }
    }
    if (node.shape == Shape::choice && alternative_at(value) != unknown_alternative) {
      add(alternative_at(value));
      add(number_of(chosen(node, value), member_of(value, chosen(node, value))));
    }
    return key;
  }

  std::unordered_map<std::string, std::size_t> numbers_;
};

bool same_items(const Node& list, void* one, void* other) {
  const std::span<void*> first = items_at(one);
  const std::span<void*> second = items_at(other);
  if (first.size() != second.size()) return false;
  if (list.is_set() && first.size() > 1) {
    ValueNumbers numbers;
    return numbers.sorted_items(list, one) == numbers.sorted_items(list, other);
  }
  return std::ranges::equal(first, second,
                            [&](void* a, void* b) { return same_value(list.item(), a, b); });
}

}  // namespace

bool same_value(const Value& one, const Value& other) {
  return same_value(one.type(), one.root(), other.root()) &&
         std::ranges::equal(one.tables(), other.tables());
}

bool same_value(const Node& node, void* one, void* other) {
  if (one == other || one == nullptr || other == nullptr) return one == other;
  const auto same_member = [&](const Node& member) {
    return same_value(member, member_or_default(one, member), member_or_default(other, member));
  };
  if (node.is_number()) return number_at(one) == number_at(other);
  switch (node.shape) {
    case Shape::null: return true;
    case Shape::boolean: return (flag_at(one) != 0) == (flag_at(other) != 0);
    case Shape::sequence: return std::ranges::all_of(node.children, same_member);
    case Shape::choice:
      return alternative_at(one) == alternative_at(other) &&
             alternative_at(one) != unknown_alternative && same_member(chosen(node, one));
    case Shape::list: return same_items(node, one, other);
    case Shape::bits:
      if (significant_bits(node, octets_at(one)) != significant_bits(node, octets_at(other))) {
        return false;
      }
      [[fallthrough]];
    default:
      return std::ranges::equal(significant_bytes(node, octets_at(one)),
                                significant_bytes(node, octets_at(other)));
  }
}

}  // namespace biocodec::runtime

// Reads a type's DEFAULT values from their DER, and links each to the defaults inside it.

#include "asn1/runtime/value/defaults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/per/forms.hpp"
#include "asn1/runtime/value/compare.hpp"

namespace biocodec::runtime {
namespace {

[[noreturn]] void refuse_default(const Node& member, const std::string& cause) {
  throw Error(ErrorCategory::usage,
              fmt::format("{}: {}: its DEFAULT {}", member.descriptor->origin, member.name, cause));
}

bool lacks_mandatory_member(const Node& sequence, void* value, std::span<const std::size_t> group) {
  return std::ranges::any_of(group, [&](std::size_t k) {
    const Node& member = sequence.children[k];
    return !member.descriptor->optional && member_of(value, member) == nullptr;
  });
}

// Every default is first read as it is written. Its absent members then point to their own
// defaults, which are completed first: so one that is met again on the way holds itself.
class DefaultLinker {
 public:
  explicit DefaultLinker(std::map<const Node*, void*> written) : written_(std::move(written)) {}

  void complete(Node& member, std::size_t depth) {
    if (member.default_value != nullptr) return;
    if (!begun_.insert(&member).second) refuse_default(member, "holds itself, and so has no end");
    member.default_extent = link(member, member, written_.at(&member), depth);
    member.default_value = written_.at(&member);
  }

 private:
  ValueExtent link(const Node& owner, const Node& node, void* value, std::size_t depth) {
    constexpr std::size_t bytes_for_a_value = 64;
    if (depth >= max_nesting) refuse_default(owner, fmt::format("has over {} levels", max_nesting));
    ValueExtent extent{1, 1};
    if (node.holds_bytes()) extent.values += octets_at(value).bytes().size() / bytes_for_a_value;
    const auto add = [&](ValueExtent inner) {
      extent.values += inner.values;
      extent.levels = std::max(extent.levels, inner.levels + 1);
      if (extent.values <= most_values_in_default) return;
      refuse_default(owner, fmt::format("holds over {} values", most_values_in_default));
    };
    for_each_child(node, value, [&](const Node& child, void* part, std::size_t) {
      add(link(owner, child, part, depth + 1));
    });
    if (node.shape != Shape::sequence) return extent;

    const std::set<std::size_t> absent = absent_groups(node, value);
    for (Node& member : node.children) {
      if (!written_.contains(&member) || member_of(value, member) != nullptr ||
          absent.contains(member.descriptor->addition)) {
        continue;
      }
      complete(member, depth + 1);
      set_pointer_at(value, member.offset, member.default_value);
      add(member.default_extent);
    }
    return extent;
  }

  static std::set<std::size_t> absent_groups(const Node& sequence, void* value) {
    std::set<std::size_t> absent;
    for_each_addition(sequence, [&](std::span<const std::size_t> group) {
      if (!lacks_mandatory_member(sequence, value, group)) return;
      absent.insert(sequence.children[group[0]].descriptor->addition);
    });
    return absent;
  }

  std::map<const Node*, void*> written_;
  std::set<const Node*> begun_;
};

}  // namespace

std::vector<Value> read_defaults(std::span<Node* const> members) {
  std::vector<Value> values;
  std::map<const Node*, void*> written;
  for (const Node* member : members) {
    std::optional<Value> value = read_default(*member);
    if (!value) refuse_default(*member, "is no value of its type");
    written[member] = values.emplace_back(std::move(*value)).root();
  }
  DefaultLinker linker(std::move(written));
  for (Node* member : members) linker.complete(*member, 0);
  return values;
}

void drop_defaults_of_absent_groups(const Node& sequence, void* value) {
  for_each_addition(sequence, [&](std::span<const std::size_t> group) {
    if (group.size() == 1 || !lacks_mandatory_member(sequence, value, group)) return;
    for (const std::size_t k : group) {
      const Node& member = sequence.children[k];
      if (!is_written(value, member)) set_pointer_at(value, member.offset, nullptr);
    }
  });
}

}  // namespace biocodec::runtime

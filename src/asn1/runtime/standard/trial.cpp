// Readings that only ask whether the structure holds.

#include <algorithm>

#include "asn1/runtime/standard/reader.hpp"

namespace biocodec::runtime {
namespace {

struct TrialObserver : StrictObserver {
  static constexpr bool structure_only = true;

  std::size_t trusted(std::size_t stated, Problem /*problem*/, const Slot& source,
                      std::size_t most) {
    suspects.push_back({source.first_bit, most});
    return changed && changed->first_bit == source.first_bit ? changed->value : stated;
  }
  std::optional<Repair> repair() const { return changed; }

  std::optional<Repair> changed{};
  std::vector<Suspect> suspects{};
};

}  // namespace

Trial try_reading(const Node& node, Cursor cursor, const std::optional<Repair>& repair,
                  bool any_tag) {
  Value scratch(node);
  // No limit on items, but one on members: the scratch value takes memory too.
  const Budget budget(cursor.input.size(), cursor.input.size());
  TrialObserver observer{{.budget = budget, .takes_any_tag = any_tag}, repair};
  const std::size_t start = cursor.position;
  const int slot = node.layout.length_slot;
  if (slot != no_slot) cursor.slots[slot] = {};
  const bool holds = Reader(scratch, cursor, observer).read(node, scratch.root());
  Trial trial{holds, cursor.position, {}, std::move(observer.suspects)};
  if (slot != no_slot && cursor.slots[slot].value != nullptr) {
    trial.stated_end = start + 8 * cursor.number_in(slot);
  }
  return trial;
}

const Node& choose_alternative(const Node& choice, const Cursor& cursor,
                               const std::optional<Repair>& repair, bool any_tag) {
  const auto is_tagged = [&](const Node& alternative) { return cursor.has_tag(alternative); };
  const auto matches = std::ranges::count_if(choice.children, is_tagged);
  const Node* best =
      matches == 0 ? &choice.children.front() : &*std::ranges::find_if(choice.children, is_tagged);
  if (matches == 1 || (matches == 0 && !any_tag)) return *best;
  bool found = false;
  for (const Node& alternative : choice.children) {
    // With no tag to go by, content that has a structure of its own is the stronger evidence.
    const bool structured =
        matches == 0 && alternative.shape == Shape::sequence && best->shape != Shape::sequence;
    if ((matches != 0 && !is_tagged(alternative)) || (found && !structured)) continue;
    if (try_reading(alternative, cursor, repair, matches == 0).holds) {
      best = &alternative;
      found = true;
    }
  }
  return *best;
}

}  // namespace biocodec::runtime

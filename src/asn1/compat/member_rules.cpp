// The rules for what stands between braces: members, alternatives and enumeration values.

#include <fmt/core.h>

#include <algorithm>

#include "asn1/compat/agreement.hpp"
#include "asn1/compat/change_finder.hpp"
#include "asn1/compat/contents.hpp"
#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/per/forms.hpp"

namespace biocodec::compat {
namespace {

using runtime::Descriptor;
using runtime::Node;
using runtime::Shape;
using enum Readability;

using runtime::NamedNumber;

// Where PER puts an enumeration item or alternative: in the root or not, and at which index.
std::pair<bool, std::size_t> per_index(const Node& node, std::size_t k) {
  const auto& order = node.body->per_order;
  if (node.shape != Shape::enumerated) {
    k = static_cast<std::size_t>(std::ranges::find(order, k) - order.begin());
  }
  return {k < node.body->root_count, k < node.body->root_count ? k : k - node.body->root_count};
}

std::size_t addition_count(const Node& node) {
  return node.children.empty() ? 0
                               : node.children[node.body->per_order.back()].descriptor->addition;
}

// `pairs` are the indices of what both have. Returns what PER makes of those.
Effect compare_indices(const Node& before, const Node& after,
                       const std::vector<std::pair<std::size_t, std::size_t>>& pairs) {
  const bool shifts = std::ranges::any_of(pairs, [&](auto pair) {
    return per_index(before, pair.first) != per_index(after, pair.second);
  });
  const auto differs = [&](bool aligned) {
    return broken_if(shifts ||
                     runtime::ConstrainedNumberForm(before.body->root_count - 1, aligned) !=
                         runtime::ConstrainedNumberForm(after.body->root_count - 1, aligned));
  };
  return {.uper = differs(false), .aper = differs(true)};
}

// Whether each value that has `member` has `companion` too, which may be null.
bool comes_with(const Node& member, const Node* companion) {
  if (companion == nullptr) return false;
  const Descriptor& about = *companion->descriptor;
  return !companion->optional ||
         (about.in_group && !about.optional && about.addition == member.descriptor->addition);
}

// Once a member within [[ ]] is there, the mandatory members of that group must be.
bool may_split_a_group(const Node& writer, const Node& reader) {
  for (const Node& needed : reader.children) {
    if (!needed.descriptor->in_group || needed.descriptor->optional) continue;
    for (const Node& other : reader.children) {
      if (&other == &needed || other.descriptor->addition != needed.descriptor->addition) continue;
      const Node* sent = counterpart(reader, other, writer);
      if (sent != nullptr && !comes_with(*sent, counterpart(reader, needed, writer))) return true;
    }
  }
  return false;
}

}  // namespace

void ChangeFinder::compare_contents(const Node& before, const Node& after) {
  const auto effect_of = [](const Node& writer, const Node& reader) {
    const ContentMatch match = match_contents(writer, reader);
    if (match.reader_refuses || match.reader_decodes_bytes) return everywhere(broken);
    if (!match.is_picked_alike) return everywhere(unknown);
    return match.reader_keeps_bytes
               ? Effect{partial, partial, partial, broken, broken, broken, broken}
               : Effect{};
  };
  const std::string path = path_;
  if (effect_of(before, after).der != same || effect_of(after, before).der != same) {
    add("its set of objects changes", before, after, effect_of);
  }
  for (const auto& [was, is] : match_contents(before, after).pairs) {
    descend(*was, *is, path + "." + was->descriptor->name);
  }
}

void ChangeFinder::compare_extensibility(const Node& before, const Node& after) {
  if (before.body->extensible == after.body->extensible) return;
  add(after.body->extensible ? "it gains an extension marker" : "it loses its extension marker",
      {.uper = broken, .aper = broken});
}

// An enumeration item or alternative that only `owner` has.
void ChangeFinder::add_lone_choice(const std::string& name, const Node& owner, const Node& other,
                                   std::size_t k, bool is_new, const Effect& on_others,
                                   bool der_skips) {
  const Readability skipped = other.body->extensible && can_drop(other) ? partial : broken;
  const auto [in_root, index] = per_index(owner, k);
  const std::size_t other_count =
      (other.shape == Shape::choice ? other.children.size() : other.body->numbers.size()) -
      other.body->root_count;
  const Readability in_per = in_root || index < other_count ? broken : skipped;
  Change change{path_,
                fmt::format("{} is {}{}", name, is_new ? "added" : "removed",
                            in_root ? "" : " after the extension marker"),
                {on_others, on_others},
                places_};
  change.effects[is_new ? 1 : 0] = {der_skips ? skipped : broken,
                                    std::max(in_per, on_others.uper),
                                    std::max(in_per, on_others.aper),
                                    skipped,
                                    skipped,
                                    broken,
                                    broken};
  runtime::Pin& place = change.places[is_new ? 1 : 0];
  if (owner.shape == Shape::choice) place.path.push_back(&owner.children[k]);
  if (owner.shape != Shape::choice) place.number = owner.body->numbers[k].value;
  changes.push_back(std::move(change));
}

void ChangeFinder::add_if_reindexed(const Effect& effect, std::size_t matched, std::size_t all) {
  if (2 * matched != all || (effect.uper == same && effect.aper == same)) return;
  add("its values come in another order for PER", effect);
}

void ChangeFinder::compare_items(const Node& before, const Node& after) {
  compare_extensibility(before, after);
  const auto& old_items = before.body->numbers;
  const auto& new_items = after.body->numbers;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const NamedNumber& item : old_items) {
    const NamedNumber* other = counterpart(before, item, after);
    if (other == nullptr) continue;
    pairs.emplace_back(&item - old_items.data(), other - new_items.data());
    const bool was_allowed = permits(before, item.value);
    if (was_allowed != permits(after, other->value)) {
      Change change{
          path_, fmt::format("a constraint allows {} in one edition only", item.name), {}, places_};
      change.effects[was_allowed ? 0 : 1] = everywhere(broken);
      change.places[was_allowed ? 0 : 1].number = was_allowed ? item.value : other->value;
      changes.push_back(std::move(change));
    }
    if (other->name == item.name && other->value == item.value) continue;
    const bool is_renamed = other->name != item.name;
    add(is_renamed ? fmt::format("{} is renamed to {}", item.name, other->name)
                   : fmt::format("{} changes from {} to {}", item.name, item.value, other->value),
        is_renamed ? Effect{.xer = broken, .jer = broken}
                   : Effect{.der = broken, .layout = broken});
    changes.back().places[0].number = item.value;
    changes.back().places[1].number = other->value;
  }
  const Effect on_others = compare_indices(before, after, pairs);
  add_if_reindexed(on_others, pairs.size(), old_items.size() + new_items.size());
  for (const auto& [owner, other] : {std::pair(&before, &after), std::pair(&after, &before)}) {
    for (const NamedNumber& item : owner->body->numbers) {
      if (counterpart(*owner, item, *other) != nullptr) continue;
      add_lone_choice("the value " + item.name, *owner, *other, &item - owner->body->numbers.data(),
                      owner == &after, on_others, !other->name_of(item.value));
    }
  }
}

// A member of a SEQUENCE or SET that only `owner` has.
void ChangeFinder::add_lone_member(const Node& member, const Node& owner, const Node& other,
                                   bool is_new) {
  const Descriptor& about = *member.descriptor;
  const bool is_last_addition = about.addition > addition_count(other);
  const Readability skipped = other.body->extensible ? partial : broken;
  const auto later = owner.children.subspan(owner.index_of(member) + 1);
  const bool is_at_end =
      owner.is_set() || std::ranges::none_of(later, [&](const Node& next) {
        const Node* known = counterpart(owner, next, other);
        return known != nullptr && other.index_of(*known) < other.body->insertion_point;
      });
  const bool der_skips = is_at_end && other.body->extensible &&
                         (about.tags.empty() || runtime::could_be_added(other, about.tags[0]));
  const Readability in_per = is_last_addition ? skipped : broken;
  Effect when_absent = everywhere(
      broken_if(!member.optional || (about.in_group && !about.optional && !is_last_addition)));
  when_absent.uper = when_absent.aper = broken_if(!is_last_addition);
  when_absent.layout = broken_if(!member.optional || member.layout.tlv_tag.empty());
  Change change{path_ + "." + about.name,
                fmt::format("the {} member is {} {}", about.optional ? "optional" : "mandatory",
                            is_new ? "added" : "removed",
                            about.addition != 0 ? "after the extension marker" : "in the root"),
                {when_absent, when_absent},
                places_};
  change.effects[is_new ? 1 : 0] = {
      der_skips ? partial : broken, in_per, in_per, skipped, skipped, broken, broken};
  change.places[is_new ? 1 : 0].path.push_back(&member);
  changes.push_back(std::move(change));
}

void ChangeFinder::compare_order(const Node& before, const Node& after, Pairs pairs) {
  const auto second = [](auto pair) { return pair.second; };
  const bool text_differs = !std::ranges::is_sorted(pairs, {}, second);
  std::ranges::sort(
      pairs, {}, [&](auto pair) { return std::ranges::find(before.body->per_order, pair.first); });
  const bool per_differs = !std::ranges::is_sorted(
      pairs, {}, [&](auto pair) { return std::ranges::find(after.body->per_order, pair.second); });
  if (text_differs || per_differs || before.is_set() != after.is_set()) {
    add(before.is_set() != after.is_set() ? "it changes between SET and SEQUENCE"
                                          : "its members come in another order",
        before, after, [&](const Node& writer, const Node& reader) {
          const Readability in_order = broken_if(text_differs && !reader.is_set());
          const Readability in_per = broken_if(per_differs);
          return Effect{writer.is_set() != reader.is_set() ? broken_if(per_differs) : in_order,
                        in_per,
                        in_per,
                        in_order,
                        same,
                        same,
                        broken_if(text_differs)};
        });
  }
  const bool all_are_kept = 2 * pairs.size() == before.children.size() + after.children.size();
  for (const auto& [i, k] : pairs) {
    const Descriptor& was = *before.children[i].descriptor;
    const Descriptor& is = *after.children[k].descriptor;
    if ((was.addition == 0) == (is.addition == 0) && was.in_group == is.in_group &&
        (was.addition == is.addition || !all_are_kept || per_differs)) {
      continue;
    }
    add(is.name + " moves across the extension marker or the brackets of a group",
        before.children[i], after.children[k], [](const Node& writer, const Node& reader) {
          Effect effect = everywhere(broken_if(writer.optional && !reader.optional));
          effect.uper = effect.aper = broken;
          return effect;
        });
    changes.back().places[0].path.push_back(&before.children[i]);
    changes.back().places[1].path.push_back(&after.children[k]);
  }
}

void ChangeFinder::compare_groups(const Node& before, const Node& after) {
  if (!may_split_a_group(before, after) && !may_split_a_group(after, before)) return;
  add("its members must come together in one edition only", before, after,
      [](const Node& writer, const Node& reader) {
        return everywhere(broken_if(may_split_a_group(writer, reader)));
      });
}

void ChangeFinder::compare_members(const Node& before, const Node& after) {
  const std::string path = path_;
  compare_extensibility(before, after);
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const Node& member : before.children) {
    if (const Node* other = counterpart(before, member, after)) {
      pairs.emplace_back(before.index_of(member), after.index_of(*other));
    }
  }
  const bool is_choice = before.shape == Shape::choice;
  const Effect on_others = is_choice ? compare_indices(before, after, pairs) : Effect{};
  add_if_reindexed(on_others, pairs.size(), before.children.size() + after.children.size());
  if (!is_choice) {
    compare_order(before, after, pairs);
    compare_groups(before, after);
  }
  for (const auto& [owner, other] : {std::pair(&before, &after), std::pair(&after, &before)}) {
    for (const Node& member : owner->children) {
      if (counterpart(*owner, member, *other) != nullptr) continue;
      const auto& tags = member.descriptor->tags;
      if (!is_choice) {
        add_lone_member(member, *owner, *other, owner == &after);
        continue;
      }
      add_lone_choice("the alternative " + member.descriptor->name, *owner, *other,
                      owner->index_of(member), owner == &after, on_others,
                      !tags.empty() && runtime::could_be_added(*other, tags[0]));
    }
  }
  for (const auto& [i, k] : pairs) {
    const Node& was = before.children[i];
    const Node& is = after.children[k];
    // No encoding shows the type of a member that is never there. PER may show that it is optional.
    if (was.descriptor->optional == is.descriptor->optional && is_ruled_out(before, was) &&
        is_ruled_out(after, is)) {
      continue;
    }
    descend(was, is, path + "." + was.descriptor->name);
  }
}

}  // namespace biocodec::compat

// The rules that say, for each difference between two types, what each encoding makes of it.

#include "asn1/compat/changes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "asn1/compat/contents.hpp"
#include "asn1/compiler/intervals.hpp"
#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/per/forms.hpp"
#include "asn1/runtime/value/constraints.hpp"
#include "asn1/runtime/xer/xer.hpp"

namespace biocodec::compat {
namespace {

using compiler::IntervalSet;
using runtime::Descriptor;
using runtime::NamedNumber;
using runtime::Node;
using runtime::Shape;
using enum Readability;

constexpr Readability broken_if(bool condition) { return condition ? broken : same; }
constexpr Effect everywhere(Readability result) {
  return {result, result, result, result, result, result, result};
}

std::string tags_text(const Descriptor& type) {
  std::string text;
  for (const runtime::Tag tag : type.tags) text += runtime::tag_name(tag);
  return text.empty() ? "none" : text;
}

std::string range_text(const Descriptor& type) {
  return type.extensible_root ? runtime::intervals_text({type.root}) + ", extensible"
                              : runtime::intervals_text(type.permitted);
}

std::string presence_text(const Node& node) {
  const Descriptor& type = *node.descriptor;
  if (node.default_value == nullptr) return type.optional ? "OPTIONAL" : "mandatory";
  return "DEFAULT " + runtime::jer_line(runtime::Value(node), node, node.default_value);
}

bool same_per_numbers(const Node& one, const Node& other, bool aligned) {
  const Descriptor& a = *one.descriptor;
  const Descriptor& b = *other.descriptor;
  if (a.extensible_root != b.extensible_root || (a.extensible_root && a.root != b.root)) {
    return false;
  }
  const auto form = [&](const BigInteger& span) {
    return runtime::ConstrainedNumberForm(span.bit_width(), span.to_int64().value_or(-1), aligned);
  };
  if (one.shape == Shape::integer) {
    if (!a.root.min || a.root.min != b.root.min) return a.root.min == b.root.min;
    if (!a.root.max || !b.root.max) return a.root.max == b.root.max;
    return form(*a.root.max - *a.root.min) == form(*b.root.max - *b.root.min);
  }
  const auto first = runtime::size_bounds(one);
  const auto second = runtime::size_bounds(other);
  if (!first || !second) return first == second;
  return first->min == second->min &&
         form(first->max - first->min) == form(second->max - second->min) &&
         (!aligned || one.shape == Shape::list ||
          runtime::UnitForm(one, true).pads(first) == runtime::UnitForm(other, true).pads(second));
}

bool same_per_characters(const Node& writer, const Node& reader, bool aligned) {
  const runtime::UnitForm from(writer, aligned);
  const runtime::UnitForm to(reader, aligned);
  if (from.alphabet.empty() || to.alphabet.empty()) return from.alphabet == to.alphabet;
  return from.bits == to.bits &&
         std::ranges::all_of(writer.descriptor->alphabet, [&](runtime::CharacterRange range) {
           return from.unit_of(range.first) == to.unit_of(range.first) &&
                  from.unit_of(range.last) == to.unit_of(range.last);
         });
}

// Whether DER and octets hold the writer's characters as the reader's type would.
bool same_character_bytes(const Node& writer, const Node& reader) {
  const auto is_utf8 = [](const Node& node) {
    return node.descriptor->universal == runtime::universal::utf8_string;
  };
  return runtime::character_size(writer) == runtime::character_size(reader) &&
         (is_utf8(writer) == is_utf8(reader) || writer.descriptor->alphabet.back().last < 0x80);
}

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

// Each rule is stated once, for a writer and a reader, and applied in both directions.
class ChangeFinder {
 public:
  std::vector<Change> changes;

  void compare(const Node& before, const Node& after, const std::string& path) {
    if (places_[0].path.size() > runtime::max_nesting) {
      throw Error(ErrorCategory::usage,
                  fmt::format("{}: types that are nested over {} levels deep cannot be compared",
                              before.descriptor->origin, runtime::max_nesting));
    }
    path_ = path;
    const Descriptor& was = *before.descriptor;
    const Descriptor& is = *after.descriptor;
    const bool is_other_primitive =
        was.universal != is.universal &&
        (before.shape == Shape::identifier || before.shape == Shape::time);
    if (before.shape != after.shape || is_other_primitive ||
        before.is_selected() != after.is_selected()) {
      return add(fmt::format("its type changes from {} to {}", was.type_name, is.type_name), before,
                 after, [](auto&, auto&) { return everywhere(broken); });
    }
    compare_name_and_tags(before, after);
    compare_constraints(before, after);
    compare_rules(before, after);
    compare_layout(before, after);
    if (before.shape == Shape::enumerated) compare_items(before, after);
    if (before.shape == Shape::bits &&
        before.body->numbers.empty() != after.body->numbers.empty()) {
      add("it gains or loses its named bits, and with them zeros at the end count or do not",
          before, after, [](const Node& writer, auto&) {
            const Readability in_text = broken_if(writer.body->numbers.empty());
            return Effect{broken, broken, broken, in_text, in_text, in_text};
          });
    }
    if (before.is_constructed() && seen_
                                       .emplace(before.children.data(), after.children.data(),
                                                before.shape == Shape::choice && can_drop(before),
                                                after.shape == Shape::choice && can_drop(after))
                                       .second) {
      if (before.shape == Shape::list) return descend(before.item(), after.item(), path + "[]");
      if (before.is_selected()) return compare_contents(before, after);
      compare_members(before, after);
    }
  }

 private:
  template <class Rule>
  void add(const std::string& reason, const Node& before, const Node& after, Rule rule) {
    changes.push_back({path_, reason, {rule(before, after), rule(after, before)}, places_});
  }

  void descend(const Node& before, const Node& after, const std::string& path) {
    places_[0].path.push_back(&before);
    places_[1].path.push_back(&after);
    compare(before, after, path);
    for (runtime::Pin& place : places_) place.path.pop_back();
  }

  // Whether a reader leaves the member out when it does not know its value.
  bool can_drop(const Node& node) const {
    const auto& path = places_[std::ranges::count(places_[0].path, &node) > 0 ? 0 : 1].path;
    const bool in_choice = path.size() > 1 && path[path.size() - 2]->shape == Shape::choice;
    return !in_choice && node.optional && node.default_value == nullptr &&
           (node.descriptor->optional || !node.descriptor->in_group);
  }

  void compare_name_and_tags(const Node& before, const Node& after) {
    const Descriptor& was = *before.descriptor;
    const Descriptor& is = *after.descriptor;
    if (was.name != is.name && !runtime::is_bare_item(before)) {
      add(fmt::format("{} is renamed to {}", was.name, is.name), before, after, [&](auto&, auto&) {
        return Effect{.xer = broken, .jer = broken_if(!before.is_item && !places_[0].path.empty())};
      });
    }
    if (was.tags != is.tags) {
      add(fmt::format("its tag changes from {} to {}", tags_text(was), tags_text(is)), before,
          after, [](auto&, auto&) { return Effect{.der = broken}; });
    }
    if (before.shape == Shape::list && before.is_set() != after.is_set()) {
      add("the order of its items counts in one edition only", before, after,
          [](auto&, auto&) { return Effect{.der = broken}; });
    }
    if (presence_text(before) == presence_text(after)) return;
    add(fmt::format("it changes from {} to {}", presence_text(before), presence_text(after)),
        before, after, [](const Node& writer, const Node& reader) {
          const Descriptor& about = *writer.descriptor;
          Effect effect = everywhere(
              broken_if((about.optional && !reader.optional) || writer.default_value != nullptr ||
                        (reader.default_value != nullptr && writer.optional)));
          if (reader.default_value != nullptr) effect.der = effect.uper = effect.aper = broken;
          if (about.optional != reader.descriptor->optional &&
              (about.addition == 0 || about.in_group)) {
            effect.uper = effect.aper = effect.layout = broken;
          }
          return effect;
        });
  }

  void compare_constraints(const Node& before, const Node& after) {
    const Descriptor& was = *before.descriptor;
    const Descriptor& is = *after.descriptor;
    if (was.extensible_root != is.extensible_root || was.permitted != is.permitted ||
        !same_per_numbers(before, after, false)) {
      const bool is_number = before.shape <= Shape::enumerated;
      add(fmt::format("its {} changes from {} to {}", is_number ? "range" : "size", range_text(was),
                      range_text(is)),
          before, after, [&](const Node& writer, const Node& reader) {
            const IntervalSet domain({{is_number ? std::nullopt : std::optional(BigInteger(0))}});
            Effect effect = everywhere(
                broken_if(!IntervalSet::permitted_by(*reader.descriptor)
                               .includes(IntervalSet::permitted_by(*writer.descriptor) & domain)));
            if (!same_per_numbers(writer, reader, false)) effect.uper = broken;
            if (!same_per_numbers(writer, reader, true)) effect.aper = broken;
            if (writer.shape == Shape::bits &&
                runtime::has_fixed_size(writer) != runtime::has_fixed_size(reader)) {
              effect.jer = broken;
            }
            return effect;
          });
    }
    if (was.least_real != is.least_real || was.greatest_real != is.greatest_real) {
      add("its range changes", before, after, [](const Node& writer, const Node& reader) {
        return everywhere(
            broken_if(writer.descriptor->least_real < reader.descriptor->least_real ||
                      writer.descriptor->greatest_real > reader.descriptor->greatest_real));
      });
    }
    const bool has_same_bytes =
        before.shape != Shape::text ||
        (same_character_bytes(before, after) &&
         runtime::is_written_as_octets(before) == runtime::is_written_as_octets(after));
    if (was.alphabet == is.alphabet && was.per_alphabet == is.per_alphabet && has_same_bytes) {
      return;
    }
    add("its alphabet changes", before, after, [](const Node& writer, const Node& reader) {
      Effect effect =
          everywhere(broken_if(!IntervalSet(reader.descriptor->alphabet)
                                    .includes(IntervalSet(writer.descriptor->alphabet))));
      const bool bytes_differ = !same_character_bytes(writer, reader);
      const bool as_octets = writer.descriptor->per_alphabet.empty();
      if (bytes_differ) effect.der = effect.layout = broken;
      if (!same_per_characters(writer, reader, false) || (as_octets && bytes_differ)) {
        effect.uper = broken;
      }
      if (!same_per_characters(writer, reader, true) || (as_octets && bytes_differ)) {
        effect.aper = broken;
      }
      if (runtime::is_written_as_octets(writer) != runtime::is_written_as_octets(reader)) {
        effect.jer = broken;
      }
      return effect;
    });
  }

  void compare_rules(const Node& before, const Node& after) {
    if (before.descriptor->is_decimal != after.descriptor->is_decimal) {
      add("it gains or loses its values in base 2", before, after,
          [](auto&, auto&) { return everywhere(broken); });
    }
    if (has_no_other_rules(before, after) && has_no_other_rules(after, before)) return;
    add("its inner constraints or its set of values change", before, after,
        [](const Node& writer, const Node& reader) {
          return everywhere(broken_if(!has_no_other_rules(writer, reader)));
        });
  }

  void compare_contents(const Node& before, const Node& after) {
    const auto effect_of = [](const Node& writer, const Node& reader) {
      const ContentMatch match = match_contents(writer, reader);
      if (!match.is_picked_alike || match.reader_refuses || match.reader_decodes_bytes) {
        return everywhere(broken);
      }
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

  void compare_layout(const Node& before, const Node& after) {
    const auto facts = [](const Node& node) {
      const runtime::Layout& of = node.layout;
      return std::tuple(of.bits, of.bias, of.length_bits, of.terminated, of.minimal, of.tlv_tag,
                        of.is_length, of.is_derived, of.omission_slot != runtime::no_slot);
    };
    if (facts(before) != facts(after)) {
      add("its layout changes", before, after,
          [](auto&, auto&) { return Effect{.layout = broken}; });
    }
    if (before.layout.fixed == after.layout.fixed) return;
    add("its [FIXED] values change", before, after, [](const Node& writer, const Node& reader) {
      const auto& taken = reader.layout.fixed;
      return everywhere(
          broken_if(!taken.empty() && (writer.layout.fixed.empty() ||
                                       std::ranges::any_of(writer.layout.fixed, [&](auto& text) {
                                         return std::ranges::count(taken, text) == 0;
                                       }))));
    });
  }

  // `pairs` are the indices of what both have. Returns what PER makes of those.
  static Effect compare_indices(const Node& before, const Node& after,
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

  void compare_extensibility(const Node& before, const Node& after) {
    if (before.body->extensible == after.body->extensible) return;
    add(after.body->extensible ? "it gains an extension marker" : "it loses its extension marker",
        before, after, [](auto&, auto&) { return Effect{.uper = broken, .aper = broken}; });
  }

  // An enumeration item or alternative that only `owner` has.
  void add_lone_choice(const std::string& name, const Node& owner, const Node& other, std::size_t k,
                       bool is_new, const Effect& on_others, bool der_skips) {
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

  void add_if_reindexed(const Node& before, const Node& after, const Effect& effect,
                        std::size_t matched, std::size_t all) {
    if (2 * matched != all || effect.uper == same) return;
    add("its values come in another order for PER", before, after,
        [&](auto&, auto&) { return effect; });
  }

  void compare_items(const Node& before, const Node& after) {
    compare_extensibility(before, after);
    const auto& old_items = before.body->numbers;
    const auto& new_items = after.body->numbers;
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (const NamedNumber& item : old_items) {
      const NamedNumber* other = counterpart(before, item, after);
      if (other == nullptr) continue;
      pairs.emplace_back(&item - old_items.data(), other - new_items.data());
      if (other->name == item.name && other->value == item.value) continue;
      const bool is_renamed = other->name != item.name;
      add(is_renamed ? fmt::format("{} is renamed to {}", item.name, other->name)
                     : fmt::format("{} changes from {} to {}", item.name, item.value, other->value),
          before, after, [&](auto&, auto&) {
            return is_renamed ? Effect{.xer = broken, .jer = broken} : Effect{.der = broken};
          });
      changes.back().places[0].number = item.value;
      changes.back().places[1].number = other->value;
    }
    const Effect on_others = compare_indices(before, after, pairs);
    add_if_reindexed(before, after, on_others, pairs.size(), old_items.size() + new_items.size());
    for (const auto& [owner, other] : {std::pair(&before, &after), std::pair(&after, &before)}) {
      for (const NamedNumber& item : owner->body->numbers) {
        if (counterpart(*owner, item, *other) != nullptr) continue;
        add_lone_choice("the value " + item.name, *owner, *other,
                        &item - owner->body->numbers.data(), owner == &after, on_others,
                        !other->name_of(item.value));
      }
    }
  }

  // A member of a SEQUENCE or SET that only `owner` has.
  void add_lone_member(const Node& member, const Node& owner, const Node& other, bool is_new) {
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

  void compare_order(const Node& before, const Node& after,
                     std::vector<std::pair<std::size_t, std::size_t>> pairs) {
    const auto second = [](auto pair) { return pair.second; };
    const bool text_differs = !std::ranges::is_sorted(pairs, {}, second);
    std::ranges::sort(pairs, {}, [&](auto pair) {
      return std::ranges::find(before.body->per_order, pair.first);
    });
    const bool per_differs = !std::ranges::is_sorted(pairs, {}, [&](auto pair) {
      return std::ranges::find(after.body->per_order, pair.second);
    });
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

  void compare_members(const Node& before, const Node& after) {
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
    add_if_reindexed(before, after, on_others, pairs.size(),
                     before.children.size() + after.children.size());
    if (!is_choice) compare_order(before, after, pairs);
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
      descend(before.children[i], after.children[k],
              path + "." + before.children[i].descriptor->name);
    }
  }

  std::string path_;
  std::array<runtime::Pin, 2> places_;
  std::set<std::tuple<const Node*, const Node*, bool, bool>> seen_;
};

}  // namespace

Readability Effect::in(Encoding encoding, bool has_layout) const {
  switch (encoding) {
    case Encoding::standard: return has_layout ? layout : der;
    case Encoding::uper: return uper;
    case Encoding::aper: return aper;
    case Encoding::der: return der;
    case Encoding::jer: return jer;
    case Encoding::xml: return xml;
    default: return xer;
  }
}

const Node* counterpart(const Node& parent, const Node& member, const Node& other_parent) {
  if (member.is_item) return &other_parent.item();
  if (const Node* namesake = other_parent.child(member.name)) return namesake;
  const std::size_t index = parent.index_of(member);
  const Node* other =
      index < other_parent.children.size() ? &other_parent.children[index] : nullptr;
  const bool is_renamed = other != nullptr && parent.child(other->name) == nullptr &&
                          other->shape == member.shape &&
                          other->descriptor->tags == member.descriptor->tags;
  return is_renamed ? other : nullptr;
}

const NamedNumber* counterpart(const Node& enumeration, const NamedNumber& item,
                               const Node& other) {
  const auto& items = other.body->numbers;
  auto found = std::ranges::find(items, item.name, &NamedNumber::name);
  if (found != items.end()) return &*found;
  found = std::ranges::find(items, item.value, &NamedNumber::value);
  return found != items.end() && !enumeration.number_named(found->name) ? &*found : nullptr;
}

std::vector<Change> find_changes(const runtime::Type& before, const runtime::Type& after) {
  ChangeFinder finder;
  finder.compare(before.root(), after.root(), before.root().descriptor->name);
  if (before.has_layout() != after.has_layout()) {
    const Effect effect{.layout = broken};
    finder.changes.push_back({before.root().descriptor->name,
                              "its standard encoding is DER in one edition only",
                              {effect, effect},
                              {}});
  }
  return std::move(finder.changes);
}

}  // namespace biocodec::compat

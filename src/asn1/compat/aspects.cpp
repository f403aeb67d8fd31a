// Takes the tables apart field by field. A field that is added to them does not compile until it
// has an aspect here, and a change in that gives "could not tell" until changes.cpp has a rule.

#include "asn1/compat/aspects.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "asn1/runtime/per/forms.hpp"

namespace biocodec::compat {
namespace {

using runtime::Node;

bool same_instructions(const runtime::Descriptor& one, const runtime::Descriptor& other) {
  return std::ranges::equal(one.instructions, other.instructions, [](const auto& a, const auto& b) {
    return a.keyword == b.keyword && a.arguments == b.arguments;
  });
}

bool same_numbers(const runtime::Body& one, const runtime::Body& other) {
  return std::ranges::equal(one.numbers, other.numbers, [](const auto& a, const auto& b) {
    return a.name == b.name && a.value == b.value;
  });
}

bool may_be_padded_when_empty(const Node& node) {
  const auto bounds = node.holds_bytes() ? runtime::size_bounds(node) : std::nullopt;
  return !node.is_wide && bounds && bounds->min == 0 && bounds->max > 0;
}

}  // namespace

std::string_view words_for(Aspect aspect) {
  constexpr std::array words{"name",   "built-in type", "tags",     "presence",
                             "range",  "range",         "alphabet", "constraints",
                             "layout", "named numbers", "members",  "padding"};
  return words.at(static_cast<std::size_t>(aspect));
}

std::set<Aspect> differing_aspects(const Node& before, const Node& after) {
  // No encoding holds `type_name`, `origin`, `comment` or `owner`, and `root_intervals` is in
  // `root`. The parent compares `addition` and `in_group`.
  [[maybe_unused]] const auto& [name, type_name, origin, shape, universal, tags, body, root,
                                extensible_root, permitted, root_intervals, alphabet, per_alphabet,
                                least_real, greatest_real, optional, default_der, addition,
                                in_group, instructions, rules, is_decimal, comment] =
      *before.descriptor;
  [[maybe_unused]] const auto& [owner, members, numbers, per_order, root_count, extensible,
                                insertion_point, selection] = *before.body;
  const runtime::Descriptor& now = *after.descriptor;
  const runtime::Body& new_body = *after.body;
  std::set<Aspect> found;
  const auto note = [&](Aspect aspect, bool differs) {
    if (differs) found.insert(aspect);
  };
  note(Aspect::name, name != now.name);
  note(Aspect::builtin, universal != now.universal);
  note(Aspect::tags, tags != now.tags);
  // The same bytes are another default if the type has changed.
  note(Aspect::presence,
       optional != now.optional || !default_der.empty() || !now.default_der.empty());
  note(Aspect::range, root != now.root || extensible_root != now.extensible_root ||
                          permitted != now.permitted || before.range != after.range);
  note(Aspect::real_range, least_real != now.least_real || greatest_real != now.greatest_real);
  note(Aspect::alphabet, alphabet != now.alphabet || per_alphabet != now.per_alphabet);
  note(Aspect::rules, !rules.empty() || !now.rules.empty() || is_decimal != now.is_decimal);
  note(Aspect::layout, !same_instructions(*before.descriptor, now) ||
                           before.layout.bits != after.layout.bits ||
                           before.layout.bias != after.layout.bias);
  note(Aspect::named_numbers, !same_numbers(*before.body, new_body));
  note(Aspect::parts, !members.empty() || !new_body.members.empty() || selection ||
                          new_body.selection || before.shape == runtime::Shape::enumerated ||
                          extensible != new_body.extensible);
  note(Aspect::padding, before.tables->pads_empty_strings != after.tables->pads_empty_strings &&
                            may_be_padded_when_empty(before));
  return found;
}

}  // namespace biocodec::compat

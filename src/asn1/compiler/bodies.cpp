// Numbers enumerations, orders members for PER, and checks that their tags differ.

#include "asn1/compiler/bodies.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "asn1/compiler/values.hpp"
#include "asn1/runtime/ber/ber.hpp"

namespace biocodec::compiler {
namespace {

using runtime::Descriptor;
using runtime::Shape;
using runtime::Tag;

constexpr Tag any_tag = 0;

[[noreturn]] void refuse(const Descriptor& member, const std::string& cause) {
  throw Error(ErrorCategory::malformed,
              fmt::format("{}: {}: {}", member.origin, member.name, cause));
}

// Finds the tags that a value of a member can start with. Those of a CHOICE with no tag of its own
// are its alternatives'.
struct FirstTags {
  const runtime::Tables& tables;
  Allowance& allowance;
  const Token& start;

  std::set<Tag> of(const Descriptor& member, bool root_only) const {
    std::set<Tag> tags;
    std::vector<std::size_t> around;
    collect(member, root_only, around, tags);
    return tags;
  }

  void collect(const Descriptor& type, bool root_only, std::vector<std::size_t>& around,
               std::set<Tag>& tags) const {
    if (!type.tags.empty() || type.shape == Shape::any || tables.bodies[type.body].selection) {
      tags.insert(type.tags.empty() ? any_tag : type.tags[0]);
      return;
    }
    if (std::ranges::count(around, type.body) > 0) {
      refuse(type, "a CHOICE cannot hold itself without a tag");
    }
    const Allowance::Level level(allowance, start);
    const std::vector<Descriptor>& alternatives = tables.bodies[type.body].members;
    allowance.spend(alternatives.size() / 8, start);
    around.push_back(type.body);
    for (const Descriptor& alternative : alternatives) {
      if (!root_only || alternative.addition == 0) collect(alternative, root_only, around, tags);
    }
    around.pop_back();
  }
};

using TakenTags = std::map<Tag, const Descriptor*>;

void take_tag(TakenTags& taken, Tag tag, const Descriptor& member) {
  const auto other = tag == any_tag || taken.contains(any_tag) ? taken.begin() : taken.find(tag);
  if (other != taken.end()) {
    refuse(member,
           fmt::format("BER cannot tell it from {}, as both can have {}", other->second->name,
                       tag == any_tag ? "any tag" : "the tag " + runtime::tag_name(tag)));
  }
  taken[tag] = &member;
}

// X.680, 25.6, 27.3 and 29.3: a reader must know a member by its tag. In a SET or CHOICE all tags
// differ. In a SEQUENCE those differ that could come next, so a mandatory member ends the run.
void require_distinct_tags(const FirstTags& first_tags, const runtime::Body& body,
                           bool is_ordered) {
  TakenTags taken;
  // An earlier edition may stop before any addition, and go on with the root's second part.
  TakenTags where_additions_may_end;
  const Descriptor* previous = nullptr;
  for (const Descriptor& member : body.members) {
    const bool follows_addition = previous != nullptr && previous->addition != 0;
    if (follows_addition && member.addition == 0) taken.merge(where_additions_may_end);
    const bool may_be_first_of_addition =
        member.addition != 0 &&
        (!follows_addition || previous->addition != member.addition || !taken.empty());
    for (const Tag tag : first_tags.of(member, false)) take_tag(taken, tag, member);
    if (is_ordered && !member.optional) {
      if (may_be_first_of_addition) where_additions_may_end.merge(taken);
      taken.clear();
    }
    previous = &member;
  }
}

}  // namespace

void number_items(Scope& scope, const TypeSyntax& syntax, runtime::Body& body) {
  const auto stated = [&](const NumberSyntax& item) {
    const auto number = integer_value(scope, item.value).to_int64();
    const bool is_bit = syntax.built_in->shape == Shape::bits;
    if (!number || *number == INT64_MAX || (is_bit && (*number < 0 || *number > UINT16_MAX))) {
      fail(*item.name, "this number is out of range");
    }
    return *number;
  };
  std::set<std::int64_t> in_root;
  for (const NumberSyntax& item : syntax.numbers) {
    if (!item.is_addition && !item.value.empty()) in_root.insert(stated(item));
  }
  std::map<std::int64_t, std::string> by_number;
  std::set<std::string> names;
  std::int64_t least_in_root = 0;
  std::int64_t least_added = 0;
  for (const NumberSyntax& item : syntax.numbers) {
    // 20.3 and 20.6: the least that the root has not taken; among additions, also above the last.
    std::int64_t& least = item.is_addition ? least_added : least_in_root;
    while (in_root.contains(least)) ++least;
    const std::int64_t number = item.value.empty() ? least : stated(item);
    const auto [earlier, is_new] = by_number.emplace(number, item.name->text);
    if (!is_new || !names.insert(item.name->text).second) {
      fail(*item.name,
           fmt::format("{} has the name or number of {}", item.name->text, earlier->second));
    }
    body.numbers.push_back({item.name->text, number, item.comment});
    if (item.is_addition) {
      least_added = number + 1;
    } else {
      in_root.insert(number);
      ++body.root_count;
    }
  }
  std::ranges::sort(std::span(body.numbers).first(body.root_count), {},
                    &runtime::NamedNumber::value);
}

void order_members(runtime::Tables& tables, std::size_t index, const TypeSyntax& syntax,
                   Allowance& allowance) {
  const BuiltIn& type = *syntax.built_in;
  const FirstTags first_tags{tables, allowance, *syntax.start};
  runtime::Body& body = tables.bodies[index];
  const bool is_choice = type.shape == Shape::choice;
  const bool by_tag = is_choice || type.universal == runtime::universal::set;
  if (type.shape == Shape::list) return;
  require_distinct_tags(first_tags, body, !by_tag);
  body.root_count =
      static_cast<std::size_t>(std::ranges::count(body.members, 0U, &Descriptor::addition));
  if (is_choice && body.root_count == 0) {
    throw Error(ErrorCategory::malformed,
                body.owner + ": a CHOICE needs an alternative before its extension marker");
  }
  body.per_order.resize(body.members.size());
  std::iota(body.per_order.begin(), body.per_order.end(), 0);
  // X.691, 21.1 and 23.2: the additions of a SET keep the order of their definition.
  std::vector<std::pair<bool, Tag>> keys;
  for (const Descriptor& member : body.members) {
    const bool is_sorted = by_tag && (is_choice || member.addition == 0);
    const std::set<Tag> tags = is_sorted ? first_tags.of(member, true) : std::set<Tag>();
    keys.emplace_back(member.addition != 0, tags.empty() ? 0 : *tags.begin());
  }
  std::ranges::stable_sort(body.per_order, {}, [&](std::size_t k) { return keys[k]; });
}

}  // namespace biocodec::compiler

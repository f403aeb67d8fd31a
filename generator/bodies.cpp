#include "generator/bodies.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "generator/values.hpp"
#include "runtime/ber/ber.hpp"

namespace biocodec::generator {
namespace {

using runtime::Descriptor;
using runtime::Shape;
using runtime::Tag;

constexpr Tag any_tag = 0;

[[noreturn]] void refuse(const Descriptor& member, const std::string& cause) {
  throw Error(ErrorCategory::malformed,
              fmt::format("{}: {}: {}", member.origin, member.name, cause));
}

// The tags that a value can start with, in ascending order.
std::set<Tag> first_tags(const runtime::Tables& tables, const Descriptor& type, bool root_only,
                         std::vector<std::size_t> around = {}) {
  if (!type.tags.empty() || type.shape == Shape::any) {
    return {type.tags.empty() ? any_tag : type.tags[0]};
  }
  if (std::ranges::count(around, type.body) > 0) {
    refuse(type, "a CHOICE cannot hold itself without a tag");
  }
  around.push_back(type.body);
  std::set<Tag> tags;
  for (const Descriptor& alternative : tables.bodies[type.body].members) {
    if (!root_only || alternative.addition == 0) {
      tags.merge(first_tags(tables, alternative, root_only, around));
    }
  }
  return tags;
}

// X.680, 25.6, 27.3 and 29.3. In a SEQUENCE, a mandatory member ends the run that must differ.
void require_distinct_tags(const runtime::Tables& tables, const runtime::Body& body,
                           bool is_ordered) {
  std::map<Tag, const Descriptor*> taken;
  for (const Descriptor& member : body.members) {
    for (const Tag tag : first_tags(tables, member, false)) {
      const auto other =
          tag == any_tag || taken.contains(any_tag) ? taken.begin() : taken.find(tag);
      if (other != taken.end()) {
        refuse(member,
               fmt::format("BER cannot tell it from {}, as both can have {}", other->second->name,
                           tag == any_tag ? "any tag" : "the tag " + runtime::tag_name(tag)));
      }
      taken[tag] = &member;
    }
    // An addition can be absent only if all after it are too.
    if (is_ordered && !member.optional) taken.clear();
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
  std::int64_t least_added = 0;
  for (const NumberSyntax& item : syntax.numbers) {
    // 20.3 and 20.6: the least that the root has not taken; among additions, also above the last.
    std::int64_t number = item.is_addition ? least_added : 0;
    while (in_root.contains(number)) ++number;
    if (!item.value.empty()) number = stated(item);
    for (const runtime::NamedNumber& earlier : body.numbers) {
      if (earlier.name == item.name->text || earlier.value == number) {
        fail(*item.name,
             fmt::format("{} has the name or number of {}", item.name->text, earlier.name));
      }
    }
    body.numbers.push_back({item.name->text, number});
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

void order_members(runtime::Tables& tables, std::size_t index, const BuiltIn& type) {
  runtime::Body& body = tables.bodies[index];
  const bool is_choice = type.shape == Shape::choice;
  const bool by_tag = is_choice || type.universal == runtime::universal::set;
  if (type.shape == Shape::list) return;
  require_distinct_tags(tables, body, !by_tag);
  body.root_count =
      static_cast<std::size_t>(std::ranges::count(body.members, 0U, &Descriptor::addition));
  if (is_choice && body.root_count == 0) {
    throw Error(ErrorCategory::malformed,
                body.owner + ": a CHOICE needs an alternative before its extension marker");
  }
  body.per_order.resize(body.members.size());
  std::iota(body.per_order.begin(), body.per_order.end(), 0);
  // X.691, 21.1 and 23.2: the additions of a SET keep the order of their definition.
  std::ranges::stable_sort(body.per_order, {}, [&](std::size_t k) {
    const Descriptor& member = body.members[k];
    const bool is_sorted = by_tag && (is_choice || member.addition == 0);
    const std::set<Tag> tags = is_sorted ? first_tags(tables, member, true) : std::set<Tag>();
    return std::pair(member.addition != 0, tags.empty() ? 0 : *tags.begin());
  });
}

}  // namespace biocodec::generator

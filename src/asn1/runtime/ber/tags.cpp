// Which tags a type's values can start with, now or in a later edition.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/ber/identifier.hpp"

namespace biocodec::runtime {

std::string tag_name(Tag tag) {
  constexpr std::array classes{"UNIVERSAL ", "APPLICATION ", "", "PRIVATE "};
  return fmt::format("[{}{}]", classes[tag / application_class], tag & most_tag_number);
}

bool starts_with_tag(const Node& node, Tag tag) {
  const std::vector<Tag>& tags = node.descriptor->tags;
  if (!tags.empty()) return tags.front() == tag;
  return node.shape == Shape::any || node.is_selected() ||
         std::ranges::any_of(node.children, [&](const Node& alternative) {
           return starts_with_tag(alternative, tag);
         });
}

bool could_be_added(const Node& node, Tag tag) {
  const auto is_context = [](Tag any) { return class_of(any) == context_class; };
  if (!node.body->extensible || tag == 0 || (node.numbered_additions && !is_context(tag))) {
    return false;
  }
  // X.680, 25.6: in a SEQUENCE, a tag may come again once a mandatory member has passed. Nobody
  // does that with members that are numbered, so there it is taken for a member given twice.
  const bool is_numbered = std::ranges::all_of(node.children, [&](const Node& member) {
    return !member.descriptor->tags.empty() && is_context(member.descriptor->tags.front());
  });
  const bool may_recur = node.shape == Shape::sequence && !node.is_set() && !is_numbered;
  for (std::size_t k = may_recur ? node.body->insertion_point : node.children.size(); k-- > 0;) {
    if (may_recur && !node.children[k].optional) break;
    if (starts_with_tag(node.children[k], tag)) return false;
  }
  return true;
}

}  // namespace biocodec::runtime

// Pairs the parts of two editions, and compares a value with what was read of it.

#include "asn1/compat/agreement.hpp"

#include <algorithm>

#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/text.hpp"

namespace biocodec::compat {
namespace {

using runtime::NamedNumber;
using runtime::Node;
using runtime::Shape;
using enum Readability;

Readability agreement_of_members(const Side& sent, const Side& read) {
  Readability result = same;
  for (const Node& member : sent.node.children) {
    const Node* other = counterpart(sent.node, member, read.node);
    void* given = member_of(sent.at, member);
    void* got = other != nullptr ? member_of(read.at, *other) : nullptr;
    if (member.layout.is_derived || (given == nullptr && got == nullptr)) continue;
    if (given == nullptr) return broken;
    if (got != nullptr) {
      result = std::max(result, agreement(sent.part(member, given), read.part(*other, got)));
    } else if (other != nullptr || is_written(sent.at, member)) {
      result = std::max(result, partial);
    }
  }
  for (const Node& member : read.node.children) {
    if (counterpart(read.node, member, sent.node) == nullptr && is_written(read.at, member)) {
      return broken;
    }
  }
  return result;
}

// A reader leaves out the items whose value it does not know.
bool has_only_lost_items(const Side& sent, const Side& read) {
  if (sent.node.layout.columns || read.node.layout.columns) return false;
  const std::span<void*> given = runtime::items_at(sent.at);
  auto next = given.begin();
  return std::ranges::all_of(runtime::items_at(read.at), [&](void* got) {
    next = std::find_if(sent.node.is_set() ? given.begin() : next, given.end(), [&](void* item) {
      return agreement(sent.part(sent.node.item(), item), read.part(read.node.item(), got)) !=
             broken;
    });
    return next != given.end() && next++ != given.end();
  });
}

Readability agreement_of_items(const Side& sent, const Side& read) {
  const std::size_t given = item_count(sent.whole, sent.node, sent.at);
  const std::size_t got = item_count(read.whole, read.node, read.at);
  if (got != given) return got < given && has_only_lost_items(sent, read) ? partial : broken;
  std::optional<runtime::RowCursor> rows;
  if (read.node.layout.columns) rows.emplace(read.node.item(), read.whole.table_of(read.at));
  Readability result = same;
  for_each_item(sent.whole, sent.node, sent.at, [&](void* item, std::size_t index) {
    const auto against = [&](void* other) {
      return agreement(sent.part(sent.node.item(), item), read.part(read.node.item(), other));
    };
    Readability best = against(rows ? rows->at(index) : runtime::items_at(read.at)[index]);
    for (void* other : (sent.node.is_set() || read.node.is_set()) && best != same
                           ? runtime::items_at(read.at)
                           : std::span<void*>()) {
      best = std::min(best, against(other));
    }
    result = std::max(result, best);
  });
  return result;
}

}  // namespace

Readability agreement(const Side& sent, const Side& read) {
  if (sent.node.shape != read.node.shape) return broken;
  switch (sent.node.shape) {
    case Shape::sequence: return agreement_of_members(sent, read);
    case Shape::list: return agreement_of_items(sent, read);
    case Shape::choice: {
      const Node& given = chosen(sent.node, sent.at);
      const Node& got = chosen(read.node, read.at);
      // The alternatives of an open type are paired by their identifiers, which are members too.
      if (sent.node.is_selected() && read.node.is_selected()) {
        if (&got == &read.node.plain_bytes() && &given != &sent.node.plain_bytes()) return partial;
      } else if (counterpart(sent.node, given, read.node) != &got) {
        return broken;
      }
      return agreement(sent.part(given, member_of(sent.at, given)),
                       read.part(got, member_of(read.at, got)));
    }
    case Shape::enumerated: {
      const auto item = std::ranges::find(sent.node.body->numbers, runtime::number_at(sent.at),
                                          &runtime::NamedNumber::value);
      const runtime::NamedNumber* other = counterpart(sent.node, *item, read.node);
      return other != nullptr && other->value == runtime::number_at(read.at) ? same : broken;
    }
    case Shape::bits: return same_value(sent.node, sent.at, read.at) ? same : broken;
    default: return leaf_text(sent.node, sent.at) == leaf_text(read.node, read.at) ? same : broken;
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

}  // namespace biocodec::compat

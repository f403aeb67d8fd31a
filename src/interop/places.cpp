// Follows a path into a value, and writes at its end.

#include "interop/places.hpp"

#include <algorithm>

#include "asn1/runtime/per/forms.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/text.hpp"

namespace biocodec::interop {
namespace {

using runtime::Node;
using runtime::Shape;

std::size_t mandatory_parts(const Node& node, std::size_t depth = 0) {
  constexpr std::size_t deepest = 4;
  constexpr std::size_t guess = 100;
  std::size_t count = 1;
  for (const Node& child : node.children) {
    if (child.optional) continue;
    const std::size_t parts = depth < deepest ? mandatory_parts(child, depth + 1) : guess;
    count = node.shape == Shape::choice ? std::max(count, 1 + parts) : count + parts;
  }
  return count;
}

bool resize(const Node& node, void* at, std::size_t size, runtime::Arena& arena) {
  if (node.shape == Shape::list) {
    if (size > 0 && runtime::items_at(at).empty()) return false;
    while (runtime::items_at(at).size() < size) arena.append_pointer(at, runtime::items_at(at)[0]);
    static_cast<runtime::List*>(at)->count = static_cast<int>(size);
    return true;
  }
  std::string unit = node.shape == Shape::bits ? "1" : "A5";
  if (node.shape == Shape::text) {
    unit.clear();
    append_utf8(unit, node.permitted_bytes['1'] ? '1' : node.descriptor->alphabet.front().last);
  }
  std::string text;
  while (size-- > 0) text += unit;
  return parse_leaf(node, text, at, arena);
}

}  // namespace

void* place_at(std::span<const Node* const> path, const runtime::Value& value) {
  const Node* parent = &value.type();
  void* at = value.root();
  for (const Node* step : path) {
    if (step->is_item) {
      at = runtime::items_at(at).empty() ? nullptr : runtime::items_at(at)[0];
    } else if (parent->shape == Shape::choice && &chosen(*parent, at) != step) {
      return nullptr;
    } else {
      at = member_of(at, *step);
    }
    if (at == nullptr || at == step->default_value) return nullptr;
    parent = step;
  }
  return at;
}

bool has_place_for(const Aim& aim, const runtime::Value& value) {
  const std::span<const Node* const> path = aim.pin.path;
  if (path.empty()) return true;
  const Node& member = *path.back();
  const bool is_wanted = aim.way != Aim::Way::absent;
  if (path.size() > 2 && path[path.size() - 3]->layout.columns) {
    const void* list = place_at(path.first(path.size() - 2), value);
    if (list == nullptr || value.table_of(list).rows == 0) return false;
    return value.table_of(list).has(path[path.size() - 2]->index_of(member)) == is_wanted;
  }
  void* parent = place_at(path.first(path.size() - 1), value);
  if (parent == nullptr) return false;
  const bool is_there = place_at(path, value) != nullptr;
  // Any other aim may be at the default's own number.
  const bool is_about_presence = aim.way == Aim::Way::present || !is_wanted;
  return (is_there && (!is_about_presence || is_written(parent, member))) == is_wanted;
}

bool put(const Aim& aim, const Node& node, void* at, runtime::Arena& arena) {
  if (aim.pin.number && has_size(node)) {
    return resize(node, at, static_cast<std::size_t>(aim.pin.number->to_int64().value_or(0)),
                  arena);
  }
  if (aim.pin.number && node.shape == Shape::integer) {
    return parse_leaf(node, aim.pin.number->to_decimal(), at, arena);
  }
  if (aim.pin.number) return parse_leaf(node, aim.label, at, arena);
  std::string text = aim.text;
  if (node.shape == Shape::text) {
    const std::string old_text = leaf_text(node, at);
    text += old_text.substr(utf8_length(old_text));
  }
  return parse_leaf(node, text, at, arena);
}

std::size_t cost_of(const Aim& aim, const Node& node) {
  constexpr std::int64_t beyond_any_budget = 1 << 28;
  constexpr std::size_t units_for_a_value = 16;
  if (!aim.pin.number || !has_size(node)) return 0;
  const auto size = static_cast<std::size_t>(
      std::min(*aim.pin.number, BigInteger(beyond_any_budget)).to_int64().value_or(0));
  return node.shape == Shape::list ? size * mandatory_parts(node.item()) : size / units_for_a_value;
}

bool fits_in_per(const Aim& aim, const Node& node, bool aligned) {
  const auto has_bits_for = [&](const BigInteger& offset, const BigInteger& span) {
    const runtime::ConstrainedNumberForm form(span.bit_width(), span.to_int64().value_or(-1),
                                              aligned);
    return offset >= 0 && offset.bit_width() <= form.bits;
  };
  if (aim.way == Aim::Way::missing) return false;
  if (aim.way == Aim::Way::addition) {
    const auto count = static_cast<std::int64_t>(node.body->root_count);
    return node.body->extensible ||
           (node.shape != Shape::sequence && has_bits_for(count, count - 1));
  }
  if (aim.way == Aim::Way::wrong_text && node.shape == Shape::text) {
    const runtime::UnitForm units(node, aligned);
    std::string_view character = aim.text;
    const std::uint32_t code = take_utf8(character);
    return units.alphabet.empty() || (units.code_of(units.unit_of(code)) == code &&
                                      std::bit_width(units.unit_of(code)) <= units.bits);
  }
  const runtime::Interval& root = node.descriptor->root;
  if (!aim.pin.number || node.descriptor->extensible_root || !root.min) return true;
  if (has_size(node) && !runtime::size_bounds(node)) return true;
  const BigInteger offset = *aim.pin.number - *root.min;
  return root.max ? has_bits_for(offset, *root.max - *root.min) : offset >= 0;
}

}  // namespace biocodec::interop

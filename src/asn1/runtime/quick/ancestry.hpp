// The values that a quick codec is inside of. They bound its recursion, and hold the identifiers
// that pick the types of open types.
#pragma once

#include "asn1/runtime/quick/leaves.hpp"
#include "asn1/runtime/value/selection.hpp"

namespace biocodec::runtime {

/// Whether that child of an `Op::selected` is the one for content of an unknown type.
inline bool is_plain_bytes(const Step& selected, const Step& content) {
  return &content == &selected.children.back();
}

class Ancestry {
 public:
  Ancestry() {}  // NOLINT(modernize-use-equals-default): that would let `Ancestry{}` zero it.

  /// Returns what `action` does inside the value at `at`, or false if that would go too deep.
  template <class Action>
  [[gnu::always_inline]] bool descend(const Step& step, void* at, Action action) {
    if (depth_ == most_quick_levels) return false;
    levels_[depth_++] = {&step, at};
    const bool is_done = action();
    --depth_;
    return is_done;
  }

  /// For an `Op::selected` within these values: the child that its identifier picks. Null if the
  /// identifier is absent or not allowed, or does not come before the content.
  template <class Store>
  const Step* pick_content(const Step& selected, Store& store) const {
    const Node& node = *selected.node;
    const std::vector<std::string>& path = node.body->selection.value().path;
    if (path.empty()) return &selected.children.front();
    const std::span<const Level> around(levels_.data(), depth_);
    const std::optional<std::size_t> owner =
        find_key_owner(node, around, [](const Level& level) { return level.step->node; });
    if (!owner) return nullptr;

    const Node& way_in = *owner + 1 < depth_ ? *around[*owner + 1].step->node : node;
    Level key = around[*owner];
    for (const std::string& name : path) {
      key.step = member_before(*key.step, name, way_in);
      key.at = key.step != nullptr ? store.find(*key.step, key.at) : nullptr;
      if (key.at == nullptr) return nullptr;
    }
    const Node* picked = alternative_for_key(node, key, store);
    return picked != nullptr ? &selected.children[node.index_of(*picked)] : nullptr;
  }

  /// Calls `write_content(content, value)` for what an `Op::selected` holds, if its identifier
  /// picks that.
  template <class Store, class WriteContent>
  bool write_selected(const Step& selected, void* at, Store& store, WriteContent write_content) {
    const Step* content = pick_content(selected, store);
    const binding::Content held = store.chosen(selected, at);
    if (content == nullptr || held.number != selected.node->index_of(*content->node) ||
        (is_plain_bytes(selected, *content) && !store.keeps_plain_bytes())) {
      return false;
    }
    void* value = store.find(*content, const_cast<void*>(held.at));
    return value != nullptr &&
           descend(selected, at, [&] { return write_content(*content, value); });
  }

 private:
  struct Level {
    const Step* step;
    void* at;
  };

  // A reader has not yet filled what comes later. A group may hold `later`, so the search ends
  // there.
  static const Step* member_before(const Step& parent, std::string_view name, const Node& later) {
    if (parent.op != Op::sequence) return nullptr;
    for (const Step& member : parent.children) {
      if (member.op == Op::group || member.node == &later) break;
      if (member.node->name == name) return &member;
    }
    return nullptr;
  }

  template <class Store>
  static const Node* alternative_for_key(const Node& selected, Level key, Store& store) {
    const Shape shape = key.step->node->shape;
    if (shape == Shape::identifier) {
      const std::optional<Octets> arcs = store.string(*key.step, key.at);
      return arcs ? alternative_for(selected, arcs->bytes()) : nullptr;
    }
    if (shape != Shape::integer && shape != Shape::enumerated) return nullptr;
    const std::optional<std::int64_t> number = store.number(*key.step, key.at);
    std::array<std::uint8_t, sizeof(std::int64_t)> contents{};
    if (!number) return nullptr;
    return alternative_for(selected,
                           ByteView(contents.data(), store_shortest(contents.data(), *number)));
  }

  std::array<Level, most_quick_levels> levels_;
  std::size_t depth_ = 0;
};

}  // namespace biocodec::runtime

// What the two quick readers share: the store, the budget, and what becomes of DEFAULT members.
#pragma once

#include "asn1/runtime/budget.hpp"
#include "asn1/runtime/quick/ancestry.hpp"
#include "asn1/runtime/quick/member_tests.hpp"

namespace biocodec::runtime {

template <class Store>
struct QuickReading {
  QuickReading(Store& its_store, ByteView input, const Limits& limits)
      : store(its_store), budget(limits.samples, input.size()) {}

  /// For a member or group that the input lacks.
  [[gnu::always_inline]] bool leave_out(const Step& step, void* parent) {
    return !step.has_default || take_defaults(step, parent);
  }

  /// Of a member that was read. DER and PER leave out one that is at its default.
  [[gnu::always_inline]] bool is_rightly_present(const Step& step, void* at) {
    return !step.has_default || !store.is_default(step, at);
  }

  bool take_defaults(const Step& step, void* parent) {
    if (step.op == Op::group) {
      return std::ranges::all_of(step.children,
                                 [&](const Step& member) { return leave_out(member, parent); });
    }
    store.take_default(step, parent);
    return step.op != Op::general && budget.spend_defaults(step.node->default_extent.values - 1);
  }

  /// Calls `read_item(parent)` for each of `count` new items.
  template <class ReadItem>
  bool read_items(const Step& list, void* at, std::size_t count, ReadItem read_item) {
    if (!permits(*list.node, static_cast<std::int64_t>(count)) || !budget.spend_items(count)) {
      return false;
    }
    // All items get their room at once, before any has shown that it is there. So that counts too,
    // a member for each word.
    if (!budget.spend_members(count * store.item_size(list) / sizeof(void*))) return false;
    void* first = store.make_items(list, at, count);
    for (std::size_t k = 0, size = store.item_size(list); k < count; ++k) {
      if (!read_item(at_offset(first, k * size))) return false;
    }
    return true;
  }

  /// Calls `read_content(content, parent)` for the child that the identifier picks.
  template <class ReadContent>
  bool read_selected(const Step& selected, void* at, ReadContent read_content) {
    const Step* content = ancestry.pick_content(selected, store);
    return content != nullptr && ancestry.descend(selected, at, [&] {
      return read_content(*content, store.choose(selected, at, content - selected.children.data()));
    });
  }

  Store& store;
  Budget budget;
  Ancestry ancestry;
};

}  // namespace biocodec::runtime

// The quick codecs' way into a value in an arena. structs/struct_store.hpp has the same functions
// for C++ types.
#pragma once

#include "asn1/runtime/quick/leaves.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/rules.hpp"
#include "asn1/runtime/value/selection.hpp"

namespace biocodec::runtime {

/// `parent` is what `Step::offset` counts from, and `at` is a value itself.
class ValueStore {
 public:
  /// For reading.
  explicit ValueStore(Arena& arena) : arena_(&arena) {}
  /// For writing that value.
  ValueStore(const Value& value, Encoding target)
      : keeps_plain_bytes_(plain_bytes_suit(value, target)) {}

  static bool keeps_rules(const Step& step, void* at) { return !check_rules(*step.node, at); }

  // For reading.

  /// Makes it present, and returns where its value is.
  [[gnu::always_inline]] void* open(const Step& step, void* parent) {
    if (!step.indirect) return at_offset(parent, step.offset);
    void* at = arena_->allocate(step.node->size);
    set_pointer_at(parent, step.offset, at);
    return at;
  }
  static void take_default(const Step& step, void* parent) {
    set_pointer_at(parent, step.offset, step.node->default_value);
  }
  static void set_flag(void* at, bool flag) { flag_at(at) = flag ? 1 : 0; }
  static void set_plain_number(const Step&, void* at, std::int64_t number) {
    number_at(at) = number;
  }
  /// These two return false if the value has no room for it.
  bool set_number(const Step& step, void* at, std::int64_t number) {
    if (!step.node->is_wide) {
      number_at(at) = number;
      return true;
    }
    auto* bytes = static_cast<std::uint8_t*>(arena_->allocate(sizeof number));
    octets_at(at).point_at({bytes, store_shortest(bytes, number)});
    return true;
  }
  bool set_string(const Step&, void* at, Octets string, bool is_in_input) {
    if (!is_in_input) string.data = arena_->copy(string.bytes()).data();
    octets_at(at) = string;
    return true;
  }
  /// Gives a list that many items. Returns the parent of the first; the others follow at
  /// `item_size`.
  void* make_items(const Step& list, void* at, std::size_t count) {
    auto** items = static_cast<void**>(arena_->allocate(count * (sizeof(void*) + item_size(list))));
    for (std::size_t k = 0; k < count; ++k) {
      items[k] = at_offset(items + count, k * item_size(list));
    }
    *static_cast<List*>(at) = {items, static_cast<int>(count), static_cast<int>(count)};
    return items + count;
  }
  static std::size_t item_size(const Step& list) {
    return (list.children[0].node->size + 7) / 8 * 8;
  }
  /// Returns the parent of that alternative.
  static void* choose(const Step&, void* at, std::size_t index) {
    alternative_at(at) = static_cast<int>(index + 1);
    return at;
  }

  // For writing.

  /// Null if it is absent.
  [[gnu::always_inline]] static void* find(const Step& step, void* parent) {
    return step.indirect ? pointer_at(parent, step.offset) : at_offset(parent, step.offset);
  }
  static bool is_default(const Step& step, void* at) {
    return same_value(*step.node, at, step.node->default_value);
  }
  static bool flag(void* at) { return flag_at(at) != 0; }
  static std::int64_t plain_number(const Step&, void* at) { return number_at(at); }
  /// Absent if it needs over 64 bits.
  static std::optional<std::int64_t> number(const Step& step, void* at) {
    if (!step.node->is_wide) return number_at(at);
    const ByteView bytes = octets_at(at).bytes();
    return bytes.empty() || bytes.size() > sizeof(std::int64_t) ? std::nullopt
                                                                : std::optional(number_in(bytes));
  }
  /// Absent if it is no value of the type.
  static std::optional<Octets> string(const Step&, void* at) { return octets_at(at); }
  static binding::Content items(const Step&, void* at) {
    return {items_at(at).data(), items_at(at).size()};
  }
  /// The parent of one of those.
  static void* item(const Step&, binding::Content items, std::size_t index) {
    return static_cast<void* const*>(items.at)[index];
  }
  /// The parent of the alternative, and its index, which may be beyond the last.
  static binding::Content chosen(const Step&, void* at) {
    return {at, static_cast<std::size_t>(alternative_at(at) - 1)};
  }

  /// Whether content of an unknown type can be written as it is.
  bool keeps_plain_bytes() const { return keeps_plain_bytes_; }

 private:
  Arena* arena_ = nullptr;
  bool keeps_plain_bytes_ = false;
};

}  // namespace biocodec::runtime

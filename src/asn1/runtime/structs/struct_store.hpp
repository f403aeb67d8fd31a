// The quick codecs' way into a generated C++ type. quick/value_store.hpp says what each function
// does.
#pragma once

#include <climits>

#include "asn1/runtime/quick/leaves.hpp"
#include "asn1/runtime/structs/copy.hpp"
#include "asn1/runtime/structs/leaves.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/rules.hpp"

namespace biocodec::runtime {

class StructStore {
 public:
  // Rules are checked on values, in one place. So this part of the struct is copied into one.
  [[gnu::noinline]] static bool keeps_rules(const Step& step, void* at) {
    return !check_rules(*step.node, value_of_struct(*step.node, *step.layout, at).root());
  }

  [[gnu::always_inline]] static void* open(const Step& step, void* parent) {
    void* at = at_offset(parent, step.offset);
    if (step.indirect) {
      // A number needs no constructor.
      if (step.flag_offset == 0 || step.op > Op::boolean) return step.holder->make(at, 0);
      *static_cast<bool*>(at_offset(at, step.flag_offset)) = true;
    }
    if (step.has_default && step.clear != nullptr) step.clear(at);
    return at;
  }
  static void take_default(const Step&, void*) {}  // A new struct has its defaults.
  static void set_flag(void* at, bool flag) { *static_cast<bool*>(at) = flag; }
  [[gnu::always_inline]] static void set_plain_number(const Step& step, void* at,
                                                      std::int64_t number) {
    store_number(at, step.number_size, number);
  }
  static bool set_number(const Step& step, void* at, std::int64_t number) {
    store_any_number(*step.layout, at, number);
    return true;
  }
  [[gnu::always_inline]] static bool set_string(const Step& step, void* at, const Octets& string,
                                                bool) {
    if (step.layout->form == binding::Form::few_bytes) {
      return std::construct_at(static_cast<FewBytes*>(at), string.bytes()) != nullptr;
    }
    if (step.is_ascii) {
      // Appending is cheaper than assigning, which allows for overlap.
      static_cast<std::string*>(at)->clear();
      static_cast<std::string*>(at)->append(as_text(string.bytes()));
      return true;
    }
    return store_string(*step.node, step.layout->form, at, string);
  }
  static void* make_items(const Step& list, void* at, std::size_t count) {
    return list.layout->make(at, count);
  }
  static std::size_t item_size(const Step& list) { return list.children[0].holder->size; }
  static void* choose(const Step& step, void* at, std::size_t index) {
    return step.layout->make(at, index);
  }

  [[gnu::always_inline]] static void* find(const Step& step, void* parent) {
    void* at = at_offset(parent, step.offset);
    if (!step.indirect) return at;
    if (step.flag_offset == 0) return const_cast<void*>(step.holder->view(at).at);
    return *static_cast<bool*>(at_offset(at, step.flag_offset)) ? at : nullptr;
  }
  bool is_default(const Step& step, void* at) {
    const Node& node = *step.node;
    if (node.shape == Shape::boolean) return flag(at) == (flag_at(node.default_value) != 0);
    if (node.is_number()) return number(step, at) == number_at(node.default_value);
    if (!node.holds_bytes()) return is_default_as_value(step, at);
    std::optional<Octets> own = string(step, at);
    return own && same_value(node, &*own, node.default_value);
  }
  static bool flag(void* at) { return *static_cast<bool*>(at); }
  [[gnu::always_inline]] static std::int64_t plain_number(const Step& step, void* at) {
    return load_number(at, step.number_size, step.layout->form == binding::Form::signed_number);
  }
  static std::optional<std::int64_t> number(const Step& step, void* at) {
    return load_any_number(*step.layout, at);
  }
  [[gnu::always_inline]] std::optional<Octets> string(const Step& step, void* at) {
    const auto borrow = [](ByteView bytes) {
      return Octets{bytes.data(), static_cast<int>(bytes.size()), 0};
    };
    if (step.layout->form == binding::Form::few_bytes) {
      return borrow(*static_cast<const FewBytes*>(at));
    }
    // Any other byte is then not permitted, so the writer gives up.
    if (step.is_ascii && static_cast<const std::string*>(at)->size() <= INT_MAX) {
      return borrow(as_bytes(*static_cast<const std::string*>(at)));
    }
    return load_string(*step.node, step.layout->form, at, arena_);
  }
  static binding::Content items(const Step& step, void* at) { return step.layout->view(at); }
  static void* item(const Step& list, binding::Content items, std::size_t index) {
    return at_offset(const_cast<void*>(items.at), index * item_size(list));
  }
  static binding::Content chosen(const Step& step, void* at) { return step.layout->view(at); }
  static bool keeps_plain_bytes() { return true; }  // A struct does not know where they came from.

 private:
  // What is no value is not the default. The writer then meets it, and gives up.
  [[gnu::noinline]] static bool is_default_as_value(const Step& step, void* at) try {
    return same_value(*step.node, value_of_struct(*step.node, *step.layout, at).root(),
                      step.node->default_value);
  } catch (const Error&) {
    return false;
  }

  Arena arena_;
};

}  // namespace biocodec::runtime

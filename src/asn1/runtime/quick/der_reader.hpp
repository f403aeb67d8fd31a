// The quick reader of DER. ber/reader.cpp says what each clause of X.690 prescribes.
#pragma once

#include <climits>

#include "asn1/runtime/quick/reader_base.hpp"

namespace biocodec::runtime {

/// Each function returns false to give up.
template <class Store>
class QuickDerReader {
 public:
  QuickDerReader(Store& store, ByteView input, const Limits& limits)
      : reading_(store, input, limits), input_(input) {}

  bool read_record(const Step& root, void* at) {
    Head head;
    return input_.size() <= INT_MAX && split(input_.data(), input_.data() + input_.size(), head) &&
           head.end == input_.data() + input_.size() && starts(root, head.identifier) &&
           read(root, at, head);
  }

 private:
  using Cursor = const std::uint8_t*;

  struct Head {
    Identifier identifier = 0;  ///< 0 where no element is left.
    Cursor start = nullptr;
    Cursor content = nullptr;
    Cursor end = nullptr;
  };

  // The element at `at`, or none if that is `limit`.
  [[gnu::always_inline]] static bool split(Cursor at, Cursor limit, Head& head) {
    if (limit - at < 2) {
      head.identifier = 0;
      return at == limit;
    }
    if ((at[0] & number_bits) == high_tag_number || at[1] >= long_length_bit) {
      return split_long(at, limit, head);
    }
    if (at[0] == 0 || at[1] > limit - at - 2) return false;
    head = {at[0], at, at + 2, at + 2 + at[1]};
    return true;
  }

  [[gnu::noinline]] static bool split_long(Cursor at, Cursor limit, Head& head) {
    head = {*at, at};
    for (bool more = (*at++ & number_bits) == high_tag_number; more;
         more = (*at++ & more_digits_bit) != 0) {
      if (at == limit || at - head.start == sizeof(Identifier)) return false;
      head.identifier = head.identifier << 8 | *at;
    }
    const std::optional<TlvLength> length = read_tlv_length({at, limit});
    if (head.identifier == 0 || !length || length->indefinite ||
        length->size != der_length_size(length->value)) {
      return false;
    }
    head.content = at + length->size;
    if (length->value > static_cast<std::size_t>(limit - head.content)) return false;
    head.end = head.content + length->value;
    return true;
  }

  [[gnu::always_inline]] static bool starts(const Step& step, Identifier identifier) {
    return step.identifier != 0 ? step.identifier == identifier
                                : identifier != 0 && starts_untagged(step, identifier);
  }

  // An ANY or open type starts with any tag. One that is left to the general reader is taken to,
  // which gives up.
  [[gnu::noinline]] static bool starts_untagged(const Step& step, Identifier identifier) {
    return step.children.empty() || step.op == Op::selected ||
           std::ranges::any_of(step.children,
                               [&](const Step& child) { return starts(child, identifier); });
  }

  // From an explicit tag to the one element inside it.
  static bool enter(Head& head) {
    const Cursor end = head.end;
    return split(head.content, end, head) && head.identifier != 0 && head.end == end;
  }

  [[gnu::always_inline]] bool read(const Step& step, void* parent, const Head& head) {
    void* at = reading_.store.open(step, parent);
    const bool is_done = step.inner_identifiers.empty() ? read_content(step, at, head)
                                                        : read_within_tags(step, at, head);
    return is_done && reading_.is_rightly_present(step, at);
  }

  [[gnu::noinline]] bool read_within_tags(const Step& step, void* at, Head head) {
    for (const Identifier identifier : step.inner_identifiers) {
      if (!enter(head) || head.identifier != identifier) return false;
    }
    return read_content(step, at, head);
  }

  [[gnu::always_inline]] bool read_content(const Step& step, void* at, const Head& head) {
    const ByteView content(head.content, head.end);
    if (step.op == Op::plain_number || step.op == Op::number) {
      if (content.empty() || content.size() > sizeof(std::int64_t)) return false;
      // One load and a shift that spreads the sign, where a loop's end could not be predicted.
      const bool has_word = input_.data() + input_.size() - head.content >= 8;
      const std::int64_t number = has_word
                                      ? static_cast<std::int64_t>(load_big_endian(head.content)) >>
                                            (64 - 8 * content.size())
                                      : number_in(content);
      if (content.size() != der_integer_size(number)) return false;
      if (step.op == Op::number || offset_from(step.min, number) > step.span) {
        return set_number(step, at, number);
      }
      reading_.store.set_plain_number(step, at, number);
      return true;
    }
    if (step.op == Op::boolean) {
      if (content.size() != 1 || (content[0] != 0 && content[0] != 0xFF)) return false;
      reading_.store.set_flag(at, content[0] != 0);
      return true;
    }
    if (step.op == Op::string && step.node->shape != Shape::any) {
      return read_string(step, at, content);
    }
    if (step.op == Op::sequence) {
      return reading_.ancestry.descend(
          step, at, [&] { return read_sequence(step, at, head.content, head.end); });
    }
    return read_rarer(step, at, head);
  }

  [[gnu::noinline]] bool set_number(const Step& step, void* at, std::int64_t number) {
    return is_sound_number(*step.node, number) && reading_.store.set_number(step, at, number);
  }

  [[gnu::noinline]] bool read_rarer(const Step& step, void* at, Head head) {
    if (step.op == Op::ruled) {
      return read_content_apart(step.children[0], at, head) &&
             keeps_rules(step, at, reading_.store);
    }
    if (step.op == Op::selected && step.node->is_containing()) {
      return read_contained(step, at, head);
    }
    // The last tag of a CHOICE, ANY or open type is explicit too.
    const bool is_wrapped =
        step.identifier != 0 &&
        (step.op == Op::choice || step.op == Op::string || step.op == Op::selected);
    if (is_wrapped && !enter(head)) return false;
    switch (step.op) {
      case Op::null: return head.content == head.end;
      case Op::string: return read_string(step, at, {head.start, head.end});  // An ANY.
      case Op::list:
        return reading_.ancestry.descend(
            step, at, [&] { return read_list(step, at, head.content, head.end); });
      case Op::choice:
        return reading_.ancestry.descend(step, at, [&] { return read_choice(step, at, head); });
      case Op::selected: return read_open_type(step, at, head);
      default: return false;
    }
  }

  // `read_content` for the rare callers, so that it is not inlined into each.
  [[gnu::noinline]] bool read_content_apart(const Step& step, void* at, const Head& head) {
    return read_content(step, at, head);
  }

  [[gnu::noinline]] bool read_if_it_starts(const Step& step, void* parent, const Head& head) {
    return starts(step, head.identifier) && read(step, parent, head);
  }

  [[gnu::noinline]] bool read_open_type(const Step& step, void* at, const Head& head) {
    return reading_.read_selected(step, at, [&](const Step& content, void* parent) {
      return read_if_it_starts(content, parent, head);
    });
  }

  [[gnu::noinline]] bool read_contained(const Step& step, void* at, Head string) {
    return reading_.read_selected(step, at, [&](const Step& content, void* parent) {
      if (is_plain_bytes(step, content)) {
        return read_content_apart(content, reading_.store.open(content, parent), string);
      }
      // In a BIT STRING the count of unused bits comes first, and is 0.
      if (step.node->contains_in_bits() &&
          (string.content == string.end || *string.content++ != 0)) {
        return false;
      }
      return enter(string) && read_if_it_starts(content, parent, string);
    });
  }

  [[gnu::noinline]] bool read_string(const Step& step, void* at, ByteView content) {
    const Node& node = *step.node;
    Octets string{content.data(), static_cast<int>(content.size()), 0};
    if (node.shape == Shape::bits) {
      if (content.empty() || content[0] > (content.size() == 1 ? 0 : 7)) return false;
      string = {content.data() + 1, string.size - 1, content[0]};
      const bool has_stray_bits = (content.back() & ((1U << content[0]) - 1)) != 0;
      if (has_stray_bits ||
          (has_named_bits(node) && significant_bits(node, string) != string.bit_count())) {
        return false;
      }
    }
    return is_sound_string(step, string) && reading_.store.set_string(step, at, string, true);
  }

  bool read_list(const Step& step, void* at, Cursor first, Cursor end) {
    const Step& item = step.children[0];
    const bool is_sorted = step.node->is_set();
    std::size_t count = 0;
    Head head{.start = first, .end = first};
    for (; head.end != end; ++count) {
      const ByteView previous(head.start, head.end);
      if (!split(head.end, end, head) || !starts(item, head.identifier) ||
          (is_sorted &&
           std::ranges::lexicographical_compare(ByteView(head.start, head.end), previous))) {
        return false;
      }
    }
    head.end = first;
    return reading_.read_items(step, at, count, [&](void* parent) {
      return split(head.end, end, head) && read(item, parent, head);
    });
  }

  bool read_choice(const Step& step, void* at, const Head& head) {
    for (std::size_t k = 0; k < step.children.size(); ++k) {
      if (starts(step.children[k], head.identifier)) {
        return read(step.children[k], reading_.store.choose(step, at, k), head);
      }
    }
    return false;
  }

  // `next` is the element that comes next, before and after.
  [[gnu::always_inline]] bool read_members(const Step& step, void* at, Head& next, Cursor end) {
    for (const Step& member : step.children) {
      if (!starts(member, next.identifier)) {
        if (!member.optional || !reading_.leave_out(member, at)) return false;
      } else if (member.op == Op::group ? !read_group(member, at, next, end)
                                        : !(read(member, at, next) && split(next.end, end, next))) {
        return false;
      }
    }
    return true;
  }

  [[gnu::noinline]] bool read_group(const Step& group, void* at, Head& next, Cursor end) {
    return read_members(group, at, next, end);
  }

  [[gnu::noinline]] bool read_sequence(const Step& step, void* at, Cursor first, Cursor end) {
    Head next;
    return reading_.budget.spend_members(step.node->children.size()) && split(first, end, next) &&
           read_members(step, at, next, end) && next.identifier == 0;
  }

  QuickReading<Store> reading_;
  ByteView input_;
};

}  // namespace biocodec::runtime

// The quick reader of UPER. per/reader.cpp says what each clause of X.691 prescribes.
#pragma once

#include "asn1/runtime/quick/reader_base.hpp"
#include "asn1/runtime/quick/scratch.hpp"

namespace biocodec::runtime {

/// Each function returns false to give up.
template <class Store>
class QuickUperReader {
 public:
  QuickUperReader(Store& store, ByteView input, const Limits& limits)
      : reading_(store, input, limits), end_(8 * input.size()) {
    // In a copy with zeros after it, every take is one load.
    std::uint8_t* copy = input_.reserve(input.size());
    std::fill_n(std::ranges::copy(input, copy).out, sizeof(std::uint64_t), 0);
  }

  bool read_record(const Step& root, void* at) { return read(root, at) && finish_window(0); }

 private:
  /// Up to `most_bits_at_once`. Two shifts to the right, as one of 64 is not defined.
  [[gnu::always_inline]] bool take(std::size_t bits, std::uint64_t& number) {
    number = load_big_endian(input_.data() + position_ / 8) << position_ % 8 >> 1 >> (63 - bits);
    position_ += bits;
    return position_ <= end_;
  }

  bool take_length(std::uint64_t& length) {
    if (!take(8, length) || length >= fragment_mark) return false;
    if (length <= most_in_one_length_byte) return true;
    const std::uint64_t high = length - two_byte_length_mark;
    if (!take(8, length)) return false;
    length |= high << 8;
    return length > most_in_one_length_byte;
  }

  [[gnu::always_inline]] bool take_size(const Step& step, std::uint64_t& size) {
    if (!take(step.bits, size) || size > step.span) return false;
    size += step.min;
    return !step.is_counted ||
           (take_length(size) && step.node->per_range.admits(static_cast<std::int64_t>(size)));
  }

  // In the root, or else among the first 64 additions.
  bool take_index(const Step& step, std::size_t count, std::uint64_t& index) {
    const std::size_t start = position_;
    if (take(step.bits, index) && index <= step.span) return true;
    position_ = start;
    if (!step.extensible || !take(2 + normally_small_bits, index) ||
        index >> normally_small_bits != 0b10) {
      return false;
    }
    index = step.span + 1 + index % normally_small_limit;
    return index < count;
  }

  bool finish_window(std::size_t start) {
    const std::size_t padding = position_ == start ? 8 : (start - position_) % 8;
    std::uint64_t bits = 0;
    return position_ + padding == end_ && take(padding, bits) && bits == 0;
  }

  template <class Read>
  bool in_open_type(Read read_content) {
    std::uint64_t length = 0;
    if (!take_length(length) || 8 * length > end_ - position_) return false;
    const std::size_t start = position_;
    const std::size_t outer_end = std::exchange(end_, start + 8 * length);
    const bool is_done = read_content() && finish_window(start);
    end_ = outer_end;
    return is_done;
  }

  [[gnu::always_inline]] bool read(const Step& step, void* parent) {
    void* at = reading_.store.open(step, parent);
    const std::size_t start = position_;
    std::uint64_t number = 0;
    if (step.op == Op::plain_number && take(step.bits, number) && number <= step.span) {
      reading_.store.set_plain_number(step, at, static_cast<std::int64_t>(step.min + number));
    } else if (step.op == Op::boolean) {
      if (!take(1, number)) return false;
      reading_.store.set_flag(at, number != 0);
    } else {
      position_ = start;
      if (!read_other(step, at) || (position_ == start && !reading_.budget.spend_bitless(1))) {
        return false;
      }
    }
    return reading_.is_rightly_present(step, at);
  }

  [[gnu::always_inline]] bool read_other(const Step& step, void* at) {
    if (step.op == Op::sequence) {
      return reading_.ancestry.descend(step, at, [&] { return read_sequence(step, at); });
    }
    return step.op == Op::string ? read_string(step, at) : read_rarer(step, at);
  }

  [[gnu::noinline]] bool read_rarer(const Step& step, void* at) {
    switch (step.op) {
      case Op::null: return true;
      case Op::plain_number:
      case Op::number: return read_number(step, at);
      case Op::list:
        return reading_.ancestry.descend(step, at, [&] { return read_list(step, at); });
      case Op::choice:
        return reading_.ancestry.descend(step, at, [&] { return read_choice(step, at); });
      case Op::selected: return read_selected(step, at);
      case Op::ruled:
        return read_apart(step.children[0], at) && keeps_rules(step, at, reading_.store);
      default: return false;
    }
  }

  // `read` for the rare callers, so that it is not inlined into each.
  [[gnu::noinline]] bool read_apart(const Step& step, void* parent) { return read(step, parent); }

  [[gnu::noinline]] bool read_selected(const Step& step, void* at) {
    return reading_.read_selected(step, at, [&](const Step& content, void* parent) {
      const auto read_it = [&] { return read_apart(content, parent); };
      return is_plain_bytes(step, content) ? read_it() : in_open_type(read_it);
    });
  }

  std::optional<std::int64_t> take_integer(const Node& node, bool is_extended) {
    std::uint64_t number = 0;
    if (!is_extended && has_word_range(node)) {
      const std::size_t bits = std::bit_width(span_of(node.per_range));
      if (bits > most_bits_at_once || !take(bits, number) || number > span_of(node.per_range)) {
        return std::nullopt;
      }
      return static_cast<std::int64_t>(node.per_range.min + number);
    }
    std::uint64_t size = 0;
    if (!take(8, size) || size == 0 || 8 * size > most_bits_at_once || !take(8 * size, number)) {
      return std::nullopt;
    }
    std::int64_t value = 0;
    if (is_extended || !node.descriptor->root.min) {
      // The shifts spread the sign bit.
      value = static_cast<std::int64_t>(number << (64 - 8 * size)) >> (64 - 8 * size);
      return der_integer_size(value) == size ? std::optional(value) : std::nullopt;
    }
    const bool is_taken = node.per_range.min != Range{}.min && minimal_size(number) == size &&
                          !__builtin_add_overflow(node.per_range.min, number, &value);
    return is_taken ? std::optional(value) : std::nullopt;
  }

  [[gnu::noinline]] bool read_number(const Step& step, void* at) {
    const Node& node = *step.node;
    std::uint64_t bits = 0;
    std::optional<std::int64_t> number;
    if (node.shape == Shape::enumerated) {
      if (take_index(step, node.body->numbers.size(), bits)) {
        number = node.body->numbers[bits].value;
      }
    } else if (take(step.extensible ? 1 : 0, bits)) {
      number = take_integer(node, bits != 0);
      if (number && node.per_range.admits(*number) == (bits != 0)) return false;
    }
    return number && permits(node, *number) && reading_.store.set_number(step, at, *number);
  }

  // Seven bytes at a time. Each store also writes the zeros after them.
  void take_bits_into(std::size_t bits, std::uint8_t* out) {
    constexpr std::size_t at_once = 56;
    if (bits >= least_bits_in_bulk) {
      const std::span whole(out, bits / 8);
      const std::uint8_t* in = input_.data() + position_ / 8;
      if (position_ % 8 == 0) {
        std::copy_n(in, whole.size(), out);
      } else {
        shift_bytes(in, position_ % 8, whole);
      }
      position_ += 8 * whole.size();
      out += whole.size();
      bits %= 8;
    }
    for (std::uint64_t word = 0; bits > 0; out += at_once / 8) {
      const std::size_t some = std::min(bits, at_once);
      take(some, word);
      store_big_endian(out, word << (64 - some));
      bits -= some;
    }
  }

  // Eight at a time, as none has over seven bits.
  bool take_characters(const UnitForm& units, std::span<std::uint8_t> out) {
    const std::size_t bits = units.bits;
    std::uint64_t word = 0;
    for (; !units.by_index && out.size() >= 8; out = out.subspan(8)) {
      take(8 * bits, word);
      for (std::size_t k = 8; k-- > 0; word >>= bits) {
        out[k] = static_cast<std::uint8_t>(word & ((1U << bits) - 1));
      }
    }
    if (!units.by_index) {
      take(out.size() * bits, word);
      for (std::size_t k = out.size(); k-- > 0; word >>= bits) {
        out[k] = static_cast<std::uint8_t>(word & ((1U << bits) - 1));
      }
      return true;
    }
    for (std::uint8_t& character : out) {
      take(bits, word);
      const std::optional<std::uint32_t> code = units.code_of(static_cast<std::uint32_t>(word));
      if (!code) return false;
      character = static_cast<std::uint8_t>(*code);
    }
    return true;
  }

  [[gnu::noinline]] bool read_string(const Step& step, void* at) {
    const UnitForm& units = *step.units;
    std::uint64_t size = 0;
    if (!take_size(step, size) || size * units.bits > end_ - position_) return false;
    const std::size_t bits = units.alphabet.empty() ? size * units.bits : 8 * size;
    std::uint8_t* out = string_.reserve((bits + 7) / 8);
    if (units.alphabet.empty()) take_bits_into(bits, out);
    if (!units.alphabet.empty() && !take_characters(units, {out, size})) return false;
    const Octets string{out, static_cast<int>((bits + 7) / 8), static_cast<int>(-bits % 8)};
    const Node& node = *step.node;
    return is_sound_string(step, string) &&
           (!has_named_bits(node) || padded_bits(node, string) == bits) &&
           reading_.store.set_string(step, at, string, false);
  }

  bool read_list(const Step& step, void* at) {
    std::uint64_t count = 0;
    // Items that take no bits are left to the general reader, so the input bounds what is allocated
    // here.
    return take_size(step, count) && count <= end_ - position_ &&
           reading_.read_items(step, at, count,
                               [&](void* item) { return read(step.children[0], item); });
  }

  bool read_choice(const Step& step, void* at) {
    std::uint64_t index = 0;
    if (!take_index(step, step.children.size(), index)) return false;
    const std::size_t position = step.node->body->per_order[index];
    void* parent = reading_.store.choose(step, at, position);
    if (index <= step.span) return read(step.children[position], parent);
    return in_open_type([&] { return read(step.children[position], parent); });
  }

  // `map` has a bit for each optional member, the first in its top bit.
  [[gnu::always_inline]] bool read_members(const Step& step, void* at, std::uint64_t map) {
    for (const Step& member : step.children.first(step.root_count)) {
      const bool is_absent = member.optional && std::exchange(map, map << 1) >> 63 == 0;
      if (is_absent ? !reading_.leave_out(member, at) : !read(member, at)) return false;
    }
    return true;
  }

  static std::uint64_t at_top(std::uint64_t bits, std::size_t count) {
    return bits << 1 << (63 - count);
  }

  [[gnu::noinline]] bool read_sequence(const Step& step, void* at) {
    std::uint64_t bits = 0;
    if (!reading_.budget.spend_members(step.node->children.size()) ||
        !take(step.bits + step.optional_count, bits) ||
        !read_members(step, at, at_top(bits, step.optional_count))) {
      return false;
    }
    const bool is_extended = bits >> step.optional_count != 0;
    return (!is_extended && !step.has_added_defaults) || read_additions(step, at, is_extended);
  }

  bool read_group(const Step& group, void* at) {
    std::uint64_t map = 0;
    return take(group.optional_count, map) &&
           (map != 0 || group.optional_count < group.root_count) &&
           read_members(group, at, at_top(map, group.optional_count));
  }

  [[gnu::noinline]] bool read_additions(const Step& step, void* at, bool is_extended) {
    std::uint64_t last = 0;
    std::uint64_t map = 0;
    if (is_extended && !(take(1 + normally_small_bits, last) && last < most_bits_at_once &&
                         take(last + 1, map) && map != 0)) {
      return false;
    }
    map = at_top(map, last + 1);
    for (const Step& addition : step.children.subspan(step.root_count)) {
      const auto read_it = [&] {
        return addition.op == Op::group ? read_group(addition, at) : read(addition, at);
      };
      const bool is_absent = std::exchange(map, map << 1) >> 63 == 0;
      if (is_absent ? !reading_.leave_out(addition, at) : !in_open_type(read_it)) return false;
    }
    return map == 0;  // Any other is of a later edition, and calls for a warning.
  }

  QuickReading<Store> reading_;
  std::size_t position_ = 0;
  std::size_t end_;
  Scratch input_;
  Scratch string_;
};

}  // namespace biocodec::runtime

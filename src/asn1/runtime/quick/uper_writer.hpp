// The quick writer of UPER, which checks constraints as it goes. per/writer.cpp says what each
// clause of X.691 prescribes.
#pragma once

#include "asn1/runtime/quick/ancestry.hpp"
#include "asn1/runtime/quick/member_tests.hpp"
#include "asn1/runtime/quick/scratch.hpp"

namespace biocodec::runtime {

/// Each function returns false to give up.
template <class Store>
class QuickUperWriter {
 public:
  QuickUperWriter(Store& store, Ancestry& ancestry) : store_(store), ancestry_(ancestry) {}

  std::optional<Bytes> write_record(const Step& root, void* at) {
    if (!write(root, store_.find(root, at))) return std::nullopt;
    const ByteView bytes = finish();
    return Bytes(bytes.begin(), bytes.end());
  }

 private:
  using Places = std::array<void*, most_bits_at_once>;

  /// Fewer than `most_bits_at_once`. It works as BitWriter::put does.
  [[gnu::always_inline]] void put(std::uint64_t number, std::size_t bits) {
    const std::size_t byte = position_ / 8;
    const std::size_t waiting = position_ % 8 + bits;
    const std::uint64_t pending = pending_ << bits | number;
    pending_ = pending;
    position_ += bits;
    store_big_endian(out_.reserve(byte) + byte, pending << 1 << (63 - waiting));
  }

  ByteView finish() {
    put(0, position_ == 0 ? 8 : -position_ % 8);
    return {out_.data(), position_ / 8};
  }

  /// Zeros follow where `bytes` ends.
  void put_bits(ByteView bytes, std::size_t bits) {
    constexpr std::size_t at_once = 48;
    if (bits >= least_bits_in_bulk && bits == 8 * bytes.size()) {
      // As BitWriter::put_bytes. The last `put` stores the bits that fill no byte.
      put(bytes[0], 8);
      const std::span rest(out_.reserve(position_ / 8 + bytes.size()) + position_ / 8,
                           bytes.size() - 1);
      if (position_ % 8 == 0) {
        std::ranges::copy(bytes.subspan(1), rest.data());
      } else {
        shift_bytes(bytes.data(), 8 - position_ % 8, rest);
      }
      position_ += 8 * rest.size();
      pending_ = bytes.back();
      return put(0, 0);
    }
    for (std::size_t first = 0; bits > 0; first += at_once / 8) {
      const std::size_t some = std::min(bits, at_once);
      std::uint64_t word = 0;
      if (first + sizeof word <= bytes.size()) {
        word = load_big_endian(&bytes[first]);
      } else {
        for (std::size_t k = first; k < bytes.size(); ++k) {
          word |= std::uint64_t{bytes[k]} << (56 - 8 * (k - first));
        }
      }
      put(word >> (64 - some), some);
      bits -= some;
    }
  }

  // Eight at a time, as none has over seven bits.
  void put_characters(const UnitForm& units, ByteView text) {
    const unsigned bits = units.bits;
    for (std::size_t count = 0; !units.by_index && !text.empty(); text = text.subspan(count)) {
      count = std::min<std::size_t>(text.size(), 8);
      std::uint64_t word = 0;
      for (const std::uint8_t code : text.first(count)) word = word << bits | code;
      put(word, count * bits);
    }
    for (const std::uint8_t code : text) put(units.unit_of(code), bits);
  }

  bool put_length(std::size_t length) {
    if (length >= fragment_unit) return false;
    const bool is_short = length <= most_in_one_length_byte;
    put(is_short ? length : two_byte_length_mark << 8 | length, is_short ? 8 : 16);
    return true;
  }

  [[gnu::always_inline]] bool put_size(const Step& step, std::size_t size) {
    if (!step.node->per_range.admits(static_cast<std::int64_t>(size))) return false;
    put(step.is_counted ? 0 : size - step.min, step.bits);
    return !step.is_counted || put_length(size);
  }

  // In the root, or else among the first 64 additions.
  bool put_index(const Step& step, std::size_t index) {
    if (index <= step.span) {
      put(index, step.bits);
      return true;
    }
    const std::size_t added = index - step.span - 1;
    if (added >= normally_small_limit) return false;
    put(0b10 << normally_small_bits | added, 2 + normally_small_bits);
    return true;
  }

  template <class Write>
  [[gnu::noinline]] bool put_open_type(Write write_content) {
    QuickUperWriter inner(store_, ancestry_);
    if (!write_content(inner)) return false;
    const ByteView content = inner.finish();
    if (!put_length(content.size())) return false;
    put_bits(content, 8 * content.size());
    return true;
  }

  [[gnu::always_inline]] bool write(const Step& step, void* at) {
    if (at == nullptr) return false;
    if (step.op == Op::plain_number) {
      const std::uint64_t offset = offset_from(step.min, store_.plain_number(step, at));
      if (offset > step.span) return write_number(step, at);
      put(offset, step.bits);
      return true;
    }
    if (step.op == Op::boolean) {
      put(store_.flag(at) ? 1 : 0, 1);
      return true;
    }
    if (step.op == Op::sequence) {
      return ancestry_.descend(step, at, [&] { return write_sequence(step, at); });
    }
    return step.op == Op::string ? write_string(step, at) : write_rarer(step, at);
  }

  [[gnu::noinline]] bool write_rarer(const Step& step, void* at) {
    switch (step.op) {
      case Op::null: return true;
      case Op::number: return write_number(step, at);
      case Op::list: return ancestry_.descend(step, at, [&] { return write_list(step, at); });
      case Op::choice: return ancestry_.descend(step, at, [&] { return write_choice(step, at); });
      case Op::selected: return write_selected(step, at);
      case Op::ruled: return write_apart(step.children[0], at) && keeps_rules(step, at, store_);
      default: return false;
    }
  }

  // `write` for the rare callers, so that it is not inlined into each.
  [[gnu::noinline]] bool write_apart(const Step& step, void* at) { return write(step, at); }

  [[gnu::noinline]] bool write_selected(const Step& step, void* at) {
    return ancestry_.write_selected(step, at, store_, [&](const Step& content, void* value) {
      const auto write_it = [&](QuickUperWriter& writer) {
        return writer.write_apart(content, value);
      };
      return is_plain_bytes(step, content) ? write_it(*this) : put_open_type(write_it);
    });
  }

  [[gnu::noinline]] bool write_number(const Step& step, void* at) {
    const Node& node = *step.node;
    const std::optional<std::int64_t> number = store_.number(step, at);
    if (!number || !permits(node, *number)) return false;
    if (node.shape == Shape::enumerated) {
      const std::vector<NamedNumber>& items = node.body->numbers;
      const auto item = std::ranges::find(items, *number, &NamedNumber::value);
      return item != items.end() && put_index(step, item - items.begin());
    }
    const bool is_in_root = node.per_range.admits(*number);
    if (step.extensible) put(is_in_root ? 0 : 1, 1);
    const bool is_offset = is_in_root && node.descriptor->root.min;
    const std::uint64_t digits = is_offset ? offset_from(node.per_range.min, *number) : *number;
    const bool is_counted = !is_in_root || !has_word_range(node);
    std::size_t bits = std::bit_width(span_of(node.per_range));
    if (is_counted) bits = 8 * (is_offset ? minimal_size(digits) : der_integer_size(*number));
    if (bits >= most_bits_at_once || (!is_in_root && !step.extensible)) return false;
    if (is_counted) put(bits / 8, 8);
    put(digits & ((std::uint64_t{1} << bits) - 1), bits);
    return true;
  }

  [[gnu::noinline]] bool write_string(const Step& step, void* at) {
    const Node& node = *step.node;
    const std::optional<Octets> string = store_.string(step, at);
    if (!string || !is_sound_string(step, *string)) return false;
    const UnitForm& units = *step.units;
    std::size_t size = node.shape == Shape::bits ? string->bit_count() : string->size;
    if (has_named_bits(node)) size = padded_bits(node, *string);
    if (!put_size(step, size)) return false;
    if (units.alphabet.empty()) {
      put_bits(string->bytes(), size * units.bits);
    } else {
      put_characters(units, string->bytes());
    }
    return true;
  }

  bool write_list(const Step& step, void* at) {
    const binding::Content items = store_.items(step, at);
    if (!permits(*step.node, static_cast<std::int64_t>(items.number)) ||
        !put_size(step, items.number)) {
      return false;
    }
    const Step& item = step.children[0];
    for (std::size_t k = 0; k < items.number; ++k) {
      if (!write(item, store_.find(item, store_.item(step, items, k)))) return false;
    }
    return true;
  }

  bool write_choice(const Step& step, void* at) {
    const auto [parent, position] = store_.chosen(step, at);
    if (position >= step.children.size()) return false;
    const Step& alternative = step.children[position];
    void* value = store_.find(alternative, const_cast<void*>(parent));
    if (!put_index(step, alternative.per_index)) return false;
    if (alternative.per_index <= step.span) return write(alternative, value);
    return put_open_type([&](QuickUperWriter& inner) { return inner.write(alternative, value); });
  }

  // Null for a member that is absent or at its default, and for a group of such.
  [[gnu::always_inline]] void* find_written(const Step& step, void* parent) {
    if (step.op == Op::group) return has_written_member(step, parent) ? parent : nullptr;
    void* at = store_.find(step, parent);
    return at != nullptr && step.has_default && store_.is_default(step, at) ? nullptr : at;
  }

  [[gnu::noinline]] bool has_written_member(const Step& group, void* parent) {
    return std::ranges::any_of(group.children, [&](const Step& member) {
      return find_written(member, parent) != nullptr;
    });
  }

  // Returns a bit for each optional one, the last lowest, and notes where those lie that are
  // written.
  [[gnu::always_inline]] std::uint64_t find_all(std::span<const Step> members, void* parent,
                                                Places& places) {
    std::uint64_t map = 0;
    void** place = places.data();
    for (const Step& member : members) {
      if (!member.optional) continue;
      *place = find_written(member, parent);
      map = map << 1 | (*place++ != nullptr ? 1 : 0);
    }
    return map;
  }

  [[gnu::always_inline]] bool write_members(const Step& step, void* at) {
    const std::span<const Step> members = step.children.first(step.root_count);
    Places places;
    if (step.optional_count != 0) put(find_all(members, at, places), step.optional_count);
    void** place = places.data();
    for (const Step& member : members) {
      void* value = member.optional ? *place++ : store_.find(member, at);
      if ((value != nullptr || !member.optional) && !write(member, value)) return false;
    }
    return true;
  }

  [[gnu::noinline]] bool write_sequence(const Step& step, void* at) {
    if (step.children.size() > step.root_count) return write_with_additions(step, at);
    if (step.extensible) put(0, 1);
    return write_members(step, at);
  }

  [[gnu::noinline]] bool write_with_additions(const Step& step, void* at) {
    const std::span<const Step> additions = step.children.subspan(step.root_count);
    Places places;
    const std::uint64_t map = find_all(additions, at, places);
    put(map != 0 ? 1 : 0, 1);
    if (!write_members(step, at)) return false;
    if (map == 0) return true;
    put(additions.size() - 1, 1 + normally_small_bits);
    put(map, additions.size());
    for (std::size_t k = 0; k < additions.size(); ++k) {
      const auto write_it = [&](QuickUperWriter& inner) {
        return additions[k].op == Op::group ? inner.write_members(additions[k], at)
                                            : inner.write(additions[k], places[k]);
      };
      if (places[k] != nullptr && !put_open_type(write_it)) return false;
    }
    return true;
  }

  Store& store_;
  Ancestry& ancestry_;
  std::uint64_t pending_ = 0;
  std::size_t position_ = 0;
  Scratch out_;
};

}  // namespace biocodec::runtime

// Writes PER, type by type. Clause numbers are those of X.691.

#include <algorithm>
#include <bit>
#include <utility>

#include "asn1/runtime/per/bit_writer.hpp"
#include "asn1/runtime/per/forms.hpp"
#include "asn1/runtime/per/per.hpp"
#include "asn1/runtime/per/rows.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/rows.hpp"

namespace biocodec::runtime {
namespace {

class PerWriter {
 public:
  PerWriter(const Type& type, const Value& value, bool aligned)
      : value_(value), aligned_(aligned), pads_empty_strings_(type.tables().pads_empty_strings) {}

  Bytes run() {
    write(value_.type(), value_.root());
    return out_.finish();
  }

 private:
  void put_flag(bool flag) { out_.put(flag ? 1 : 0, 1); }

  void align() {
    if (aligned_) out_.pad();
  }

  void put_constrained_number(std::uint64_t offset, std::uint64_t span) {
    const ConstrainedNumberForm form(span, aligned_);
    std::size_t bits = form.bits;
    if (form.most_bytes != 0) {
      bits = 8 * std::max<std::size_t>((std::bit_width(offset) + 7) / 8, 1);
      put_constrained_number(bits / 8 - 1, form.most_bytes - 1);
    }
    if (form.pads) out_.pad();
    out_.put(offset, bits);
  }

  // A size with no upper bound, which goes in fragments if it is large. Calls `put_units(first,
  // count)` after each length.
  template <class PutUnits>
  void put_fragments(std::size_t size, PutUnits put_units) {
    for (std::size_t first = 0;;) {
      const std::size_t units = std::min((size - first) / fragment_unit, most_units_in_fragment);
      const std::size_t count = units > 0 ? units * fragment_unit : size - first;
      align();
      if (units > 0) {
        out_.put(fragment_mark | units, 8);
      } else if (count > most_in_one_length_byte) {
        out_.put(two_byte_length_mark << 8 | count, 16);
      } else {
        out_.put(count, 8);
      }
      put_units(first, count);
      if (units == 0) return;
      first += count;
    }
  }

  void put_counted_bytes(ByteView bytes) {
    put_fragments(bytes.size(), [&](std::size_t first, std::size_t count) {
      out_.put_bytes(bytes.subspan(first, count));
    });
  }

  // 11.6: a zero bit and six more, or else a one bit and counted bytes.
  void put_normally_small(std::size_t number) {
    put_flag(number >= normally_small_limit);
    if (number < normally_small_limit) return out_.put(number, normally_small_bits);
    put_counted_bytes(BigInteger(static_cast<std::int64_t>(number)).digits());
  }

  // 11.2: an open type is a complete encoding of its own, as counted bytes.
  template <class Write>
  void put_open_type(Write write_content) {
    BitWriter outer = std::exchange(out_, {});
    write_content();
    const Bytes content = std::exchange(out_, std::move(outer)).finish();
    put_counted_bytes(content);
  }

  // Writes the extension bit, if there is one, and returns whether the root's form applies. With
  // no such bit it always does, which lets test vectors hold a number just outside a range.
  bool put_in_root(const Node& node, bool is_in_root) {
    if (node.descriptor->extensible_root) put_flag(!is_in_root);
    return is_in_root || !node.descriptor->extensible_root;
  }

  template <class PutUnits>
  void put_sized(const Node& node, std::size_t size, const UnitForm* units, PutUnits put_units) {
    const bool in_root = put_in_root(node, node.per_range.admits(static_cast<std::int64_t>(size)));
    const auto bounds = in_root ? size_bounds(node) : std::nullopt;
    if (!bounds) return put_fragments(size, put_units);
    put_constrained_number(size - bounds->min, span_of(*bounds));
    if (units != nullptr && (size > 0 || pads_empty_strings_) && units->pads(bounds)) align();
    put_units(0, size);
  }

  void write(const Node& node, void* at) {
    switch (node.shape) {
      case Shape::null: return;
      case Shape::boolean: return put_flag(flag_at(at) != 0);
      case Shape::integer: return write_integer(node, at);
      case Shape::enumerated: {
        const auto& items = node.body->numbers;
        put_index(node,
                  std::ranges::find(items, number_at(at), &NamedNumber::value) - items.begin());
        return;
      }
      case Shape::sequence: return write_sequence(node, at);
      case Shape::list: return write_list(node, at);
      case Shape::choice:
        return node.is_selected() ? write_selected(node, at) : write_choice(node, at);
      default: write_string(node, octets_at(at));
    }
  }

  // 13: an offset from the lower bound if there is one, else two's complement; counted unless both
  // bounds hold.
  void write_integer(const Node& node, void* at) {
    if (has_word_range(node)) {
      const std::int64_t number = number_at(at);
      if (!put_in_root(node, node.per_range.admits(number))) {
        return put_counted_bytes(BigInteger(number).bytes());
      }
      return put_constrained_number(span_of({node.per_range.min, number}), span_of(node.per_range));
    }
    const Interval& root = node.descriptor->root;
    const BigInteger number =
        node.is_wide ? BigInteger(octets_at(at).bytes()) : BigInteger(number_at(at));
    if (!put_in_root(node, root.contains(number)) || !root.min) {
      return put_counted_bytes(number.bytes());
    }
    Bytes digits = (number - *root.min).digits();
    if (!root.max) return put_counted_bytes(digits);
    const BigInteger span = *root.max - *root.min;
    const ConstrainedNumberForm form(span.bit_width(), span.to_int64().value_or(-1), aligned_);
    if (form.most_bytes != 0) put_constrained_number(digits.size() - 1, form.most_bytes - 1);
    if (form.pads) out_.pad();
    const std::size_t bits = form.most_bytes != 0 ? 8 * digits.size() : form.bits;
    digits.insert(digits.begin(), bits / 8 + 1 - digits.size(), 0);
    out_.put(digits[0], bits % 8);
    out_.put_bytes(ByteView(digits).subspan(1));
  }

  // 14 and 23: the index among the root's values or alternatives, or among the additions. Returns
  // whether it is in the root.
  bool put_index(const Node& node, std::size_t index) {
    const std::size_t root_count = node.body->root_count;
    if (node.body->extensible) put_flag(index >= root_count);
    const bool is_in_root = index < root_count || !node.body->extensible;
    if (is_in_root) {
      put_constrained_number(index, root_count - 1);
    } else {
      put_normally_small(index - root_count);
    }
    return is_in_root;
  }

  // 11.1.3 and 11.2: the content is a complete encoding, which only in a BIT STRING of unaligned
  // PER has no padding.
  void write_selected(const Node& node, void* at) {
    const Node& content = chosen(node, at);
    const Node& plain = node.plain_bytes();
    if (&content == &plain) return write(plain, member_of(at, plain));
    BitWriter outer = std::exchange(out_, {});
    write(content, member_of(at, content));
    const std::size_t bits = std::max<std::size_t>(out_.bit_count(), 1);
    const Bytes bytes = std::exchange(out_, std::move(outer)).finish();
    Octets string{nullptr, 0,
                  plain.shape == Shape::bits && !aligned_ ? static_cast<int>(-bits % 8) : 0};
    string.point_at(bytes);
    if (const auto mismatch = check_own_constraints(plain, &string)) {
      throw Error(ErrorCategory::unrepresentable, mismatch->sentence());
    }
    write_string(plain, string);
  }

  void write_choice(const Node& node, void* at) {
    const Node& alternative = chosen(node, at);
    const auto& order = node.body->per_order;
    const auto write_it = [&] { write(alternative, member_of(at, alternative)); };
    if (put_index(node, std::ranges::find(order, node.index_of(alternative)) - order.begin())) {
      return write_it();
    }
    put_open_type(write_it);
  }

  void write_string(const Node& node, const Octets& string) {
    const UnitForm units(node, aligned_);
    const ByteView bytes = string.bytes();
    if (node.shape == Shape::bits) {
      return put_sized(node, padded_bits(node, string), &units,
                       [&](std::size_t first, std::size_t count) {
                         for (std::size_t i = first; i < first + count; ++i) {
                           put_flag(string.bit(i));
                         }
                       });
    }
    const std::size_t size = character_size(node);
    put_sized(node, bytes.size() / size, &units, [&](std::size_t first, std::size_t count) {
      const ByteView part = bytes.subspan(first * size, count * size);
      if (units.alphabet.empty()) return out_.put_bytes(part);
      for_each_character(node, part,
                         [&](std::uint32_t code) { out_.put(units.unit_of(code), units.bits); });
    });
  }

  void write_list(const Node& node, void* at) {
    const Node& item = node.item();
    const Table* table = node.layout.columns ? &value_.table_of(at) : nullptr;
    put_sized(node, item_count(value_, node, at), nullptr,
              [&](std::size_t first, std::size_t count) {
                if (table == nullptr) {
                  for (void* one : items_at(at).subspan(first, count)) write(item, one);
                  return;
                }
                // In aligned PER, only the first row can start inside a byte.
                const std::size_t unaligned_rows = aligned_ && !out_.is_at_byte() ? 1 : 0;
                const std::size_t singly =
                    node.layout.has_row_plan ? std::min(count, unaligned_rows) : count;
                for (std::size_t i = first; i < first + singly; ++i) {
                  write(item, RowCursor(item, *table).at(i));
                }
                if (singly < count) {
                  PerRows(item, table->present, aligned_)
                      .write(out_, *table, first + singly, count - singly);
                }
              });
  }

  // 19.2 to 19.6: the root, or a group, is a bit for each optional member and then those present.
  void write_members(const Node& node, void* at, std::span<const std::size_t> members) {
    for (const std::size_t k : members) {
      if (node.children[k].descriptor->optional) put_flag(is_written(at, node.children[k]));
    }
    for (const std::size_t k : members) {
      const Node& member = node.children[k];
      if (member.optional && !is_written(at, member)) continue;
      if (member.shape == Shape::boolean) {
        put_flag(flag_at(member_of(at, member)) != 0);
      } else {
        write(member, member_of(at, member));
      }
    }
  }

  // 19: an extension bit, the root, and perhaps the count and map of the additions and each as an
  // open type.
  void write_sequence(const Node& node, void* at) {
    const std::span<const std::size_t> order = node.body->per_order;
    const auto has_any = [&](std::span<const std::size_t> members) {
      return std::ranges::any_of(members,
                                 [&](std::size_t k) { return is_written(at, node.children[k]); });
    };
    const bool is_extended = has_any(order.subspan(node.body->root_count));
    if (node.body->extensible) put_flag(is_extended);
    write_members(node, at, order.first(node.body->root_count));
    if (!is_extended) return;

    const std::size_t count = node.children[order.back()].descriptor->addition;
    const auto put_map = [&](auto...) {
      for_each_addition(node, [&](auto members) { put_flag(has_any(members)); });
    };
    put_flag(count > normally_small_limit);
    if (count > normally_small_limit) {
      put_fragments(count, put_map);
    } else {
      out_.put(count - 1, normally_small_bits);
      put_map();
    }
    for_each_addition(node, [&](std::span<const std::size_t> members) {
      if (!has_any(members)) return;
      const Node& first = node.children[members[0]];
      put_open_type([&] {
        if (first.descriptor->in_group) return write_members(node, at, members);
        write(first, member_of(at, first));
      });
    });
  }

  const Value& value_;
  bool aligned_;
  bool pads_empty_strings_;
  BitWriter out_;
};

}  // namespace

Bytes write_uper(const Type& type, const Value& value) {
  return PerWriter(type, value, false).run();
}
Bytes write_aper(const Type& type, const Value& value) {
  return PerWriter(type, value, true).run();
}

}  // namespace biocodec::runtime

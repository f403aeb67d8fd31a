// The reader of the standard encoding.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "asn1/runtime/ber/length.hpp"
#include "asn1/runtime/standard/observers.hpp"
#include "base/binary_text.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {

/// Reads by the layout, and tells an observer of each field and fault. It keeps no positions, and
/// leaves it to the observer whether to go on after a fault.
template <class Observer>
class Reader {
 public:
  Reader(Value& value, Cursor& cursor, Observer& observer)
      : value_(value), in_(cursor), observer_(observer) {}

  /// Reads the whole input into the value. Returns whether that is sound.
  bool read_record() {
    const Node& root = value_.type();
    if (!read(root, value_.root())) return false;
    const bool blamed_on_length = root.layout.length_slot != no_slot &&
                                  in_.number_in(root.layout.length_slot) != in_.input.size();
    return in_.position == in_.end || blamed_on_length ||
           fault(Problem::trailing, in_.position, [&] {
             return Mismatch{fmt::format("{} more bytes", in_.bytes_left()),
                             "the end of the input"};
           });
  }

  /// Reads one part into `at`. Returns whether the reading can go on.
  bool read(const Node& node, void* at, std::size_t index = 0) {
    const Layout& layout = node.layout;
    const std::size_t start = in_.position;
    const std::uint32_t parent = observer_.open(node, at, index, start);
    bool ok = layout.tlv_tag.empty() ? read_content(node, at) : read_tlv(node, at);
    if (ok && layout.slot != no_slot) in_.slots[layout.slot] = {at, start, observer_.field, flags_};
    if (ok && (layout.length_slot != no_slot || layout.is_length)) ok = check_length(node, start);
    observer_.close(parent, in_.position, ok);
    return ok;
  }

 private:
  template <class Describe>
  bool fault(Problem problem, std::size_t bit, Describe describe,
             ErrorCategory category = ErrorCategory::malformed) {
    return observer_.fault(problem, {nullptr, bit, observer_.field}, describe, category);
  }

  bool need(std::size_t bits) {
    if (bits <= in_.end - in_.position) [[likely]] {
      return true;
    }
    const auto describe = [&] {
      return Mismatch{in_.overrun() == ErrorCategory::truncated ? "the end of the input"
                                                                : "the end of what encloses it",
                      fmt::format("{} more bytes", (bits - (in_.end - in_.position) + 7) / 8)};
    };
    fault(Problem::truncated, in_.position, describe, in_.overrun());
    return false;
  }

  Mismatch too_long(std::size_t size) const {
    return {fmt::format("a length of {}", size),
            fmt::format("at most the {} bytes that are left", in_.bytes_left())};
  }

  // The record's length is held against the input at once; any other when its value ends.
  bool check_length(const Node& node, std::size_t start) {
    const int slot = node.layout.is_length ? node.layout.slot : node.layout.length_slot;
    const bool is_record = slot == value_.type().layout.length_slot;
    if (Observer::structure_only || node.layout.is_length != is_record) return true;
    const std::size_t stated = in_.number_in(slot);
    const std::size_t actual = is_record ? in_.input.size() : (in_.position - start) / 8;
    const bool is_cut_off = is_record && stated > actual;
    const auto describe = [&] {
      const char* in_input = is_cut_off ? "in the input (is it truncated?)"
                                        : "in the input (are there trailing bytes?)";
      const char* where = is_record ? in_input : "that its fields take";
      return Mismatch{std::to_string(stated), fmt::format("{}, the bytes {}", actual, where)};
    };
    return stated == actual ||
           observer_.fault(Problem::length, in_.slots[slot], describe,
                           is_cut_off ? ErrorCategory::truncated : ErrorCategory::malformed);
  }

  bool read_content(const Node& node, void* at) {
    switch (node.shape) {
      case Shape::boolean:
      case Shape::integer: return read_number(node, at);
      case Shape::sequence: return read_sequence(node, at);
      case Shape::list: return node.layout.columns ? read_table(node, at) : read_list(node, at);
      case Shape::choice: return read_choice(node, at);
      default: return read_string(node, at);
    }
  }

  bool read_number(const Node& node, void* at) {
    unsigned bits = node.layout.bits;
    if (node.layout.minimal) {
      const std::size_t most = minimal_size(static_cast<std::uint64_t>(node.range.max));
      bits = static_cast<unsigned>(8 * std::clamp<std::size_t>(in_.bytes_left(), 1, most));
    }
    const std::size_t start = in_.position;
    if (!need(bits)) return false;
    const std::int64_t number = node.layout.bias + in_.take(bits);
    if (node.shape == Shape::boolean) {
      flag_at(at) = static_cast<int>(number);
      return true;
    }
    number_at(at) = number;
    if (node.layout.minimal && minimal_size(static_cast<std::uint64_t>(number)) != bits / 8) {
      // To a trial, this is evidence against an alternative.
      if (Observer::structure_only && !observer_.takes_any_tag) return false;
      fault(Problem::integer_form, start, [] {
        return Mismatch{"a leading zero byte", "the fewest bytes"};
      });
    }
    return permits(node, number) || fault(Problem::bad_value, start, [&] {
             return number_mismatch(node, std::to_string(number));
           });
  }

  bool read_string(const Node& node, void* at) {
    const Layout& layout = node.layout;
    const std::size_t start = in_.position;
    auto size = static_cast<std::size_t>(node.range.max);
    if (layout.length_bits != 0) {
      if (!need(layout.length_bits)) return false;
      const std::size_t stated = in_.take(layout.length_bits);
      size = observer_.trusted(stated, Problem::length, {at, start, observer_.field},
                               std::min(size, in_.bytes_left()));
      observer_.header(0, layout.length_bits / 8);
      if (size > in_.bytes_left()) {
        fault(
            Problem::length, start, [&] { return too_long(size); }, in_.overrun());
        return false;
      }
    } else if (!layout.tlv_tag.empty()) {
      size = in_.bytes_left();
    }
    const std::size_t stored = size + (layout.terminated ? 1 : 0);
    if (!need(8 * stored)) return false;
    const ByteView bytes = in_.rest().first(stored);
    in_.position += 8 * stored;
    if (Observer::structure_only) return true;
    octets_at(at).point_at(bytes.first(size));

    std::optional<Mismatch> mismatch = check_own_constraints(node, at);
    if (!mismatch && layout.terminated && bytes.back() != 0) {
      mismatch = {quote(as_text(bytes)), quote(as_text(bytes.first(size))) + " and a zero byte"};
    }
    if (!mismatch) return true;
    const bool is_fixed = !layout.fixed.empty();
    return fault(
        is_fixed ? Problem::fixed_value : Problem::bad_value, start, [&] { return *mismatch; },
        is_fixed ? ErrorCategory::unsupported : ErrorCategory::malformed);
  }

  // The first child has the highest bit. Stops when `visit` returns false.
  template <class Visit>
  static bool for_each_set_bit(const Node& node, std::uint32_t mask, Visit visit) {
    constexpr std::uint32_t highest_bit = 0x8000'0000U;
    while (mask != 0) {
      const auto index = static_cast<std::size_t>(std::countl_zero(mask));
      if (index >= node.children.size()) break;
      if (!visit(node.children[index])) return false;
      mask ^= highest_bit >> index;
    }
    return true;
  }

  bool require_description(const Node& node) {
    if (is_described(node, in_.slots)) return true;
    fault(Problem::undescribed, in_.position, [] {
      return Mismatch{"data with no description", "the members that describe it"};
    });
    return false;
  }

  bool read_sequence(const Node& node, void* at) {
    constexpr bool quick = !Observer::sees_every_field;
    if (quick && node.layout.all_flags) {
      const auto count = static_cast<unsigned>(node.children.size());
      if (!need(count)) return false;
      flags_ = static_cast<std::uint32_t>(std::uint64_t{in_.take(count)} << (32 - count));
      return for_each_set_bit(node, flags_, [&](const Node& flag) {
        flag_at(at_offset(at, flag.offset)) = 1;
        return true;
      });
    }
    if (!require_description(node)) return false;
    if (quick && node.layout.by_mask) {
      return for_each_set_bit(
          node, in_.slots[node.layout.presence_slot].flags,
          [&](const Node& child) { return read(child, add_member(at, child, value_.arena)); });
    }
    const bool by_flags = node.layout.presence_slot != no_slot;
    for (const Node& child : node.children) {
      if (quick && child.layout.plain) {
        if (!need(child.layout.bits)) return false;
        number_at(at_offset(at, child.offset)) = child.layout.bias + in_.take(child.layout.bits);
        continue;
      }
      if (child.optional &&
          !(by_flags ? is_announced(node, child, in_.slots) : in_.has_tag(child))) {
        continue;
      }
      if (!read(child, add_member(at, child, value_.arena))) return false;
    }
    return true;
  }

  bool read_list(const Node& node, void* at) {
    const Node& item = node.item();
    if (!require_description(node)) return false;
    const auto read_item = [&](std::size_t index) {
      return read(item, value_.arena.append(at, item.size), index);
    };
    if constexpr (Observer::sees_every_field) {
      if (item.layout.length_slot != no_slot) return observer_.read_frames(node, read_item);
    }
    const Slot source = in_.slots[node.layout.count_slot];
    const std::size_t item_size = item.layout.constant_bits / 8;
    const std::size_t room = in_.bytes_left() / std::max<std::size_t>(item_size, 1);
    const std::size_t count =
        observer_.trusted(in_.number_in(node.layout.count_slot), Problem::count, source,
                          std::min(room, static_cast<std::size_t>(node.range.max)));
    if (count > room || !permits(node, static_cast<std::int64_t>(count))) {
      const auto describe = [&] {
        if (count <= room) return size_mismatch(node, count);
        return Mismatch{std::to_string(count), fmt::format("at most {}, for lack of bytes", room)};
      };
      observer_.fault(Problem::count, source, describe, in_.overrun());
      return false;
    }
    if (Observer::structure_only && item_size != 0) {
      in_.position += 8 * item_size * count;
      return true;
    }
    if (!observer_.count(node, count)) return false;
    for (std::size_t i = 0; i < count; ++i) {
      if (!read_item(i)) return false;
    }
    return true;
  }

  bool read_table(const Node& node, void* at) {
    const Node& row = node.item();
    if (!require_description(row) || !require_description(node)) return false;
    const std::uint32_t present = announced_members(row, in_.slots);
    const std::size_t stride = row_size(row, present);
    // Rows of no bytes could be claimed in any number.
    const std::size_t room = stride == 0 ? 0 : in_.bytes_left() / stride;
    std::size_t rows = room;
    std::size_t surplus = in_.bytes_left() - rows * stride;
    if (node.layout.count_slot != no_slot) {
      const Slot source = in_.slots[node.layout.count_slot];
      surplus = 0;
      rows = observer_.trusted(in_.number_in(node.layout.count_slot), Problem::count, source, room);
      const auto describe = [&] {
        return Mismatch{std::to_string(rows),
                        fmt::format("at most {}, as {} bytes are left for rows of {} bytes", room,
                                    in_.bytes_left(), stride)};
      };
      if (rows > room) {
        observer_.fault(Problem::count, source, describe, in_.overrun());
        return false;
      }
    }
    const auto describe_surplus = [&] {
      return Mismatch{fmt::format("{} bytes", in_.bytes_left()),
                      fmt::format("whole rows of {} bytes", stride)};
    };
    if ((surplus != 0 && !fault(Problem::partial_row, in_.position, describe_surplus)) ||
        (!permits(node, static_cast<std::int64_t>(rows)) &&
         !fault(Problem::bad_value, in_.position, [&] { return size_mismatch(node, rows); })) ||
        !observer_.count(node, rows)) {
      return false;
    }
    if (!Observer::structure_only) {
      unpack_rows(row, in_.rest().first(rows * stride), value_.set_table(at, {rows, present}));
    }
    in_.position += 8 * (rows * stride + surplus);
    return true;
  }

  // Reads tag and length. Returns the size of the content, unless there is no way to go on.
  std::optional<std::size_t> read_header(const Node& node, void* at) {
    const Bytes& tag = node.layout.tlv_tag;
    const auto length = read_tlv_length(in_.rest().subspan(std::min(tag.size(), in_.bytes_left())));
    if (!length) {
      const auto describe = [&] {
        return Mismatch{fmt::format("only {} bytes", in_.bytes_left()),
                        fmt::format("the tag {} and a length", to_hex(tag))};
      };
      fault(in_.has_tag(node) ? Problem::length : Problem::truncated, in_.position, describe,
            in_.overrun());
      return std::nullopt;
    }
    if (!in_.has_tag(node)) {
      if (!observer_.takes_any_tag) return std::nullopt;
      fault(Problem::tag, in_.position, [&] {
        return Mismatch{"the tag " + to_hex(in_.rest().first(tag.size())), to_hex(tag)};
      });
    }
    in_.position += 8 * tag.size();
    const std::size_t length_bit = in_.position;
    const ByteView length_bytes = in_.rest().first(length->size);
    in_.position += 8 * length->size;
    const bool is_shortest = length->size == der_length_size(length->value);
    if (!is_shortest) {
      fault(Problem::length_form, length_bit, [&] {
        return Mismatch{"the length " + to_hex(length_bytes), to_hex(der_length(length->value))};
      });
    }
    observer_.header(tag.size(), length->size);
    const std::size_t size = observer_.trusted(length->value, Problem::length,
                                               {at, length_bit, observer_.field}, in_.bytes_left());
    if (size <= in_.bytes_left()) return size;
    const bool goes_on = fault(
        Problem::length, length_bit, [&] { return too_long(size); }, in_.overrun());
    // With the form wrong too, not even the start of the content is known.
    return goes_on && is_shortest ? std::optional(in_.bytes_left()) : std::nullopt;
  }

  bool read_tlv(const Node& node, void* at) {
    const auto size = read_header(node, at);
    if (!size) return false;
    const std::size_t outer_end = std::exchange(in_.end, in_.position + 8 * *size);
    bool ok = read_content(node, at);
    if (ok && in_.position != in_.end) {
      ok = fault(Problem::trailing, in_.position, [&] {
        return Mismatch{fmt::format("{} more bytes", in_.bytes_left()), "the end of the object"};
      });
    }
    // The length says where to go on, whatever was wrong inside.
    in_.position = std::exchange(in_.end, outer_end);
    return ok || Observer::sees_every_field;
  }

  bool read_choice(const Node& node, void* at) {
    const Node& alternative =
        choose_alternative(node, in_, observer_.repair(), observer_.takes_any_tag);
    alternative_at(at) = static_cast<int>(node.index_of(alternative) + 1);
    return read(alternative, add_member(at, alternative, value_.arena));
  }

  Value& value_;
  Cursor& in_;
  Observer& observer_;
  std::uint32_t flags_ = 0;  ///< The last that were read at once.
};

}  // namespace biocodec::runtime

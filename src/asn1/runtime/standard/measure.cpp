// The pass before writing: sizes, and the lengths, counts and presence bits that follow from them.

#include "asn1/runtime/standard/standard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "asn1/runtime/ber/length.hpp"
#include "asn1/runtime/standard/rows.hpp"
#include "asn1/runtime/value/constraints.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "base/column.hpp"

namespace biocodec::runtime {
namespace {

// Measures, checks, and works out the fields that follow from others.
class Measurer {
 public:
  Measurer(Value& value, Derivation derivation) : value_(value), derivation_(derivation) {}

  Sizes run() try {
    const std::size_t bits = measure(value_.type(), value_.root());
    return {bits / 8, std::move(tlv_sizes_)};
  } catch (const Disagreement& wrong) {
    throw Error(category(), wrong.mismatch.sentence(), {path_to(wrong.value, wrong.shape)});
  }

 private:
  // Found while walking one part of the value, but about another.
  struct Disagreement : std::exception {
    Disagreement(void* at, Shape of, Mismatch what)
        : value(at), shape(of), mismatch(std::move(what)) {}
    void* value;
    Shape shape;
    Mismatch mismatch;
  };

  bool verifying() const { return derivation_ == Derivation::verify; }

  ErrorCategory category() const {
    return verifying() ? ErrorCategory::malformed : ErrorCategory::unrepresentable;
  }

  static bool find_path(const Node& node, void* at, void* target, Shape shape, std::string& path) {
    bool found = at == target && node.shape == shape;
    for_each_child(node, at, [&](const Node& child, void* member, std::size_t index) {
      if (found) return;
      const std::size_t length = path.size();
      extend_path(path, child, index);
      found = find_path(child, member, target, shape, path);
      if (!found) path.resize(length);
    });
    return found;
  }

  std::string path_to(void* target, Shape shape) const {
    std::string path;
    find_path(value_.type(), value_.root(), target, shape, path);
    return path;
  }

  void* slot_value(int slot) const {
    if (slots_[slot].value != nullptr) return slots_[slot].value;
    throw Error(category(), "the member that its instruction refers to is absent");
  }

  void derive_number(int slot, std::size_t actual, std::string_view meaning) {
    void* at = slot_value(slot);
    const auto number = static_cast<std::int64_t>(actual);
    if (verifying() && number_at(at) != number) {
      throw Disagreement(at, Shape::integer,
                         {std::to_string(number_at(at)), fmt::format("{}, {}", actual, meaning)});
    }
    if (!permits(*slot_nodes_[slot], number)) {
      throw Disagreement(at, Shape::integer,
                         number_mismatch(*slot_nodes_[slot], std::to_string(actual)));
    }
    number_at(at) = number;
  }

  std::size_t measure(const Node& node, void* at) {
    const Layout& layout = node.layout;
    if (layout.slot != no_slot) {
      slots_[layout.slot].value = at;
      slot_nodes_[layout.slot] = &node;
      presence_is_set_[layout.slot] = false;
    }
    if (layout.tlv_tag.empty()) {
      const std::size_t bits = measure_content(node, at);
      if (layout.length_slot != no_slot) {
        derive_number(layout.length_slot, bits / 8, "the bytes in the standard encoding");
      }
      return bits;
    }
    const std::size_t entry = tlv_sizes_.size();
    tlv_sizes_.push_back(0);
    const std::size_t size = measure_content(node, at) / 8;
    tlv_sizes_[entry] = size;
    return 8 * (layout.tlv_tag.size() + der_length_size(size) + size);
  }

  std::size_t measure_content(const Node& node, void* at) {
    const Layout& layout = node.layout;
    if (layout.all_flags) return node.children.size();
    if (layout.columns) return measure_table(node, value_.table_of(at));
    if (node.shape == Shape::integer && permits(node, number_at(at))) {
      return layout.minimal ? 8 * minimal_size(static_cast<std::uint64_t>(number_at(at)))
                            : layout.bits;
    }
    if (node.shape == Shape::boolean) return layout.bits;
    if (node.holds_bytes()) complete_string(node, octets_at(at));
    if (node.shape == Shape::sequence) {
      if (layout.presence_slot != no_slot) derive_presence(node, at);
    } else if (const auto mismatch = check_own_constraints(node, at)) {
      throw Error(category(), mismatch->sentence());
    }
    if (node.holds_bytes()) {
      return layout.length_bits + 8 * (octets_at(at).bytes().size() + (layout.terminated ? 1 : 0));
    }
    if (node.shape == Shape::list) {
      derive_number(layout.count_slot, items_at(at).size(), "the number present");
    }
    std::size_t bits = 0;
    for_each_child(node, at, [&](const Node& child, void* member, std::size_t index) {
      if (child.layout.plain && child.range.admits(number_at(member))) {
        bits += child.layout.bits;
        return;
      }
      bits += within(child, index, [&] { return measure(child, member); });
    });
    return bits;
  }

  // The model sets neither magic numbers nor members that were added to a schema.
  void complete_string(const Node& node, Octets& string) {
    if (verifying() || string.data != nullptr) return;
    if (node.layout.fixed.empty()) {
      const auto size = static_cast<std::size_t>(std::max<std::int64_t>(node.range.min, 0));
      string.point_at(value_.arena.copy(Bytes(size, node.shape == Shape::text ? ' ' : 0)));
    } else {
      const std::string& text = node.layout.fixed.front();
      string.point_at({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
    }
  }

  void derive_presence(const Node& node, void* at) {
    void* flags = slot_value(node.layout.presence_slot);
    // Where two sequences share their bits, the second must agree with the first.
    const bool is_set = std::exchange(presence_is_set_[node.layout.presence_slot], true);
    for (const Node& child : node.children) {
      if (!child.optional) continue;
      void* flag = at_offset(flags, child.layout.presence_offset);
      const bool present = member_of(at, child) != nullptr;
      if ((verifying() || is_set) && (flag_at(flag) != 0) != present) {
        throw Disagreement(
            flag, Shape::boolean,
            {fmt::format("{}", !present),
             fmt::format("{}, as {} is {}", present, child.name, present ? "present" : "absent")});
      }
      flag_at(flag) = present ? 1 : 0;
    }
  }

  std::size_t measure_table(const Node& node, Table& table) {
    const Node& row = node.item();
    if (!is_described(row, slots_)) {
      throw Error(category(), "the members that describe its rows do not come before it");
    }
    const int presence = row.layout.presence_slot;
    if (!verifying() && presence != no_slot && !presence_is_set_[presence] && table.rows != 0) {
      derive_presence(row, RowCursor(row, table).at(0));
    }
    const std::uint32_t announced = announced_members(row, slots_);
    if (table.rows == 0 || derivation_ == Derivation::choose_columns) table.present = announced;
    if (!permits(node, static_cast<std::int64_t>(table.rows))) {
      throw Error(category(), size_mismatch(node, table.rows).sentence());
    }
    if (table.rows != 0 && announced == 0) throw Error(category(), "its rows have no members");
    for (std::uint32_t rest = announced | table.present; rest != 0; rest &= rest - 1) {
      const auto k = static_cast<std::size_t>(std::countr_zero(rest));
      const Node& member = row.children[k];
      if (((announced ^ table.present) >> k & 1U) != 0) {
        throw Error(category(),
                    fmt::format(table.has(k)
                                    ? fmt::runtime("{} has values, but is omitted or not described")
                                    : fmt::runtime("{} is described, but has no values"),
                                member.name));
      }
      const Column& column = table.columns[k];
      const std::size_t outside = first_outside(column, member.range.min, member.range.max);
      if (outside < column.size()) {
        throw Error(category(), number_mismatch(member, std::to_string(column[outside])).sentence(),
                    {fmt::format("[{}].{}", outside, member.name)});
      }
    }
    if (node.layout.count_slot != no_slot) {
      derive_number(node.layout.count_slot, table.rows, "the number present");
    }
    return 8 * table.rows * row_size(row, table.present);
  }

  Value& value_;
  Derivation derivation_;
  std::array<bool, slot_count> presence_is_set_{};
  Slots slots_{};
  std::array<const Node*, slot_count> slot_nodes_{};
  std::vector<std::size_t> tlv_sizes_;
};

}  // namespace

Sizes derive_fields(Value& value, Derivation derivation) {
  return Measurer(value, derivation).run();
}

}  // namespace biocodec::runtime

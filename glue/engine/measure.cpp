#include "glue/engine/measure.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "glue/column_access.hpp"
#include "glue/constraints.hpp"
#include "glue/engine/rows.hpp"
#include "glue/path.hpp"
#include "glue/tlv.hpp"

namespace biocodec::glue {
namespace {

// Measures, checks, and works out the fields that follow from others.
class Measurer {
 public:
  Measurer(Value& value, bool verifying) : value_(value), verifying_(verifying) {}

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

  ErrorCategory category() const {
    return verifying_ ? ErrorCategory::malformed : ErrorCategory::unrepresentable;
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

  void derive_number(int slot, std::size_t actual, std::string_view meaning) {
    void* at = slots_[slot].value;
    const auto number = static_cast<long>(actual);
    if (verifying_ && number_at(at) != number) {
      throw Disagreement(at, Shape::integer,
                         {std::to_string(number_at(at)), fmt::format("{}, {}", actual, meaning)});
    }
    if (!slot_nodes_[slot]->range.admits(number)) {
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
    if (layout.columns) return measure_table(node);
    if (node.shape == Shape::integer && node.range.admits(number_at(at))) {
      return layout.minimal ? 8 * minimal_size(static_cast<std::uint64_t>(number_at(at)))
                            : layout.bits;
    }
    if (node.shape == Shape::boolean) return layout.bits;
    if (node.is_string()) complete_string(node, string_at(at));
    if (node.shape == Shape::sequence) {
      if (layout.presence_slot != no_slot) derive_presence(node, at);
    } else if (const auto mismatch = check_own_constraints(node, at)) {
      throw Error(category(), mismatch->sentence());
    }
    if (node.is_string()) {
      return layout.length_bits +
             8 * (bytes_of(string_at(at)).size() + (layout.terminated ? 1 : 0));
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
  void complete_string(const Node& node, OCTET_STRING_t& string) {
    if (verifying_ || string.buf != nullptr) return;
    if (node.layout.fixed.empty()) {
      const auto size = static_cast<std::size_t>(std::max<std::int64_t>(node.range.min, 0));
      point_at(string, value_.arena.copy(Bytes(size, node.shape == Shape::text ? ' ' : 0)));
    } else {
      const std::string& text = node.layout.fixed.front();
      point_at(string, {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
    }
  }

  void derive_presence(const Node& node, void* at) {
    void* flags = slots_[node.layout.presence_slot].value;
    for (const Node& child : node.children) {
      if (!child.optional) continue;
      void* flag = at_offset(flags, child.layout.presence_offset);
      const bool present = member_of(at, child) != nullptr;
      if (verifying_ && (flag_at(flag) != 0) != present) {
        throw Disagreement(
            flag, Shape::boolean,
            {fmt::format("{}", !present),
             fmt::format("{}, as {} is {}", present, child.name, present ? "present" : "absent")});
      }
      flag_at(flag) = present ? 1 : 0;
    }
  }

  std::size_t measure_table(const Node& node) {
    const Node& row = node.item();
    Table& table = value_.tables.at(next_table_++);
    if (!is_described(row, slots_)) {
      throw Error(category(), "no channel descriptions come before it");
    }
    const std::uint32_t announced = announced_members(row, slots_);
    if (table.rows == 0) table.present = announced;
    if (table.rows != 0 && announced == 0) throw Error(category(), "no channel has values");
    for (std::uint32_t rest = announced | table.present; rest != 0; rest &= rest - 1) {
      const auto k = static_cast<std::size_t>(std::countr_zero(rest));
      const Node& member = row.children[k];
      if (((announced ^ table.present) >> k & 1U) != 0) {
        throw Error(
            category(),
            fmt::format(table.has(k)
                            ? fmt::runtime("{} has values, but is constant or not described")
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
  bool verifying_;
  Slots slots_{};
  std::array<const Node*, slot_count> slot_nodes_{};
  std::size_t next_table_ = 0;
  std::vector<std::size_t> tlv_sizes_;
};

}  // namespace

Sizes derive_fields(Value& value) { return Measurer(value, false).run(); }

void verify_derived_fields(Value& value) { Measurer(value, true).run(); }

}  // namespace biocodec::glue

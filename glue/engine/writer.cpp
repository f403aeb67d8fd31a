#include <fmt/core.h>

#include <algorithm>

#include "glue/column_access.hpp"
#include "glue/engine/engine.hpp"
#include "glue/engine/rows.hpp"
#include "glue/path.hpp"
#include "glue/tlv.hpp"

namespace biocodec::glue {
namespace {

// The first pass: measures, checks, and works out the fields that follow from others.
class Measurer {
 public:
  Measurer(Value& value, bool verifying) : value_(value), verifying_(verifying) {}

  /// In bytes.
  std::size_t run() try {
    return measure(value_.type(), value_.root()) / 8;
  } catch (const Disagreement& wrong) {
    throw Error(category(), wrong.mismatch.sentence(), {path_to(wrong.value, wrong.shape)});
  }

  /// Of the content of each [TLV], in the order of writing.
  const std::vector<std::size_t>& tlv_sizes() const { return tlv_sizes_; }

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

// The second pass. The buffer is zeroed a piece at a time, so that memory is gone through only
// once.
class Emitter {
 public:
  Emitter(const Value& value, const std::vector<std::size_t>& tlv_sizes, std::size_t size,
          Bytes& out)
      : table_(value.tables.data()), tlv_size_(tlv_sizes.data()), size_(size), out_(out) {
    out_.reserve(size);
  }

  void emit(const Node& node, void* at) {
    const Layout& layout = node.layout;
    if (!layout.tlv_tag.empty()) {
      put_bytes(layout.tlv_tag);
      put_bytes(der_length(*tlv_size_++));
    }
    if (node.shape == Shape::integer) {
      const auto stored = static_cast<std::uint64_t>(number_at(at) - layout.bias);
      put(stored, layout.minimal ? 8 * minimal_size(stored) : layout.bits);
    } else if (node.shape == Shape::boolean) {
      put(flag_at(at) != 0 ? 1 : 0, 1);
    } else if (layout.all_flags) {
      std::uint64_t flags = 0;
      for (const Node& flag : node.children) {
        flags = flags << 1 | (flag_at(at_offset(at, flag.offset)) != 0 ? 1 : 0);
      }
      put(flags, node.children.size());
    } else if (node.is_string()) {
      const ByteView bytes = bytes_of(string_at(at));
      if (layout.length_bits != 0) put(bytes.size(), layout.length_bits);
      put_bytes(bytes);
      if (layout.terminated) advance(8);
    } else if (layout.columns) {
      put_rows(node.item(), *table_++);
    } else {
      for_each_child(node, at,
                     [&](const Node& child, void* member, std::size_t) { emit(child, member); });
    }
  }

 private:
  // Returns the whole bytes passed over, which are zero.
  std::span<std::uint8_t> advance(std::size_t bits) {
    constexpr std::size_t least_piece = 4096;
    const std::size_t start = position_ / 8;
    position_ += bits;
    if (position_ > 8 * out_.size()) out_.resize(std::min(size_, position_ / 8 + least_piece));
    return {out_.data() + start, bits / 8};
  }

  void put_rows(const Node& row, const Table& table) {
    constexpr std::size_t rows_in_cache = 2050;
    const std::size_t stride = row_size(row, table.present);
    for (std::size_t first = 0; first < table.rows; first += rows_in_cache) {
      pack_rows(row, table, first,
                advance(8 * stride * std::min(rows_in_cache, table.rows - first)));
    }
  }

  void put(std::uint64_t number, std::size_t bits) {
    advance(bits);
    number <<= -position_ % 8;
    for (std::size_t i = (position_ + 7) / 8; number != 0; number >>= 8) {
      out_[--i] |= static_cast<std::uint8_t>(number);
    }
  }

  void put_bytes(ByteView bytes) { std::ranges::copy(bytes, advance(8 * bytes.size()).data()); }

  const Table* table_;
  const std::size_t* tlv_size_;
  std::size_t size_;
  Bytes& out_;
  std::size_t position_ = 0;
};

// Alternatives that share a tag are told apart by their content, which for odd values fails.
void require_readable(const Node& type, ByteView written) try {
  read_standard(type, written, {.samples = SIZE_MAX});
} catch (const Error& error) {
  throw Error(
      ErrorCategory::unrepresentable,
      std::string("the bytes of this value would be read as another alternative: ") + error.what());
}

}  // namespace

void derive_fields(Value& value) { Measurer(value, false).run(); }

void verify_derived_fields(Value& value) { Measurer(value, true).run(); }

Bytes write_standard(Value& value) {
  Measurer measurer(value, false);
  const std::size_t size = measurer.run();
  Bytes out;
  Emitter(value, measurer.tlv_sizes(), size, out).emit(value.type(), value.root());
  if (value.type().layout.has_tlv) require_readable(value.type(), out);
  return out;
}

}  // namespace biocodec::glue

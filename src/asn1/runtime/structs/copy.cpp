// Walks nodes and layouts side by side.

#include "asn1/runtime/structs/copy.hpp"

#include <fmt/core.h>

#include "asn1/runtime/structs/leaves.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/defaults.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/text.hpp"
#include "asn1/runtime/value/times.hpp"

namespace biocodec::runtime {
namespace {

using binding::Content;
using binding::Form;

[[noreturn]] void refuse(const Mismatch& mismatch) {
  throw Error(ErrorCategory::unrepresentable, mismatch.sentence());
}

const void* after(const void* base, std::size_t offset) {
  return static_cast<const std::byte*>(base) + offset;
}

// The generated enumerator `unknown_extension` follows the greatest of the others.
std::int64_t unknown_enumerator(const Node& node) {
  return std::ranges::max(node.body->numbers, {}, &NamedNumber::value).value + 1;
}

class ValueBuilder {
 public:
  explicit ValueBuilder(Value& value) : value_(value) {}

  void copy(const Node& node, const binding::Layout& layout, const void* from, void* to,
            std::size_t depth) {
    if (depth == max_nesting) exceed_limit("levels of nesting", max_nesting, "max-nesting");
    if (layout.form == Form::holder) {
      const void* held = layout.view(from).at;
      if (held == nullptr) refuse({"nothing", "a value"});
      return copy(node, *layout.parts[0].layout, held, to, depth);
    }
    switch (node.shape) {
      case Shape::null: return;
      case Shape::boolean: flag_at(to) = *static_cast<const bool*>(from) ? 1 : 0; return;
      case Shape::sequence: return copy_members(node, layout, from, to, depth);
      case Shape::list: return copy_items(node, layout, from, to, depth);
      case Shape::choice: return copy_alternative(node, layout, layout.view(from), to, depth);
      default: return copy_leaf(node, layout, from, to);
    }
  }

 private:
  void copy_leaf(const Node& node, const binding::Layout& layout, const void* from, void* to) {
    if (node.is_number()) {
      const std::optional<std::int64_t> number = load_any_number(layout, from);
      if (!number) refuse(number_mismatch(node, "a number of over 63 bits"));
      number_at(to) = *number;
      return;
    }
    const std::optional<Octets> string = load_string(node, layout.form, from, value_.arena);
    if (!string) refuse({quote(*static_cast<const std::string*>(from)), lexical_form(node)});
    octets_at(to) = *string;
    if (node.shape == Shape::time) make_time_canonical(node, octets_at(to), value_.arena);
  }

  void copy_members(const Node& node, const binding::Layout& layout, const void* from, void* to,
                    std::size_t depth) {
    for (const Node& member : node.children) {
      const binding::Part& part = layout.parts[node.index_of(member)];
      const void* given = after(from, part.offset);
      if (member.optional && part.layout->form == Form::holder &&
          part.layout->view(given).at == nullptr) {
        set_pointer_at(to, member.offset, member.default_value);
        continue;
      }
      within(member, 0, [&] {
        copy(member, *part.layout, given, add_member(to, member, value_.arena), depth + 1);
      });
    }
    if (node.body->extensible) drop_defaults_of_absent_groups(node, to);
  }

  void copy_alternative(const Node& node, const binding::Layout& layout, Content held, void* to,
                        std::size_t depth) {
    if (held.number >= node.children.size()) {
      refuse({"an unknown extension", "an alternative that this edition has"});
    }
    const Node& alternative = node.children[held.number];
    alternative_at(to) = static_cast<int>(held.number + 1);
    within(alternative, 0, [&] {
      copy(alternative, *layout.parts[held.number].layout, held.at,
           add_member(to, alternative, value_.arena), depth + 1);
    });
  }

  void copy_items(const Node& node, const binding::Layout& layout, const void* from, void* to,
                  std::size_t depth) {
    const Node& item = node.item();
    if (layout.form == Form::flags) {
      for (const bool flag : *static_cast<const std::vector<bool>*>(from)) {
        flag_at(value_.arena.append(to, item.size)) = flag ? 1 : 0;
      }
      return;
    }
    const binding::Layout& item_layout = *layout.parts[0].layout;
    const Content items = layout.view(from);
    for (std::size_t k = 0; k < items.number; ++k) {
      within(item, k, [&] {
        copy(item, item_layout, after(items.at, k * item_layout.size),
             value_.arena.append(to, item.size), depth + 1);
      });
    }
    if (node.layout.columns) turn_into_table(node, to, value_);
  }

  Value& value_;
};

class StructFiller {
 public:
  StructFiller(const Value& value, Diagnostics* diagnostics)
      : value_(value), diagnostics_(diagnostics) {}

  void fill(const Node& node, void* from, const binding::Layout& layout, void* to) {
    if (layout.form == Form::holder) {
      return fill(node, from, *layout.parts[0].layout, layout.make(to, 0));
    }
    switch (node.shape) {
      case Shape::null: return;
      case Shape::boolean: *static_cast<bool*>(to) = flag_at(from) != 0; return;
      case Shape::sequence: return fill_members(node, from, layout, to);
      case Shape::list: return fill_items(node, from, layout, to);
      case Shape::choice: return fill_alternative(node, from, layout, to);
      default: return fill_leaf(node, from, layout, to);
    }
  }

 private:
  void fill_child(const Node& child, std::size_t index, void* from, const binding::Layout& layout,
                  void* to) {
    path_.emplace_back(&child, index);
    fill(child, from, layout, to);
    path_.pop_back();
  }

  void fill_leaf(const Node& node, void* from, const binding::Layout& layout, void* to) {
    if (node.is_number()) {
      const bool is_unknown = node.shape == Shape::enumerated && number_at(from) == unknown_number;
      return store_any_number(layout, to, is_unknown ? unknown_enumerator(node) : number_at(from));
    }
    if (store_string(node, layout.form, to, octets_at(from)) || diagnostics_ == nullptr) return;
    std::string path;
    for (const auto& [step, index] : path_) extend_path(path, *step, index);
    warn(*diagnostics_, "real-rounded",
         fmt::format("this REAL is held as the double {}, in base 2", *static_cast<double*>(to)),
         {path});
  }

  void fill_members(const Node& node, void* from, const binding::Layout& layout, void* to) {
    for (const Node& member : node.children) {
      // A new struct has its defaults.
      if (!is_written(from, member)) continue;
      const binding::Part& part = layout.parts[node.index_of(member)];
      if (part.clear != nullptr) part.clear(at_offset(to, part.offset));
      fill_child(member, 0, member_of(from, member), *part.layout, at_offset(to, part.offset));
    }
  }

  void fill_alternative(const Node& node, void* from, const binding::Layout& layout, void* to) {
    if (alternative_at(from) == unknown_alternative) {
      layout.make(to, node.children.size());
      return;
    }
    const Node& alternative = chosen(node, from);
    const std::size_t index = node.index_of(alternative);
    fill_child(alternative, 0, member_of(from, alternative), *layout.parts[index].layout,
               layout.make(to, index));
  }

  void fill_items(const Node& node, void* from, const binding::Layout& layout, void* to) {
    if (layout.form == Form::flags) {
      auto& flags = *static_cast<std::vector<bool>*>(to) = {};
      for (void* item : items_at(from)) flags.push_back(flag_at(item) != 0);
      return;
    }
    const binding::Layout& item_layout = *layout.parts[0].layout;
    void* first = layout.make(to, item_count(value_, node, from));
    for_each_item(value_, node, from, [&](void* item, std::size_t k) {
      fill_child(node.item(), k, item, item_layout, at_offset(first, k * item_layout.size));
    });
  }

  const Value& value_;
  Diagnostics* diagnostics_;
  std::vector<std::pair<const Node*, std::size_t>> path_;
};

}  // namespace

Value value_of_struct(const Node& type, const binding::Layout& layout, const void* object) {
  Value value(type);
  ValueBuilder(value).copy(type, layout, object, value.root(), 0);
  return value;
}

void fill_struct(const Value& value, const binding::Layout& layout, void* object,
                 Diagnostics* diagnostics) {
  StructFiller(value, diagnostics).fill(value.type(), value.root(), layout, object);
}

}  // namespace biocodec::runtime

// Copies a value member by member into another edition of its type.

#include "asn1/runtime/value/projection.hpp"

#include <fmt/core.h>

#include "asn1/runtime/value/defaults.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/text.hpp"

namespace biocodec::runtime {
namespace {

struct Projector {
  const Value& source;
  Value& result;
  const std::function<void(const Node&)>& on_zero;

  [[noreturn]] static void refuse(const std::string& what) {
    throw Error(ErrorCategory::unrepresentable, "the other schema has no place for " + what);
  }

  void copy(const Node& from, void* value, const Node& to, void* at) {
    if (from.shape != to.shape || from.layout.columns != to.layout.columns) {
      refuse("this " + from.descriptor->type_name);
    }
    if (to.shape == Shape::sequence) {
      copy_members(from, value, to, at);
    } else if (to.layout.columns) {
      copy_table(from.item(), source.table_of(value), to.item(), at);
    } else if (to.is_constructed()) {
      for_each_child(from, value, [&](const Node& child, void* part, std::size_t index) {
        const Node* other = child.is_item ? &to.item() : to.child(child.name);
        if (other == nullptr) refuse(fmt::format("the alternative {}", child.name));
        if (!child.is_item) alternative_at(at) = static_cast<int>(to.index_of(*other) + 1);
        void* place = child.is_item ? result.arena.append(at, other->size)
                                    : add_member(at, *other, result.arena);
        within(child, index, [&] { copy(child, part, *other, place); });
      });
    } else if (to.holds_bytes() && from.holds_bytes() &&
               from.descriptor->universal == to.descriptor->universal) {
      octets_at(at) = octets_at(value);
    } else if (from.shape == Shape::enumerated) {
      number_at(at) = to.number_named(leaf_text(from, value)).value_or(number_at(value));
    } else if (!parse_leaf(to, leaf_text(from, value), at, result.arena)) {
      refuse("the value " + quote(leaf_text(from, value)));
    }
  }

  void copy_members(const Node& from, void* value, const Node& to, void* at) {
    for (const Node& member : to.children) {
      const Node* origin = from.child(member.name);
      void* part = origin != nullptr ? member_of(value, *origin) : nullptr;
      if (part != nullptr) {
        within(member, 0,
               [&] { copy(*origin, part, member, add_member(at, member, result.arena)); });
      } else {
        leave_out(member, at, true);
      }
    }
    drop_defaults_of_absent_groups(to, at);
  }

  void leave_out(const Node& member, void* parent, bool tells) {
    if (member.optional) return set_pointer_at(parent, member.offset, member.default_value);
    if (tells && on_zero && !member.layout.is_derived) on_zero(member);
    void* at = add_member(parent, member, result.arena);
    if (member.layout.columns) {
      result.set_table(at, {0, 0, std::vector<Column>(member.item().children.size())});
    }
    if (member.is_wide) parse_leaf(member, "0", at, result.arena);
    if (member.shape != Shape::sequence) return;
    for (const Node& inner : member.children) leave_out(inner, at, false);
  }

  void copy_table(const Node& from, const Table& table, const Node& to, void* at) {
    Table copied{table.rows, 0, std::vector<Column>(to.children.size())};
    for (const Node& member : to.children) {
      const Node* origin = from.child(member.name);
      const bool is_given = origin != nullptr && table.has(from.index_of(*origin));
      if (!is_given && member.optional) continue;
      if (!is_given && on_zero) on_zero(member);
      copied.present |= 1U << to.index_of(member);
      copied.columns[to.index_of(member)] =
          is_given ? table.columns[from.index_of(*origin)] : std::vector<int>(table.rows);
    }
    result.set_table(at, std::move(copied));
  }
};

}  // namespace

Value project(const Value& source, const Node& target,
              const std::function<void(const Node&)>& on_zero) {
  Value result(target);
  Projector{source, result, on_zero}.copy(source.type(), source.root(), target, result.root());
  return result;
}

}  // namespace biocodec::runtime

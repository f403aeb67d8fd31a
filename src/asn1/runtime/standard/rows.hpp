// The items of a [COLUMNS] list: between rows of bytes and a Table.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "asn1/runtime/value/value.hpp"

namespace biocodec::runtime {

/// The members that the layout remembers while a value is walked.
struct Slot {
  void* value = nullptr;
  std::size_t first_bit = 0;
  std::uint32_t field = 0;
  std::uint32_t flags = 0;  ///< Of `all_flags`, the first in the highest bit.
};
using Slots = std::array<Slot, slot_count>;

/// Whether the presence bits, and omissions, call for an optional member of `parent`.
inline bool is_announced(const Node& parent, const Node& member, const Slots& slots) {
  const Layout& layout = parent.layout;
  if (flag_at(at_offset(slots[layout.presence_slot].value, member.layout.presence_offset)) == 0) {
    return false;
  }
  if (layout.omission_slot == no_slot) return true;
  void* namesake = pointer_at(slots[layout.omission_slot].value, member.layout.namesake_offset);
  return namesake == nullptr || flag_at(at_offset(namesake, member.layout.omission_offset)) == 0;
}

/// Whether the members that govern `node`'s members or items have been met.
inline bool is_described(const Node& node, const Slots& slots) {
  const auto is_met = [&](int slot) { return slot == no_slot || slots[slot].value != nullptr; };
  return is_met(node.layout.presence_slot) && is_met(node.layout.omission_slot) &&
         is_met(node.layout.count_slot);
}

/// As Table::present.
std::uint32_t announced_members(const Node& row, const Slots& slots);
std::size_t row_size(const Node& row, std::uint32_t present);

/// `table` has its rows and members set, and `bytes` is exactly that large.
void unpack_rows(const Node& row, ByteView bytes, Table& table);
/// As many whole rows as `bytes` takes, from `first_row` on. All values are in range.
void pack_rows(const Node& row, const Table& table, std::size_t first_row,
               std::span<std::uint8_t> bytes);

}  // namespace biocodec::runtime

// Nodes: the tables made ready for the codecs.
#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "asn1/runtime/schema/tables.hpp"

namespace biocodec::runtime {

/// An Interval in machine words.
struct Range {
  std::int64_t min = std::numeric_limits<std::int64_t>::min();
  std::int64_t max = std::numeric_limits<std::int64_t>::max();

  /// Ends that do not fit stay open.
  static Range of(const Interval& interval);
  bool admits(std::int64_t value) const { return min <= value && value <= max; }
  bool is_bounded() const { return max != Range{}.max; }
  bool operator==(const Range&) const = default;
};

/// Deeper values are refused, which bounds recursion.
inline constexpr std::size_t max_nesting = 100;

/// How much a value holds.
struct ValueExtent {
  std::size_t values = 0;  ///< Itself and all inside it. A long string counts as several.
  std::size_t levels = 0;
};

/// Members that an instruction refers to are remembered in numbered slots while a value is walked.
inline constexpr int slot_count = 16;
inline constexpr int no_slot = -1;

/// How a member stands in the standard encoding: PER's defaults, changed by its instructions.
struct Layout {
  unsigned bits = 0;              ///< Of a number.
  std::size_t constant_bits = 0;  ///< Of the whole value, if that never varies; else 0.
  std::int64_t bias = 0;          ///< Value minus stored number.
  unsigned length_bits = 0;       ///< [LENGTH]
  bool terminated = false;        ///< [NULL]
  bool minimal = false;           ///< [MINIMAL]
  bool columns = false;           ///< [COLUMNS]
  bool has_row_plan = false;      ///< [COLUMNS] whose rows have no extensions and no defaults.
  bool all_flags = false;         ///< A sequence of up to 32 mandatory BOOLEANs.
  bool plain = false;    ///< A mandatory INTEGER that no bits can make wrong and nothing refers to.
  bool by_mask = false;  ///< Its k-th member is present if the k-th bit of `all_flags` is set.
  bool has_tlv = false;  ///< It or something inside it has [TLV].
  bool is_derived = false;  ///< A length, count or presence bit.
  std::vector<std::uint8_t> tlv_tag{};
  std::vector<std::string> fixed{};  ///< [FIXED]

  int slot = no_slot;           ///< Where this member is remembered.
  int length_slot = no_slot;    ///< The member that holds this value's length.
  int count_slot = no_slot;     ///< [COUNT-IN]
  int presence_slot = no_slot;  ///< [OPTIONALITY-IN]
  int omission_slot = no_slot;  ///< [OMITTED-BY]
  bool is_length = false;       ///< [LENGTH-OF]

  /// For an optional member: its BOOLEAN, from the start of the parent's presence slot.
  std::size_t presence_offset = 0;
  /// For an optional member: its namesake in the parent's omission slot, and the BOOLEAN in that.
  std::size_t namesake_offset = 0;
  std::size_t omission_offset = 0;
};

/// A Descriptor made ready for use: where its value lies in memory, and its children. In a type
/// with a layout each place has a Node of its own; elsewhere children are shared, and may recur.
struct Node {
  Shape shape = Shape::sequence;
  bool indirect = false;   ///< The parent holds a pointer to it.
  bool optional = false;   ///< It may be absent: OPTIONAL, DEFAULT or an extension addition.
  bool is_item = false;    ///< Of a list.
  bool is_wide = false;    ///< An INTEGER that is held as bytes, as 64 bits may not do.
  bool has_holes = false;  ///< `range` does not say all about what is permitted.
  bool is_simple = false;  ///< A BOOLEAN, or an INTEGER that is just its range, with no default.
  bool whole_seconds = false;       ///< A time that may have no fraction.
  bool numbered_additions = false;  ///< What a later edition adds to it has a context tag.
  std::uint8_t short_tag = 0;       ///< Its tag in DER, if it has one only and that takes one byte.
  /// Not 0 for a SEQUENCE with no extensions and no defaults that holds only simple members and
  /// other such sequences: how deep they nest.
  std::uint8_t simple_depth = 0;
  std::uint8_t optional_count = 0;       ///< Of the members of such a SEQUENCE.
  std::uint32_t inner_member_count = 0;  ///< Of all the sequences inside such a SEQUENCE.
  std::size_t offset = 0;                ///< In the parent's value.
  std::size_t size = 0;                  ///< Of its own value.
  std::span<Node> children{};
  Range range{};      ///< Around all that is permitted.
  Range per_range{};  ///< Descriptor::root.
  const Descriptor* descriptor = nullptr;
  const Body* body = nullptr;
  const Tables* tables = nullptr;
  void* default_value = nullptr;  ///< Shared by all values that lack the member, and never changed.
  ValueExtent default_extent{};
  std::string_view name{};
  Layout layout{};
  std::bitset<256> permitted_bytes{};  ///< Of text with one byte a character.

  const Node& item() const { return children.front(); }
  /// Whether its value is an Octets.
  bool holds_bytes() const { return is_wide || (shape >= Shape::real && shape <= Shape::any); }
  bool is_number() const {
    return !is_wide && (shape == Shape::integer || shape == Shape::enumerated);
  }
  bool is_constructed() const { return shape >= Shape::sequence; }
  /// An open type, or a string with CONTAINING. See Selection.
  bool is_selected() const { return shape == Shape::choice && body->selection; }
  bool is_containing() const { return shape == Shape::choice && descriptor->universal != 0; }
  bool contains_in_bits() const {
    return is_containing() && descriptor->universal == universal::bit_string;
  }
  /// Of such a node: the alternative for content of an unknown type.
  const Node& plain_bytes() const { return children.back(); }
  bool is_set() const { return descriptor->universal == universal::set; }
  const Node* child(std::string_view child_name) const;
  std::size_t index_of(const Node& member) const {
    return static_cast<std::size_t>(&member - children.data());
  }
  std::optional<std::string_view> name_of(std::int64_t value) const;
  std::optional<std::int64_t> number_named(std::string_view number_name) const;
};

}  // namespace biocodec::runtime

#pragma once

#include <asn_application.h>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "glue/schema/tables.hpp"

namespace biocodec::glue {

enum class Shape { boolean, integer, enumerated, octets, text, time, sequence, list, choice };
enum class Alphabet { printable, visible, ia5, utf8 };

/// Of an integer's value, or of the size of a string or list.
struct Range {
  std::int64_t min = std::numeric_limits<std::int64_t>::min();
  std::int64_t max = std::numeric_limits<std::int64_t>::max();
  bool extensible = false;

  bool admits(std::int64_t value) const { return extensible || (min <= value && value <= max); }
};

struct NamedNumber {
  std::string_view name;
  std::int64_t value;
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
  bool all_flags = false;         ///< A sequence of up to 32 mandatory BOOLEANs.
  bool plain = false;    ///< A mandatory INTEGER that no bits can make wrong and nothing refers to.
  bool by_mask = false;  ///< Its k-th member is present if the k-th bit of `all_flags` is set.
  bool has_tlv = false;  ///< It or something inside it has [TLV].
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

/// One place in a record: a member, its type as asn1c describes it, and its layout.
struct Node {
  Shape shape = Shape::sequence;
  bool indirect = false;  ///< The parent holds a pointer to it.
  bool optional = false;
  bool is_item = false;    ///< Of a list.
  std::size_t offset = 0;  ///< In the parent's C struct.
  std::size_t size = 0;    ///< Of its own C value.
  std::vector<Node> children{};
  Range range{};
  Layout layout{};

  std::string_view name{};  ///< For the root or a list's item: its XER tag.
  std::string_view type_name{};
  std::string member_id{};  ///< "Type.member", as instructions name it.
  asn_TYPE_descriptor_t* descriptor = nullptr;
  ber_tlv_tag_t tag = 0;
  bool explicit_tag = false;
  bool extensible = false;
  bool unordered = false;  ///< A SET.
  Alphabet alphabet = Alphabet::ia5;
  std::vector<NamedNumber> numbers{};

  const Node& item() const { return children.front(); }
  bool is_string() const {
    return shape == Shape::octets || shape == Shape::text || shape == Shape::time;
  }
  bool is_number() const { return shape == Shape::integer || shape == Shape::enumerated; }
  const Node* child(std::string_view child_name) const;
  std::size_t index_of(const Node& member) const {
    return static_cast<std::size_t>(&member - children.data());
  }
  std::optional<std::string_view> name_of(std::int64_t value) const;
  std::optional<std::int64_t> number_named(std::string_view number_name) const;
};

/// Reads asn1c's descriptors, and leaves them in their final state so that threads can share them.
/// Throws std::runtime_error, naming the member, for a type that the glue cannot carry.
Node describe(asn_TYPE_descriptor_t& root, std::span<const Instruction> table);

/// Works out every Layout. Throws std::runtime_error with file and line of a faulty instruction.
void lay_out(Node& root, std::span<const Instruction> table);

/// The instruction with this keyword on a node's member, or else on its type.
const Instruction* find_instruction(const Node& node, std::string_view keyword,
                                    std::span<const Instruction> table);

}  // namespace biocodec::glue

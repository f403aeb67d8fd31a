// Plans: a type's nodes boiled down to what the quick codecs look at.
//
// The quick codecs take UPER and DER in their one canonical form, and values that keep to their
// constraints. They keep no positions and word no errors. At anything else they give up, and the
// general codecs start afresh.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <vector>

#include "asn1/runtime/per/forms.hpp"
#include "biocodec/binding.hpp"

namespace biocodec::runtime {

enum class Rules { uper, der };

enum class Op : std::uint8_t {
  plain_number,  ///< Each number from `min` to `min + span` is permitted, and PER writes its offset
                 ///< in `bits`.
  boolean,
  number,  ///< Any other INTEGER or ENUMERATED.
  null,
  string,  ///< All that is held as Octets, but for an INTEGER in PER.
  sequence,
  group,  ///< The members within [[ ]], which lie in the parent's value.
  list,
  choice,
  selected,  ///< An open type, or a string with CONTAINING.
  ruled,     ///< It has rules to keep. Its one child is the same value without them.
  general,   ///< Only the general codecs have it.
};

/// One load takes this many bits, wherever they start.
inline constexpr std::size_t most_bits_at_once = 57;
/// From here on, the bits of a string are moved by vector instructions.
inline constexpr std::size_t least_bits_in_bulk = 256;
/// Deeper values are left to the general codecs. With the levels of a default, that stays below
/// `max_nesting`.
inline constexpr std::size_t most_quick_levels = max_nesting / 2 - 1;

/// The identifier octets of DER as one number, the last of them lowest. No element has 0.
using Identifier = std::uint32_t;

using StrayBytes = std::array<std::uint8_t, 256>;

struct Step;

/// One thing that WITH COMPONENTS asks of a member.
struct MemberTest {
  const Step* member = nullptr;
  bool may_be_absent = true;
  bool may_be_present = true;
  std::optional<Range> range{};  ///< Of its number, if it is there.
};

/// One member, alternative or item.
struct Step {
  Op op = Op::general;
  bool optional = false;     ///< It may be absent.
  bool has_default = false;  ///< For a group: its members' defaults apply when it is absent.
  bool indirect = false;     ///< A pointer or a holder stands at `offset`.
  bool extensible = false;   ///< In PER, an extension bit comes first.
  bool is_counted = false;   ///< In PER, its size has no upper bound.
  /// Of a number, size or index in PER's root. With the extension bit, so that an extension reads
  /// as beyond `span`.
  std::uint8_t bits = 0;
  std::uint8_t number_size = 0;  ///< Of a number in a C++ struct, in bytes.
  Identifier identifier = 0;     ///< The outermost; 0 for a CHOICE or ANY with no tag.
  std::uint32_t offset = 0;      ///< In the parent's value.
  /// Where a std::optional has its flag, after its value. 0 if that is not known.
  std::uint32_t flag_offset = 0;
  std::int64_t min = 0;
  std::uint64_t span = 0;
  const Node* node = nullptr;
  const binding::Layout* holder = nullptr;  ///< These three are for C++ structs alone.
  const binding::Layout* layout = nullptr;
  void (*clear)(void* at) = nullptr;
  /// Members in the order of the encoding, with PER's additions last; or the alternatives or the
  /// item.
  std::span<const Step> children{};
  std::uint32_t root_count = 0;      ///< Of the children, in PER.
  std::uint32_t optional_count = 0;  ///< Of those.
  std::uint32_t per_index = 0;       ///< Of an alternative.
  bool has_added_defaults = false;
  bool is_ascii = false;  ///< A time, or text with one byte a character and none beyond ASCII.
  std::span<const Identifier> inner_identifiers{};  ///< Those within explicit tags.
  const UnitForm* units = nullptr;
  /// Of text with one byte a character: 0 for each byte that is ASCII and permitted.
  const StrayBytes* stray_bytes = nullptr;
  /// Of an `Op::ruled`, if they stand for all its rules.
  const std::vector<MemberTest>* member_tests = nullptr;
};

/// The steps for one root type under one set of rules.
class Plan {
 public:
  /// For values in an arena, or else for a C++ type with that layout. Both must outlive it.
  Plan(const Node& root, Rules rules, const binding::Layout* layout = nullptr);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  const Step& root() const { return root_; }

 private:
  void describe(Step& step, const Node& node, const binding::Part* part);
  void describe_for_per(Step& step);
  void describe_for_der(Step& step);
  void add_children(Step& step);
  Step& split_off_rules(Step& step);
  std::span<Step> members(const Step& sequence, std::span<const std::size_t> order,
                          bool makes_groups);

  Rules rules_;
  Step root_;
  std::vector<Step*> constructed_;
  std::vector<Step*> ruled_;
  std::map<std::pair<const Node*, const binding::Layout*>, std::span<const Step>> shared_;
  std::deque<std::vector<Step>> steps_;
  std::deque<std::vector<Identifier>> identifiers_;
  std::deque<UnitForm> units_;
  std::deque<std::vector<MemberTest>> member_tests_;
  std::set<StrayBytes> stray_bytes_;
};

}  // namespace biocodec::runtime

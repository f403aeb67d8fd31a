// The decisions of X.691 that reader and writer share.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>

#include "asn1/runtime/value/text.hpp"

namespace biocodec::runtime {

// 11.9.3.6 to 11.9.3.8: a length with no upper bound has one of three forms.
//
//     0nnnnnnn             up to 127
//     10nnnnnn nnnnnnnn    up to 16383
//     11000mmm             a fragment of m times 16384 units, m from 1 to 4; another length follows
inline constexpr std::size_t most_in_one_length_byte = 127;
inline constexpr unsigned two_byte_length_mark = 0x80;
inline constexpr unsigned fragment_mark = 0xC0;
inline constexpr std::size_t fragment_unit = 16384;
inline constexpr std::size_t most_units_in_fragment = 4;

/// 11.6: a "normally small" number below this takes a zero bit and six more.
inline constexpr std::size_t normally_small_limit = 64;
inline constexpr std::size_t normally_small_bits = 6;
/// 11.9.4: a size whose upper bound is below this is written as a constrained number.
inline constexpr std::int64_t least_unbounded_size = 65536;

/// 11.5: how a constrained whole number, from 0 to `span`, is written. Unaligned PER takes the
/// fewest bits. Aligned PER does so below 256 values; else it pads and takes whole bytes, and
/// beyond two bytes it takes as few as the number needs, after their count.
struct ConstrainedNumberForm {
  ConstrainedNumberForm(std::size_t span_bits, std::uint64_t span, bool aligned) : bits(span_bits) {
    if (!aligned || (span_bits <= 8 && span < 255)) return;
    pads = true;
    bits = 8 * ((span_bits + 7) / 8);
    if (bits > 16) most_bytes = bits / 8;
  }
  ConstrainedNumberForm(std::uint64_t span, bool aligned)
      : ConstrainedNumberForm(std::bit_width(span), span, aligned) {}

  std::size_t bits;
  bool pads = false;
  std::size_t most_bytes = 0;  ///< If not zero, a count of bytes from 1 to this comes first.
  bool operator==(const ConstrainedNumberForm&) const = default;
};

/// Whether both ends of an INTEGER's root are there and fit 64 bits.
inline bool has_word_range(const Node& node) {
  return !node.is_wide && node.descriptor->root.min && node.descriptor->root.max;
}

/// Its upper bound minus its lower, which may need all 64 bits.
inline std::uint64_t span_of(const Range& range) {
  return static_cast<std::uint64_t>(range.max) - static_cast<std::uint64_t>(range.min);
}

/// 11.9.4: the bounds of a size that is written as a constrained number.
inline std::optional<Range> size_bounds(const Node& node) {
  if (node.per_range.max >= least_unbounded_size) return std::nullopt;
  return Range{std::max<std::int64_t>(node.per_range.min, 0), node.per_range.max};
}

/// The units of a string: bits, octets or characters (30.5).
struct UnitForm {
  UnitForm(const Node& node, bool aligned) : alphabet(node.descriptor->per_alphabet) {
    if (node.shape == Shape::bits) bits = 1;
    if (alphabet.empty()) return;
    std::uint64_t count = 0;
    for (const auto [first, last] : alphabet) count += std::uint64_t{last} - first + 1;
    bits = static_cast<unsigned>(std::bit_width(count - 1));
    if (aligned) bits = std::bit_ceil(bits);
    by_index = std::uint64_t{alphabet.back().last} >> bits != 0;
  }

  /// Whether aligned PER pads before the units. It does, but for a fixed size of up to 16 bits, and
  /// for text that can never reach 16 bits (16.9 to 16.11, 17.6 to 17.8, 30.5.6, 30.5.7).
  bool pads(const std::optional<Range>& bounds) const {
    if (!bounds) return true;
    if (bounds->min == bounds->max) return bounds->max * bits > 16;
    return alphabet.empty() || bounds->max * bits >= 16;
  }

  /// 30.5.4: a character stands for itself if its code fits the bits, else its index in the
  /// alphabet does.
  std::uint32_t unit_of(std::uint32_t code) const {
    std::uint32_t index = 0;
    for (const auto [first, last] :
         by_index ? std::span(alphabet) : std::span<const CharacterRange>()) {
      if (code <= last) return index + code - first;
      index += last - first + 1;
    }
    return code;
  }

  /// The reverse. Absent for an index beyond the alphabet.
  std::optional<std::uint32_t> code_of(std::uint32_t unit) const {
    if (!by_index) return unit;
    for (const auto [first, last] : alphabet) {
      if (unit <= last - first) return first + unit;
      unit -= last - first + 1;
    }
    return std::nullopt;
  }

  const Alphabet& alphabet;
  unsigned bits = 8;
  bool by_index = false;
};

/// Calls `visit(members)` for each extension addition: one member, or those of a group, as indices.
template <class Visit>
void for_each_addition(const Node& node, Visit visit) {
  std::span<const std::size_t> rest =
      std::span(node.body->per_order).subspan(node.body->root_count);
  const auto number = [&](std::size_t k) { return node.children[rest[k]].descriptor->addition; };
  while (!rest.empty()) {
    std::size_t size = 1;
    while (size < rest.size() && number(size) == number(0)) ++size;
    visit(rest.first(size));
    rest = rest.subspan(size);
  }
}

}  // namespace biocodec::runtime

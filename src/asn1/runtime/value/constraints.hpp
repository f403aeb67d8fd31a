// Whether a value keeps to its type's constraints.
// Every path into or out of a value comes through here.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "asn1/runtime/value/value.hpp"

namespace biocodec::runtime {

struct Mismatch {
  std::string found;
  std::string expected;

  std::string sentence() const { return "found " + found + ", expected " + expected; }
};

/// "0 to 7 or 20 to 30".
std::string intervals_text(const std::vector<Interval>& intervals);
Mismatch number_mismatch(const Node& node, const std::string& found);
Mismatch size_mismatch(const Node& node, std::size_t size);

/// Of a number or a size.
bool permits(const Node& node, const BigInteger& value);
bool is_in_no_hole(const Node& node, std::int64_t value);
inline bool permits(const Node& node, std::int64_t value) {
  return node.range.admits(value) && (!node.has_holes || is_in_no_hole(node, value));
}

/// Without looking at children. A time's form is left to `canonical_time`.
std::optional<Mismatch> check_own_constraints(const Node& node, void* value);

/// Of a whole value. Throws Error with the path.
void check_constraints(const Node& node, void* value);

/// The bits that count: with named bits, zeros at the end do not (X.680, 22.7).
std::size_t significant_bits(const Node& node, const Octets& string);
/// Those, and zeros after them up to the least size that is permitted.
std::size_t padded_bits(const Node& node, const Octets& string);

}  // namespace biocodec::runtime

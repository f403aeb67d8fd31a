// ITU-T X.697.
#pragma once

#include <string>

#include "asn1/runtime/codecs.hpp"

namespace biocodec::runtime {

ReadFunction read_jer;
WriteFunction write_jer;

/// Of any part of a value, on one line.
std::string jer_line(const Value& whole, const Node& node, void* part);
/// The same; or if JER has no form for it, the reason in parentheses.
std::string jer_line_or_cause(const Value& whole, const Node& node, void* part);

/// 24.2: such a BIT STRING is hexadecimal digits alone, as its length is known.
inline bool has_fixed_size(const Node& node) {
  return node.per_range.min == node.per_range.max && !node.descriptor->extensible_root;
}

/// 38.2: the strings whose characters ASN.1 does not define are hexadecimal, as octets are.
inline bool is_written_as_octets(const Node& node) {
  return node.shape == Shape::text && node.descriptor->per_alphabet.empty() &&
         node.descriptor->universal != universal::utf8_string;
}

}  // namespace biocodec::runtime

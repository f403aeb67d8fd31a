// What asn1c has right, what an amendment puts right (tools/c-codec/amendments.h), and what the C
// codec refuses.
#pragma once

#include "asn1/emit/forest.hpp"

namespace biocodec::emit {

/// Sets of these are bits, as `enum amended_encoding` has them.
inline constexpr unsigned in_der = 1, in_uper = 2, in_xer = 4, in_all = 7;

/// asn1c has no open types and no CONTAINING. Such a type is given to it as its plain bytes, with
/// this as its comment.
inline constexpr std::string_view opaque_content = "Its content stays in DER.";

struct Refusal {
  unsigned encodings = 0;
  std::string_view construct{};
};

/// For every value of the node's type.
Refusal refusal_of(const Node& node);
/// Whether it has values that a `long` does not hold, which are refused.
bool exceeds_long(const Node& node);

bool needs_amendment(const Node& node);
/// Whether it can stand in a member as a built-in type, with no name of its own.
bool is_plain_for_asn1c(const Node& node);
/// Of a type with no amendment, such as " (0..7)".
std::string plain_constraint(const Node& node);

/// The C that defines `amendment_NAME`, after `stock_NAME`.
std::string amendment_text(const Node& node, const std::string& name);

}  // namespace biocodec::emit

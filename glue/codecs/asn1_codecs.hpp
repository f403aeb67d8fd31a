#pragma once

#include <string_view>

#include "glue/value.hpp"

// UPER, DER and XER through asn1c's codecs. The readers throw Error with a place, check all
// constraints, and tell `warnings` (which may be null) of what they skip or tolerate.
namespace biocodec::glue {

Value read_uper(const Node& type, ByteView input, const Limits& limits, Warnings* warnings);
Value read_der(const Node& type, ByteView input, const Limits& limits, Warnings* warnings);
Value read_xer(const Node& type, ByteView input, const Limits& limits, Warnings* warnings);

// Where a field stands in an input that has been read before. Reading keeps no positions, so these
// read it again; they serve errors that are found later.
Place locate_in_uper(const Node& type, ByteView input, const Limits& limits, std::string_view path);
Place locate_in_der(const Node& type, ByteView input, const Limits& limits, std::string_view path);
Place locate_in_xer(const Node& type, ByteView input, const Limits& limits, std::string_view path);

/// `encoding` is one of the three. The value has its row nodes, and its constraints are checked.
Bytes write_asn1(const Value& value, Encoding encoding);

}  // namespace biocodec::glue

// What a kind's mapping is, and its helpers for asn1c's lists and strings.
#pragma once

#include <span>
#include <string_view>

#include "asn1/runtime/value/value.hpp"
#include "biocodec/codec.hpp"

namespace biocodec::glue {

using runtime::Arena;
using runtime::Node;
using runtime::Value;

/// The members of one ASN.1 type that a mapping carries, with spaces between them. Lengths, counts
/// and presence bits need no mention.
struct Carried {
  std::string_view type;
  std::string_view members;
};

/// Between asn1c's structs of one kind and the typed model. A Value borrows from its model.
template <class Model>
struct Mapping {
  Model (&get)(const Value& value, const Limits& limits);
  void (&set)(const Model& model, Value& value);
  /// Any other member draws a warning when a record passes through the model.
  const std::span<const Carried>& carried;
  /// Drops from a model of another kind what this one cannot hold, with a warning for each loss.
  void (*fit)(Model& model, Diagnostics& diagnostics) = nullptr;
};

/// The pointers to the items of one of asn1c's lists.
template <class List>
auto items_of(const List& sequence_of) {
  return std::span(sequence_of.list.array, static_cast<std::size_t>(sequence_of.list.count));
}

/// A view of one of asn1c's strings.
template <class String>
ByteView bytes_of(const String& string) {
  return {string.buf, static_cast<std::size_t>(string.size)};
}

/// A copy of its bytes.
template <class String>
Bytes copy_of(const String& string) {
  return {string.buf, string.buf + string.size};
}

/// Makes it borrow those bytes.
template <class String>
void point_at(String& string, ByteView bytes) {
  runtime::octets_at(&string).point_at(bytes);
}

}  // namespace biocodec::glue

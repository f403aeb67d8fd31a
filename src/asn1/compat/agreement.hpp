// What counts as the same member, and as the same value, in two editions of a type.
#pragma once

#include "asn1/runtime/value/value.hpp"
#include "biocodec/compatibility.hpp"

namespace biocodec::compat {

/// In the order same, partial, unknown, broken.
constexpr Readability worse(Readability one, Readability other) {
  if (one == Readability::broken || other == Readability::broken) return Readability::broken;
  return one < other ? other : one;
}

/// The same member in another edition of its parent: by name, or else as the one that was renamed.
const runtime::Node* counterpart(const runtime::Node& parent, const runtime::Node& member,
                                 const runtime::Node& other_parent);
const runtime::NamedNumber* counterpart(const runtime::Node& enumeration,
                                        const runtime::NamedNumber& item,
                                        const runtime::Node& other);

/// A part of a value.
struct Side {
  const runtime::Value& whole;
  const runtime::Node& node;
  void* at;

  Side part(const runtime::Node& child, void* place) const { return {whole, child, place}; }
};

/// Whether `read` is all of `sent`, a part of it, or something else.
Readability agreement(const Side& sent, const Side& read);

}  // namespace biocodec::compat

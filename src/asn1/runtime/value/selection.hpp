// Open types and CONTAINING: which type an identifier picks. tables.hpp says how they are held.
#pragma once

#include "asn1/runtime/value/constraints.hpp"

namespace biocodec::runtime {

/// A value with its node.
struct Located {
  const Node* node = nullptr;
  void* at = nullptr;
};

/// Of the values `around` a selected node, from the outermost: the one in which the path to its
/// identifier starts.
std::optional<std::size_t> find_key_owner(const Node& selected, std::span<const Located> around);
/// `at` is null if it is absent.
Located find_key(const Node& selected, Located owner);

/// The alternative for that identifier, which may be the plain bytes. Null if the identifier is not
/// allowed.
const Node* alternative_for(const Node& selected, Located key);
Mismatch key_mismatch(const Node& selected, Located key);

/// Before a value is written. Throws an `unrepresentable` Error, with the path, for content that
/// its identifier does not pick, or that is bytes of another binary encoding. Bytes that go on as
/// they are draw a warning.
void check_selections(const Value& value, Encoding target, Diagnostics* diagnostics);

}  // namespace biocodec::runtime

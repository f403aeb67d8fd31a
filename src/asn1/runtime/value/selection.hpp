// Open types and CONTAINING: which type an identifier picks. tables.hpp says how they are held.
#pragma once

#include <functional>

#include "asn1/runtime/value/constraints.hpp"

namespace biocodec::runtime {

/// A value with its node.
struct Located {
  const Node* node = nullptr;
  void* at = nullptr;
};

/// Of the values `around` a selected node, from the outermost: the one in which the path to its
/// identifier starts. `node_of` gives each one's node.
///
/// Where the type was an argument, the levels that its parameterised type adds are not counted. So
/// this looks on outward.
template <class Values, class NodeOf>
std::optional<std::size_t> find_key_owner(const Node& selected, const Values& around,
                                          NodeOf node_of) {
  const Selection& selection = selected.body->selection.value();
  std::size_t levels = 0;
  for (std::size_t k = around.size(); !selection.path.empty() && k-- > 0;) {
    const Node& node = *std::invoke(node_of, around[k]);
    if (node.shape == Shape::list || node.is_selected() || levels++ < selection.levels) continue;
    if (node.child(selection.path.front()) != nullptr) return k;
  }
  return std::nullopt;
}

/// `at` is null if it is absent.
Located find_key(const Node& selected, Located owner);

/// The alternative for that identifier, which may be the plain bytes. Null if the identifier is not
/// allowed.
const Node* alternative_for(const Node& selected, Located key);
/// The same, by the identifier's contents octets in DER.
const Node* alternative_for(const Node& selected, ByteView key_contents);
Mismatch key_mismatch(const Node& selected, Located key);

/// Whether the bytes that the value holds for content of an unknown type are right for `target`
/// too.
bool plain_bytes_suit(const Value& value, Encoding target);

/// Before a value is written. Throws an `unrepresentable` Error, with the path, for content that
/// its identifier does not pick, or that is bytes of another binary encoding. Bytes that go on as
/// they are draw a warning.
void check_selections(const Value& value, Encoding target, Diagnostics* diagnostics);

}  // namespace biocodec::runtime

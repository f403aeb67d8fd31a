// Comparing what changes no encoding: inner constraints, and the objects of an open type.
#pragma once

#include <vector>

#include "asn1/runtime/schema/node.hpp"

namespace biocodec::compat {

/// Whether it can be shown that each value of the writer keeps to the reader's rules. Those that
/// nothing checks must be among the writer's, word for word.
bool keeps_to_rules(const runtime::Node& writer, const runtime::Node& reader);

/// Whether the parent's inner constraints leave no value that has this member.
bool is_ruled_out(const runtime::Node& parent, const runtime::Node& member);

/// Of two selected nodes. `pairs` are the alternatives that one identifier picks in both.
struct ContentMatch {
  std::vector<std::pair<const runtime::Node*, const runtime::Node*>> pairs;
  bool is_picked_alike = true;        ///< By the same member.
  bool reader_refuses = false;        ///< An identifier that the writer may use.
  bool reader_keeps_bytes = false;    ///< Where the writer has a type.
  bool reader_decodes_bytes = false;  ///< Where the writer has none.
};
ContentMatch match_contents(const runtime::Node& writer, const runtime::Node& reader);

}  // namespace biocodec::compat

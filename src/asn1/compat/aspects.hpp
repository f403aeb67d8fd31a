// All that two editions of a type can differ in, sorted into aspects.
#pragma once

#include <set>
#include <string_view>

#include "asn1/runtime/schema/node.hpp"

namespace biocodec::compat {

enum class Aspect {
  name,
  builtin,  ///< Which of the built-in types of its Shape it is.
  tags,
  presence,
  range,  ///< Of a number or a size.
  real_range,
  alphabet,
  rules,
  layout,
  named_numbers,
  parts,    ///< Members, alternatives, the item or the objects; compared one by one.
  padding,  ///< Of an empty string in aligned PER.
};

/// For a message, as in "its tags".
std::string_view words_for(Aspect aspect);

/// Those in which two nodes of one Shape differ, or may differ.
std::set<Aspect> differing_aspects(const runtime::Node& before, const runtime::Node& after);

}  // namespace biocodec::compat

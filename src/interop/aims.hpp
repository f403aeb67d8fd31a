// What there is to test in a type: derived from its schema, before any value is made.
#pragma once

#include <string>
#include <vector>

#include "asn1/runtime/value/edges.hpp"

namespace biocodec::interop {

enum class Topic { members, alternatives, boundaries, refusals, extensions };

struct Aim {
  enum class Way {
    // A value of the type, whose place...
    present,
    absent,  ///< Or at its default.
    number,  ///< ...has the pin's number or size.
    text,    ///< ...holds `text`.
    // No value of the type.
    wrong_number,
    wrong_text,
    missing,
    breaks_rule,
    // A member, alternative or enumeration value that the type lacks. With no extension marker,
    // that is no value of it either.
    addition,
  };

  Topic topic;
  Way way;
  runtime::Pin pin;
  std::string member;  ///< The pin's path, with no indices.
  std::string label;   ///< Such as "size-128".
  std::string text{};  ///< As parse_leaf takes it.
};

/// A small type has aims for each place in it. A large one has them once for each member of its
/// modules, however often that is used.
std::vector<Aim> aims_of(const runtime::Node& root, bool has_layout);

/// "a.b[].c", or for the root its name.
std::string member_path(const runtime::Node& root, std::span<const runtime::Node* const> path);

}  // namespace biocodec::interop

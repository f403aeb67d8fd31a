// What differs between two editions of a type, and what the encodings' rules make of it.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "asn1/runtime/value/random.hpp"
#include "biocodec/compatibility.hpp"

namespace biocodec::compat {

/// For one direction. A rule names the encodings that its change touches.
struct Effect {
  Readability der = Readability::same;
  Readability uper = Readability::same;
  Readability aper = Readability::same;
  Readability xer = Readability::same;
  Readability jer = Readability::same;
  Readability xml = Readability::same;
  Readability layout = Readability::same;

  /// `has_layout` says whether the standard encoding is a layout, or DER.
  Readability in(Encoding encoding, bool has_layout) const;
};

struct Change {
  std::string path;
  std::string reason;
  /// For old data under the new type, then for new data under the old.
  std::array<Effect, 2> effects;
  std::array<runtime::Pin, 2> places;  ///< In the old type, then in the new.
};

/// Every difference, with what the rules of each encoding make of it.
std::vector<Change> find_changes(const runtime::Type& before, const runtime::Type& after);

}  // namespace biocodec::compat

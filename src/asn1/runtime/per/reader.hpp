// One reading of PER in one variant: what the read functions of per.hpp are made of.
#pragma once

#include "asn1/runtime/codecs.hpp"

namespace biocodec::runtime {

/// Stacks disagree on whether aligned PER pads after a length of 0, and some treat text apart from
/// other strings. This names the sorts of empty string that something is true of.
struct EmptyStrings {
  bool of_characters = false;
  bool of_octets_or_bits = false;

  bool operator==(const EmptyStrings&) const = default;
};

struct PerVariant {
  bool aligned = false;
  EmptyStrings padded{};
};

/// As a ReadFunction. Also sets in `met` the sorts of empty string that ended inside a byte: only
/// for those could another variant read the input differently.
bool read_per(const Source& source, Value& value, Trace* trace, PerVariant variant,
              EmptyStrings& met);

}  // namespace biocodec::runtime

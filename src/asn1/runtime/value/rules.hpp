// The constraints of Tables::rules: WITH COMPONENTS, WITH COMPONENT and sets of values.
#pragma once

#include "asn1/runtime/value/constraints.hpp"

namespace biocodec::runtime {

/// The value is whole, and keeps to its other constraints.
std::optional<Mismatch> check_rules(const Node& node, void* value);

/// Whether it has a rule that is checked.
bool has_checked_rules(const Node& node);

/// The contents octets of its DER, by which values are named in rules and selections.
Bytes contents_of(const Node& node, void* value);

}  // namespace biocodec::runtime

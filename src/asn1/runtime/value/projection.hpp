// Values across editions of a schema.
#pragma once

#include <functional>
#include <string>

#include "asn1/runtime/value/value.hpp"

namespace biocodec::runtime {

/// The same value under another edition of its type, with members matched by name. What `target`
/// lacks is left out. What only `target` has is absent, or if mandatory zero, and is passed to
/// `on_zero`. An enumeration value that `target` does not name keeps its number. It borrows from
/// `source`. Throws Error, with the path, where the types disagree.
Value project(const Value& source, const Node& target,
              const std::function<void(const Node&)>& on_zero = {});

}  // namespace biocodec::runtime

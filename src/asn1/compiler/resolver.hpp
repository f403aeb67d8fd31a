// The compiler's third step, after tokens and syntax: from parsed modules to tables.
#pragma once

#include <deque>

#include "asn1/compiler/syntax.hpp"

namespace biocodec::compiler {

/// The definitions and bodies of all types: references followed, tags applied, constraints and
/// defaults worked out. Throws Error with file and line.
runtime::Tables resolve(const std::deque<Module>& modules, Diagnostics& diagnostics,
                        bool wants_values);

}  // namespace biocodec::compiler

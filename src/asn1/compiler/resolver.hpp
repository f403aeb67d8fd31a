// The compiler's third step, after tokens and syntax: from parsed modules to tables.
#pragma once

#include <deque>

#include "asn1/compiler/syntax.hpp"

namespace biocodec::compiler {

/// The last module has the types and classes that every module knows. What is at fault in the
/// modules goes to `faults`. What is only unsupported or missing goes to Tables::types_left_out.
/// Throws only for a limit.
runtime::Tables resolve(const std::deque<Module>& modules, std::vector<Error>& faults,
                        Diagnostics& diagnostics, bool wants_values);

}  // namespace biocodec::compiler

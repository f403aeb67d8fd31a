// What the compiler cannot do costs only the types that reach it.
#pragma once

#include <map>

#include "asn1/runtime/schema/tables.hpp"
#include "biocodec/error.hpp"

namespace biocodec::compiler {

/// `causes` has the bodies that could not be made, by their indices. Takes out every definition and
/// value that reaches one, and notes it in Tables::types_left_out. In an open type, such an
/// alternative becomes plain bytes instead; returns the causes of those.
std::vector<std::string> leave_out_what_reaches(std::map<std::size_t, std::string> causes,
                                                runtime::Tables& tables);

/// One warning for each cause, with the types that it costs. The same for constraints that are not
/// checked.
void warn_of_losses(const runtime::Tables& tables, Diagnostics& diagnostics);

}  // namespace biocodec::compiler

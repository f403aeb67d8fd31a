// Finds the comments that belong to a member, an item or an assignment, so that generated code can
// keep them.
#pragma once

#include <string>

#include "asn1/compiler/tokens.hpp"

namespace biocodec::compiler {

/// Those on the lines right above `first`, and on the line where the thing ends. `rest` is what
/// follows it. Lines are kept, without their marks.
std::string comment_around(const Token& first, Tokens rest);

}  // namespace biocodec::compiler

// From encoding instructions to layouts. docs/changing-a-schema.md has the instructions.
#pragma once

#include "asn1/runtime/schema/node.hpp"

namespace biocodec::runtime {

/// Works out every Layout. Throws a usage Error with the file and line of what cannot have one.
void lay_out(Node& root);

}  // namespace biocodec::runtime

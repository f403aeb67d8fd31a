// From tables to source code that users link. docs/generated-code.md describes what comes out.
#pragma once

#include <string>
#include <vector>

#include "asn1/runtime/schema/tables.hpp"
#include "biocodec/error.hpp"

namespace biocodec::emit {

using Files = std::vector<runtime::SourceFile>;

/// A header for each module, and the source that binds their types to the runtime.
Files emit_cpp(const runtime::Tables& tables, Diagnostics& diagnostics);

/// A CMake project with asn1c's code and its tests. It runs asn1c; a `system` Error says if that is
/// missing.
Files emit_c(const runtime::Tables& tables, Diagnostics& diagnostics);

}  // namespace biocodec::emit

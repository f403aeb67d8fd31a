// Back ends as shared objects that are loaded at their first use.
#pragma once

#include <string>

namespace biocodec::backends {

using BackendEntry = const void* (*)();

/// Loads a back end's module from the folder beside this library, and from nowhere else.
/// Xerces-C and its dependencies alone take longer to load than a conversion takes.
BackendEntry late_entry(const std::string& name);

}  // namespace biocodec::backends

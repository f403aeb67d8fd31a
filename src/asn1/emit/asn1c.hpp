// Runs asn1c.
#pragma once

#include <map>
#include <string>

namespace biocodec::emit {

/// The files that it makes of one module, by their names. Throws a `system` Error if it is missing
/// or is not 0.9.28, and an `unsupported` one with its words if it fails.
std::map<std::string, std::string> run_asn1c(const std::string& module);

}  // namespace biocodec::emit

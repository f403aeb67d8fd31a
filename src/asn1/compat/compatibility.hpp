// Compares two schemas.
#pragma once

#include "asn1/runtime/schema/type.hpp"
#include "biocodec/compatibility.hpp"

namespace biocodec::compat {

/// As biocodec::compare_schemas.
SchemaComparison compare(const runtime::Schema& before, const runtime::Schema& after,
                         const std::string& type);

}  // namespace biocodec::compat

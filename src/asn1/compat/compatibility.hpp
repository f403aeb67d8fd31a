#pragma once

#include "biocodec/compatibility.hpp"
#include "runtime/schema/type.hpp"

namespace biocodec::generator {

/// As biocodec::compare_schemas.
SchemaComparison compare(const runtime::Schema& before, const runtime::Schema& after,
                         const std::string& type);

}  // namespace biocodec::generator

// The entry to conformance: a report on a record, or warnings while it is read.
#pragma once

#include "asn1/runtime/codecs.hpp"
#include "biocodec/validate.hpp"
#include "glue/record_type.hpp"

namespace biocodec::conformance {

/// A record in any encoding that its schema defines.
Report judge(const glue::RecordType& type, const runtime::Source& source,
             const ValidateOptions& options);

/// For a record that has been read into `value`: a warning for each value that the standard
/// forbids. `standard` is its standard encoding, and `record` its model, if those are at hand.
void warn_of_forbidden_values(const glue::RecordType& type, runtime::Value& value,
                              const runtime::Source* standard, const Record* record,
                              const Limits& limits, Diagnostics& diagnostics);

}  // namespace biocodec::conformance

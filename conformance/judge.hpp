#pragma once

#include <string>

#include "biocodec/pad.hpp"
#include "biocodec/validate.hpp"
#include "glue/value.hpp"

namespace biocodec::conformance {

struct Subject {
  Format format;
  ByteView bytes;
  std::size_t prefix_size = 0;  ///< As in glue::Survey.
};

/// A record in any encoding that a schema defines.
Report judge(const Subject& subject, const Limits& limits, const ValidateOptions& options);

/// For a record that has been read into `value`: a warning for each value that the standard
/// forbids.
void warn_of_forbidden_values(const Subject& subject, glue::Value& value, const Limits& limits,
                              Warnings& warnings);
void warn_of_forbidden_values(const PadData& data, Warnings& warnings);

/// "byte 21: a.b: found 0, expected 1 to 12 or 255 [T-11, R-13]"
std::string describe(const Finding& finding);

}  // namespace biocodec::conformance

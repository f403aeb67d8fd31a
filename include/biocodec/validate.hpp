// Checking a record against its standard.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"
#include "biocodec/options.hpp"

namespace biocodec {

struct BIOCODEC_API Finding {
  Severity severity = Severity::error;
  /// "T-11" in 19794-7, Annex A. Where the standard has none, a name such as "stated-mean".
  std::string assertion{};
  /// "R-13", or the standard and clause.
  std::string requirement{};
  Place place{};
  std::string found{};
  std::string expected{};

  /// "byte 21: a.b: found 0, expected 1 to 12 or 255 [T-11, R-13]"
  std::string sentence() const;
};

enum class Verdict {
  pass,
  fail,
  not_applicable,  ///< The field is absent, or lies beyond a fault that ended the reading.
  not_testable,    ///< It takes a capture device.
};

struct AssertionResult {
  std::string assertion{};
  std::string requirement{};
  std::string subject{};
  Verdict verdict = Verdict::not_applicable;
};

struct BIOCODEC_API Report {
  Format format{};
  std::vector<Finding> findings{};
  std::vector<AssertionResult> assertions{};  ///< Filled if ValidateOptions::list_assertions.

  /// Whether no finding is an error.
  bool conformant() const noexcept;
};

struct ValidateOptions {
  bool list_assertions = false;
  std::optional<std::string> xsd{};  ///< The text of a schema for XML, in place of ours.
};

/// Faults of the record become findings. Throws only if the input is of no known format, exceeds a
/// limit, or the options are at fault.
BIOCODEC_API Report validate(ByteView input, const ReadOptions& read = {},
                             const ValidateOptions& options = {});

}  // namespace biocodec

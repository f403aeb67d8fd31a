// Errors and warnings.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#define BIOCODEC_API __attribute__((visibility("default")))

namespace biocodec {

enum class ErrorCategory {
  truncated,        ///< The input ends before the record does.
  malformed,        ///< The input contradicts its format.
  unsupported,      ///< An unknown format, version or algorithm.
  over_limit,       ///< One of the `Limits` was exceeded.
  unrepresentable,  ///< The target has no encoding for a value.
  usage,            ///< The options make no sense, or are not enough, for this input.
  system,           ///< The environment failed: a file, a missing module.
};

/// Where something is in the input. Binary input has an offset, text a line.
struct Place {
  std::string path{};                   ///< Such as "representations[0].extendedData".
  std::optional<std::size_t> offset{};  ///< In bytes, from 0.
  std::size_t line = 0;                 ///< From 1; 0 if unknown.
  std::size_t column = 0;               ///< From 1; 0 if unknown.
};

/// The library's only exception type, apart from std::bad_alloc. what() gives place and cause.
class BIOCODEC_API Error : public std::runtime_error {
 public:
  Error(ErrorCategory category, std::string cause, Place place = {}, std::string code = {});

  ErrorCategory category() const noexcept { return category_; }
  const std::string& cause() const noexcept { return cause_; }
  const Place& place() const noexcept { return place_; }
  /// As in Diagnostic; the category's name unless the manual lists a more precise one.
  const std::string& code() const noexcept { return code_; }

 private:
  ErrorCategory category_;
  std::string cause_;
  Place place_;
  std::string code_;
};

enum class Severity { error, warning };

/// Something that an operation lost, guessed or tolerated.
struct BIOCODEC_API Diagnostic {
  std::string code{};  ///< Such as "unknown-member". It stays the same in later releases.
  Severity severity = Severity::warning;
  Place place{};
  std::string text{};

  /// Place and text.
  std::string sentence() const;
};

/// Operations append.
using Diagnostics = std::vector<Diagnostic>;

/// The same as sentences.
using Warnings = std::vector<std::string>;

}  // namespace biocodec

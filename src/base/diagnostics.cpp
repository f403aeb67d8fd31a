// Makes errors and warnings.

#include "base/diagnostics.hpp"

#include <fmt/core.h>

#include <array>

#include "base/strings.hpp"

namespace biocodec {

Error::Error(ErrorCategory category, std::string cause, Place place, std::string code)
    : std::runtime_error(at_place(place, cause)),
      category_(category),
      cause_(std::move(cause)),
      place_(std::move(place)),
      code_(std::move(code)) {
  constexpr std::array categories{"truncated",       "malformed", "unsupported", "over-limit",
                                  "unrepresentable", "usage",     "system"};
  if (code_.empty()) code_ = categories.at(static_cast<std::size_t>(category));
}

std::string Diagnostic::sentence() const { return at_place(place, text); }

void warn(Diagnostics& diagnostics, Code code, std::string text, Place place) {
  diagnostics.push_back({code, Severity::warning, std::move(place), std::move(text)});
}

void exceed_limit(std::string_view what, std::size_t limit, Code code, Place place) {
  throw Error(ErrorCategory::over_limit, fmt::format("more {} than the limit of {}", what, limit),
              std::move(place), code);
}

void exceed_sample_limit(std::size_t limit, Place place) {
  exceed_limit("samples or list items", limit, "max-samples", std::move(place));
}

Error moved(const Error& error, Place place) {
  return {error.category(), error.cause(), std::move(place), error.code()};
}

Error introduced(const Error& error, const std::string& words) {
  return {error.category(), words + error.what(), {}, error.code()};
}

bool is_fault_of_input(const Error& error) {
  if (error.code() == "backend-left-out") return false;
  return error.category() == ErrorCategory::truncated ||
         error.category() == ErrorCategory::malformed ||
         error.category() == ErrorCategory::unsupported;
}

}  // namespace biocodec

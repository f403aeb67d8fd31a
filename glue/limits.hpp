#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <string_view>
#include <utility>

#include "biocodec/error.hpp"

namespace biocodec::glue {

/// `option` is the limit's name on the command line.
[[noreturn]] inline void exceed_limit(std::string_view what, std::size_t limit,
                                      std::string_view option, Place place = {}) {
  throw Error(ErrorCategory::over_limit,
              fmt::format("more {} than the limit of {} (--{})", what, limit, option),
              std::move(place));
}

[[noreturn]] inline void exceed_sample_limit(std::size_t limit, Place place = {}) {
  exceed_limit("samples or list items", limit, "max-samples", std::move(place));
}

}  // namespace biocodec::glue

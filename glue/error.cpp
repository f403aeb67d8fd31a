#include "biocodec/error.hpp"

#include <fmt/core.h>

#include "glue/text/strings.hpp"

namespace biocodec {

Error::Error(ErrorCategory category, std::string cause, Place place)
    : std::runtime_error(glue::at_place(place, cause)),
      category_(category),
      cause_(std::move(cause)),
      place_(std::move(place)) {}

}  // namespace biocodec

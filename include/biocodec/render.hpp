// Drawing a signature.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "biocodec/codec.hpp"

namespace biocodec {

struct RenderOptions {
  bool events = false;    ///< Mark pen-down, pen-up and turning points.
  bool channels = false;  ///< Plot each channel against time below the signature.
  int smoothing = 3;      ///< M for finding turning points in a time series.
  std::optional<std::size_t> representation{};  ///< From 1. Default: all, one below the other.
};

/// An SVG document of a signature record: Y upward, true aspect, line width by force.
BIOCODEC_API std::string render_svg(const Record& record, const RenderOptions& options = {});

}  // namespace biocodec

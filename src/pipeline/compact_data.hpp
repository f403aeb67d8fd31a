// A compact record's data object may come without the parameters object that describes it.
#pragma once

#include "pipeline/source.hpp"

namespace biocodec::pipeline {

/// If the source is such data, puts ReadOptions::parameters before it, or throws if there are none.
void complete_compact_data(Source& source);

}  // namespace biocodec::pipeline

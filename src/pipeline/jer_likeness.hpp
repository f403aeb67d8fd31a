// Tells by its keys whether JSON is meant as JER, however faulty its values are.
#pragma once

#include "pipeline/source.hpp"

namespace biocodec::pipeline {

struct JerLikeness {
  Kind kind;
  std::string path;  ///< Of the value that has the kind's keys. Empty for the whole.
};

std::optional<JerLikeness> jer_likeness(const Source& source);

}  // namespace biocodec::pipeline

// Records that break one assertion each.
#pragma once

#include <string>
#include <vector>

#include "glue/record_type.hpp"

namespace biocodec::interop {

/// A synthetic record in its standard encoding, with one field set to a wrong value.
struct InvalidRecord {
  Kind kind;
  std::string assertion;  ///< The one that the change is meant to break.
  std::string path;
  std::size_t offset;
  Bytes bytes;
};

/// One for each breach that the kind's checks list.
std::vector<InvalidRecord> invalid_records(const glue::RecordType& type);

}  // namespace biocodec::interop

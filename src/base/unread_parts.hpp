// The one rule of all readers of capture files and containers: each element, attribute, key or row
// is used, or is known to carry no sample, or is listed here and draws a warning.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "biocodec/error.hpp"

namespace biocodec {

class UnreadParts {
 public:
  /// `part` is a name as the file has it, such as "trace/@duration". It is listed once.
  void add(std::string_view part, const Place& place);
  /// One warning, at the place of the first part, if there is any.
  void report(Diagnostics& warnings) const;

 private:
  std::vector<std::string> parts_;
  Place first_;
  bool has_more_ = false;
};

}  // namespace biocodec

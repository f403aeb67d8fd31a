// ITU-T X.693, basic and canonical.
#pragma once

#include "asn1/runtime/codecs.hpp"

namespace biocodec::runtime {

ReadFunction read_xer;
/// Also notes where the input first differs from the canonical form.
ReadFunction read_cxer;
WriteFunction write_xer;
WriteFunction write_cxer;

/// X.680, Table 5: these stand in a list with no element around them.
inline bool is_bare_item(const Node& node) {
  return node.is_item && (node.shape == Shape::boolean || node.shape == Shape::enumerated ||
                          (node.shape == Shape::choice && !node.is_selected()));
}

}  // namespace biocodec::runtime

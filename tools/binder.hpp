#pragma once

#include <string>
#include <vector>

#include "glue/schema/node.hpp"
#include "tools/xsd_model.hpp"

namespace biocodec::tools {

/// Pairs the elements of an XML schema with the members of an ASN.1 type, and returns the rows of
/// the binding table as C++. `name_map` has lines "XmlName = asn1Name" for names that differ by
/// more than case and hyphens, or "XmlName = -" to ignore an element. Throws std::runtime_error
/// naming the element that disagrees.
std::string bind(const glue::Node& root, const std::vector<XsdElement>& globals,
                 const std::string& xsd_file, const std::string& name_map);

}  // namespace biocodec::tools

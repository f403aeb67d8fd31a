// Binds an XSD to the types of the modules.
#pragma once

#include "asn1/runtime/schema/tables.hpp"

namespace biocodec::compiler {

/// Pairs the global elements of an XSD with the types of their names, and all within them with
/// those types' members. `name_map` has lines "XmlName = asn1Name" for names that differ by more
/// than case and punctuation, or "XmlName = -" to ignore an element. Throws Error naming the
/// element that disagrees.
void bind_xsd(runtime::Tables& tables, const backends::XsdModel& model, const std::string& xsd_file,
              const runtime::SourceFile& name_map);

}  // namespace biocodec::compiler

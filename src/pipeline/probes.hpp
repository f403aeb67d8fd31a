// Questions that are settled by trying to read an input, for where its first bytes do not tell.
#pragma once

#include <optional>

#include "backends/xml.hpp"
#include "pipeline/source.hpp"

namespace biocodec::pipeline {

/// Whether an input of a named type, and no named encoding, reads in some binary encoding although
/// it looks like text.
bool fits_as_binary(const Source& source);

/// For XML whose type is known: whether it is XER, or XML under the XSD.
Encoding encoding_of_xml(const Source& source, const backends::XmlRoot& root);
/// Absent if the root element is not that of this type.
std::optional<Encoding> encoding_of_root(const runtime::Type& type, const backends::XmlRoot& root);
/// Whether it starts as a container of TLVs, and is no record of the type that is named.
bool is_tlv_container(const Source& source);
/// The standard one, unless the input reads in another and not in that. Throws a usage Error if it
/// reads as two different values.
Encoding fitting_encoding(const Source& source);
/// Another binary encoding than the one that was named, in which the input reads with no fault.
std::optional<Encoding> fitting_sibling(const Source& source);
/// JER does not name its type, so it is of the kind that reads furthest.
std::optional<Kind> kind_of_jer(const Source& source);

}  // namespace biocodec::pipeline

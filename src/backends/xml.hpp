// XML through libxml2 and Xerces-C, with errors as the library throws them.
#pragma once

#include <string>
#include <vector>

#include "backends/interfaces.hpp"

namespace biocodec::backends {

inline Place place_of(XmlPosition position) { return {"", {}, position.line, position.column}; }

/// Throws Error, with line and column, if the document is not well-formed, has a DOCTYPE or is
/// nested too deep.
void parse_xml(ByteView document, XmlHandler& handler, const Limits& limits);

struct XmlRoot {
  std::string name;
  std::string name_space;
};

/// Reads no further than the first start tag. Throws as parse_xml does.
XmlRoot xml_root(ByteView document);

/// A schema's file as Xerces-C may see it. Throws a usage Error if it is not well-formed or has a
/// DOCTYPE, whose entities Xerces-C would expand.
SourceFile checked_xsd(std::string name, ByteView text);

/// What Xerces-C has against a document; absent in a browser, which has no validator. Throws as
/// parse_xml does, or if the schema is faulty.
std::optional<std::vector<XmlProblem>> validate_xml(ByteView document,
                                                    std::span<const SourceFile> schema,
                                                    const Limits& limits);

}  // namespace biocodec::backends

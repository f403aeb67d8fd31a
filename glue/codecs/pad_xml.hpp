#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "glue/modules/interfaces.hpp"
#include "glue/value.hpp"

// PAD data as XML under its schema, driven by the generated binding table.
namespace biocodec::glue {

/// A row of the binding table, joined with the Node that it stands for.
struct Binding : XmlBinding {
  const Node* node = nullptr;
  std::vector<Binding> children{};
};

const Binding& pad_binding();

/// For a schema that comes from the user: throws a usage Error if it is not well-formed or has a
/// DOCTYPE, whose entities Xerces-C would expand.
void screen_xsd(std::string_view xsd);

/// What Xerces-C has against a well-formed document. Throws Error if the schema is faulty.
std::vector<XmlProblem> check_against_xsd(ByteView document, std::string_view xsd);

/// Does not consult the XSD, but checks all constraints of the ASN.1 module.
Value bind_pad_xml(ByteView document, const Limits& limits, Warnings* warnings);

/// Validates, then binds.
Value read_pad_xml(ByteView document, const Limits& limits, Warnings* warnings);

/// Throws Error for a value that the XSD would refuse.
Bytes write_pad_xml(const Value& value);

}  // namespace biocodec::glue

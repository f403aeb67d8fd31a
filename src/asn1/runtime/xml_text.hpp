// What XER and XML under an XSD share.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "asn1/runtime/reading.hpp"
#include "backends/interfaces.hpp"
#include "base/output_buffer.hpp"
#include "biocodec/text.hpp"

namespace biocodec::runtime {

/// X.680, Table 3: XER's elements for the control characters that XML lacks.
inline constexpr std::array<std::string_view, 32> control_names{
    "nul", "soh", "stx", "etx", "eot", "enq", "ack", "bel", "bs",  "",    "",
    "vt",  "ff",  "",    "so",  "si",  "dle", "dc1", "dc2", "dc3", "dc4", "nak",
    "syn", "etb", "can", "em",  "sub", "esc", "is4", "is3", "is2", "is1"};

/// Escapes UTF-8. Throws Error for a character that XML cannot carry, unless XER has a name for it.
void append_xml_text(OutputBuffer& out, std::string_view text, bool is_xer);

/// The same for an attribute's value, between double quotation marks.
void append_xml_attribute(OutputBuffer& out, std::string_view text);

/// xs:boolean also has "1" and "0". Any other text stays as it is.
inline std::string_view boolean_word(std::string_view text) {
  if (text == "1") return "true";
  return text == "0" ? "false" : text;
}

inline Position position_of(const backends::XmlElement& element) {
  return Position::in_text(element.position.line, element.position.column);
}

/// Calls `visit(description)` for each attribute but those that point to a schema.
template <class Visit>
void for_each_attribute(const backends::XmlElement& element, Visit visit) {
  for (const backends::XmlAttribute& attribute : element.attributes) {
    if (attribute.name_space == "http://www.w3.org/2001/XMLSchema-instance" &&
        attribute.name != "nil") {
      continue;
    }
    visit("the attribute " + printable(attribute.name));
  }
}

/// Parses the document for a reader, and makes bad XML a fault of the reading.
void read_document(ByteView document, backends::XmlHandler& reader, Reading& reading);

/// With its namespace and attributes, for comparing what is passed over.
std::string start_tag(const backends::XmlElement& element);
/// Nothing for the white space that starts a line.
std::string_view unless_layout(std::string_view text);

}  // namespace biocodec::runtime

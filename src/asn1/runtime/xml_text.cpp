// Escapes text for XML, and runs the parser for a reading.

#include "asn1/runtime/xml_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "backends/xml.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {

void append_xml_text(OutputBuffer& out, std::string_view text, bool is_xer) {
  const auto is_plain = [](char c) {
    return c >= ' ' && c <= '~' && c != '&' && c != '<' && c != '>';
  };
  if (std::ranges::all_of(text, is_plain)) return out.put(text);
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view before = rest;
    const std::uint32_t code = take_utf8(rest);
    const bool is_named = code < ' ' && !control_names[code].empty();
    if ((is_named && !is_xer) || code == 0xFFFE || code == 0xFFFF) {
      throw Error(ErrorCategory::unrepresentable,
                  fmt::format("XML cannot hold the character U+{:04X} in {}", code, quote(text)));
    }
    if (is_named) {
      out.put(fmt::format("<{}/>", control_names[code]));
    } else if (code == '&') {
      out.put("&amp;");
    } else if (code == '<' || code == '>') {
      out.put(code == '<' ? "&lt;" : "&gt;");
    } else if (code == '\r' || (code >= 0x7F && code < 0xA0)) {
      out.put(fmt::format("&#{};", code));
    } else {
      out.put(before.substr(0, before.size() - rest.size()));
    }
  }
}

void append_xml_attribute(OutputBuffer& out, std::string_view text) {
  // A parser would turn a tab or a line end into a space.
  for (std::size_t at = 0; (at = text.find_first_of("\"\t\n")) != std::string_view::npos;) {
    append_xml_text(out, text.substr(0, at), false);
    out.put(fmt::format("&#{};", static_cast<int>(text[at])));
    text.remove_prefix(at + 1);
  }
  append_xml_text(out, text, false);
}

void read_document(ByteView document, backends::XmlHandler& reader, Reading& reading) try {
  backends::parse_xml(document, reader, reading.limits());
} catch (const Error& error) {
  reading.stop_for_syntax(error);
}

std::string start_tag(const backends::XmlElement& element) {
  std::string tag = std::string("<").append(element.name);
  if (!element.name_space.empty()) tag.append(" in ").append(element.name_space);
  for (const backends::XmlAttribute& attribute : element.attributes) {
    tag.append(" ").append(attribute.name).append("=").append(attribute.value);
  }
  return tag + '>';
}

std::string_view unless_layout(std::string_view text) {
  return text.starts_with('\n') && trim(text).empty() ? "" : text;
}

}  // namespace biocodec::runtime

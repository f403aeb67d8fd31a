// Reads XML by a list of the elements and attributes that its reader knows.
#pragma once

#include <span>

#include "backends/xml.hpp"
#include "base/unread_parts.hpp"

namespace biocodec::backends {

/// Lists are parted by spaces.
struct XmlTerm {
  enum Content {
    elements,
    text,
    no_sample,  ///< Nothing within it matters, nor counts against the limit on depth.
  };

  std::string_view names;
  std::string_view parents;       ///< Empty for the root, and "*" for any.
  std::string_view attributes{};  ///< Those that are used or carry no sample; "*" for all.
  Content content = elements;
};

/// As parse_xml, but `handler` gets only the elements of the vocabulary. All else goes to `unread`.
void parse_xml(ByteView document, std::span<const XmlTerm> vocabulary, XmlHandler& handler,
               const Limits& limits, UnreadParts& unread);

}  // namespace biocodec::backends

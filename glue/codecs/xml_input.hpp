#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "glue/constraints.hpp"
#include "glue/modules/interfaces.hpp"

// What the readers of XER, PAD XML and CBEFF XML share.
namespace biocodec::glue {

/// Throws Error, with line and column, if the document is not well-formed, has a DOCTYPE or is
/// nested too deep.
void parse_xml(ByteView document, XmlHandler& handler, const Limits& limits);
void check_well_formed(ByteView document, const Limits& limits);

struct XmlRoot {
  std::string name;
  std::string name_space;
};

/// Reads no further than the first start tag. Throws as parse_xml does.
XmlRoot xml_root(ByteView document);

/// Throws Error if `text` has a character that XML cannot carry unchanged.
void require_xml_text(std::string_view text);

/// A handler that knows the path and the position of the element that it is in.
class PlacedXmlHandler : public XmlHandler {
 protected:
  explicit PlacedXmlHandler(Warnings* warnings) : warnings_(warnings) {}

  /// `node` is null for the root, and for an element that adds nothing to the path.
  void enter(const Node* node, std::size_t index, XmlPosition position) {
    steps_.push_back({node, index, position});
  }
  void leave() { steps_.pop_back(); }

  Place place() const;
  [[noreturn]] void refuse(const Mismatch& mismatch,
                           ErrorCategory category = ErrorCategory::malformed) const;
  void warn(std::string_view text) const;

  // An element's text as a value within the node's constraints.
  std::int64_t to_number(const Node& node, std::string_view text) const;
  bool to_flag(std::string_view text) const;
  Bytes to_octets(const Node& node, std::string_view text, bool base64) const;
  std::string to_text(const Node& node, std::string_view text) const;

 private:
  struct Step {
    const Node* node;
    std::size_t index;
    XmlPosition position;
  };

  std::vector<Step> steps_;
  Warnings* warnings_;
};

}  // namespace biocodec::glue

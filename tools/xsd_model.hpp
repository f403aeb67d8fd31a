#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace biocodec::tools {

/// An element of an XML schema, with named types, references and groups resolved.
struct XsdElement {
  enum class Content { sequence, choice, empty, integer, boolean, hex, base64, date_time, text };

  std::string name;
  std::string name_space;
  std::int64_t min_occurs = 1;
  std::optional<std::int64_t> max_occurs = 1;  ///< Absent: unbounded.
  Content content = Content::empty;
  std::vector<XsdElement> children;  ///< Wildcards are left out.
  std::vector<std::string> words;    ///< Its enumeration, or its fixed value.
  std::optional<std::int64_t> min;   ///< Of an integer's value or a string's length.
  std::optional<std::int64_t> max;
};

/// The global elements of a schema, as Xerces-C reads it. Throws std::runtime_error.
std::vector<XsdElement> read_xsd(const std::string& file, const std::string& text);

}  // namespace biocodec::tools

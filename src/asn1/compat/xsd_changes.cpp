// Compares two XSDs as trees of elements.

#include "asn1/compat/xsd_changes.hpp"

#include <algorithm>
#include <map>

#include "backends/xml.hpp"
#include "base/big_integer.hpp"
#include "base/strings.hpp"

namespace biocodec::compat {
namespace {

struct Declaration {
  std::string name{};
  std::map<std::string, std::string> attributes{};
  std::vector<Declaration> children{};
};

class DeclarationReader : public backends::XmlHandler {
 public:
  void start(const backends::XmlElement& element) override {
    Declaration& added = open.emplace_back(Declaration{std::string(element.name)});
    if (element.name == "element") added.attributes = {{"minOccurs", "1"}, {"maxOccurs", "1"}};
    for (const auto& attribute : element.attributes) {
      added.attributes[std::string(attribute.name)] = attribute.value;
    }
  }
  void end() override {
    Declaration closed = std::move(open.back());
    open.pop_back();
    if (closed.name != "annotation") open.back().children.push_back(std::move(closed));
  }

  std::vector<Declaration> open{1};
};

Declaration declarations_in(const backends::SourceFile& file) {
  DeclarationReader reader;
  backends::parse_xml(as_bytes(file.text), reader, {.xml_depth = 256});
  return std::move(reader.open.front());
}

// `bound` is the name of a facet or an attribute, such as minLength or maxOccurs.
bool is_as_wide(const std::string& bound, const std::string& theirs, const std::string& own) {
  if (theirs == own || (bound == "maxOccurs" && theirs == "unbounded")) return true;
  const auto one = BigInteger::from_decimal(theirs);
  const auto other = BigInteger::from_decimal(own);
  return one && other &&
         (bound.starts_with("min") ? *one < *other : bound.starts_with("max") && *one > *other);
}

bool only_allows_more(const Declaration& added, const Declaration& writer_parent) {
  if (added.name == "enumeration") {
    return std::ranges::count(writer_parent.children, added.name, &Declaration::name) > 0;
  }
  return writer_parent.name == "schema"
             ? added.name == "simpleType" || added.name == "complexType"
             : added.name == "element" &&
                   (writer_parent.name == "choice" || added.attributes.at("minOccurs") == "0");
}

bool includes(const Declaration& reader, const Declaration& writer) {
  const auto is_wide_enough = [&](const auto& theirs, const auto& own) {
    return theirs.first == own.first &&
           is_as_wide(own.first == "value" ? writer.name : own.first, theirs.second, own.second);
  };
  if (reader.name != writer.name ||
      !std::ranges::equal(reader.attributes, writer.attributes, is_wide_enough)) {
    return false;
  }
  auto next = writer.children.begin();
  for (const Declaration& child : reader.children) {
    if (next != writer.children.end() && includes(child, *next)) {
      ++next;
    } else if (!only_allows_more(child, writer)) {
      return false;
    }
  }
  return next == writer.children.end();
}

}  // namespace

bool takes_all_documents(std::span<const backends::SourceFile> reader,
                         std::span<const backends::SourceFile> writer) {
  return std::ranges::equal(reader, writer, [](const auto& theirs, const auto& own) {
    return theirs.text == own.text || includes(declarations_in(theirs), declarations_in(own));
  });
}

}  // namespace biocodec::compat

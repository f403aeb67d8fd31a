#include "tools/xsd_model.hpp"

#include <fmt/core.h>

#include <stdexcept>
#include <xercesc/framework/psvi/XSAttributeUse.hpp>
#include <xercesc/framework/psvi/XSComplexTypeDefinition.hpp>
#include <xercesc/framework/psvi/XSElementDeclaration.hpp>
#include <xercesc/framework/psvi/XSModel.hpp>
#include <xercesc/framework/psvi/XSModelGroup.hpp>
#include <xercesc/framework/psvi/XSParticle.hpp>
#include <xercesc/framework/psvi/XSSimpleTypeDefinition.hpp>

#include "glue/modules/xerces_schema.hpp"

namespace biocodec::tools {
namespace {

using namespace xercesc;
using Content = XsdElement::Content;
using glue::narrow;

class XsdReader {
 public:
  explicit XsdReader(std::string file) : file_(std::move(file)) {}

  XsdElement read(XSElementDeclaration& declaration, int depth) {
    XsdElement element;
    element.name = narrow(declaration.getName());
    element.name_space = narrow(declaration.getNamespace());
    if (depth > max_depth) fail(element, "recursion is not supported");
    XSTypeDefinition* type = declaration.getTypeDefinition();
    if (type->getTypeCategory() == XSTypeDefinition::SIMPLE_TYPE) {
      read_simple(*static_cast<XSSimpleTypeDefinition*>(type), element);
    } else {
      read_complex(*static_cast<XSComplexTypeDefinition*>(type), element, depth);
    }
    if (declaration.getConstraintType() == XSConstants::VALUE_CONSTRAINT_FIXED) {
      element.words = {narrow(declaration.getConstraintValue())};
    }
    return element;
  }

 private:
  static constexpr int max_depth = 24;

  [[noreturn]] void fail(const XsdElement& element, std::string_view cause) const {
    throw std::runtime_error(fmt::format("{}: element {}: {}", file_, element.name, cause));
  }

  static Content content_of(XSSimpleTypeDefinition& type) {
    const auto is = [&](const XMLCh* name) {
      return type.derivedFrom(u"http://www.w3.org/2001/XMLSchema", name);
    };
    if (is(u"integer")) return Content::integer;
    if (is(u"boolean")) return Content::boolean;
    if (is(u"hexBinary")) return Content::hex;
    if (is(u"base64Binary")) return Content::base64;
    if (is(u"dateTime")) return Content::date_time;
    return Content::text;
  }

  static void read_simple(XSSimpleTypeDefinition& type, XsdElement& element) {
    using Simple = XSSimpleTypeDefinition;
    element.content = content_of(type);
    if (StringList* words = type.getLexicalEnumeration()) {
      for (XMLSize_t i = 0; i < words->size(); ++i) {
        element.words.push_back(narrow(words->elementAt(i)));
      }
    }
    if (element.content == Content::date_time) return;
    const auto take = [&](Simple::FACET facet, std::optional<std::int64_t>& bound, int step) {
      const XMLCh* text = type.isDefinedFacet(facet) ? type.getLexicalFacetValue(facet) : nullptr;
      // strtoll saturates, which suits the bounds of xs:unsignedLong.
      if (text != nullptr) bound = std::strtoll(narrow(text).c_str(), nullptr, 10) + step;
    };
    take(Simple::FACET_MININCLUSIVE, element.min, 0);
    take(Simple::FACET_MINEXCLUSIVE, element.min, 1);
    take(Simple::FACET_MINLENGTH, element.min, 0);
    take(Simple::FACET_LENGTH, element.min, 0);
    take(Simple::FACET_MAXINCLUSIVE, element.max, 0);
    take(Simple::FACET_MAXEXCLUSIVE, element.max, -1);
    take(Simple::FACET_MAXLENGTH, element.max, 0);
    take(Simple::FACET_LENGTH, element.max, 0);
  }

  void read_complex(XSComplexTypeDefinition& type, XsdElement& element, int depth) {
    if (XSAttributeUseList* uses = type.getAttributeUses()) {
      for (XMLSize_t i = 0; i < uses->size(); ++i) {
        if (uses->elementAt(i)->getRequired()) fail(element, "a required attribute has no member");
      }
    }
    if (type.getContentType() == XSComplexTypeDefinition::CONTENTTYPE_SIMPLE) {
      read_simple(*type.getSimpleType(), element);
    } else if (XSParticle* particle = type.getParticle()) {
      element.content = Content::sequence;
      flatten(*particle, element, 1, 1, depth);
      if (element.children.empty()) element.content = Content::empty;
    }
  }

  // The occurrence bounds of nested groups multiply into those of their elements.
  void flatten(XSParticle& particle, XsdElement& parent, std::int64_t min,
               std::optional<std::int64_t> max, int depth) {
    min *= static_cast<std::int64_t>(particle.getMinOccurs());
    if (particle.getMaxOccursUnbounded()) max.reset();
    if (max) *max *= static_cast<std::int64_t>(particle.getMaxOccurs());
    if (particle.getTermType() == XSParticle::TERM_ELEMENT) {
      XsdElement& child = parent.children.emplace_back(read(*particle.getElementTerm(), depth + 1));
      child.min_occurs = min;
      child.max_occurs = max;
    } else if (particle.getTermType() == XSParticle::TERM_MODELGROUP) {
      XSModelGroup& group = *particle.getModelGroupTerm();
      if (group.getCompositor() == XSModelGroup::COMPOSITOR_CHOICE) {
        parent.content = Content::choice;
      }
      XSParticleList* members = group.getParticles();
      for (XMLSize_t i = 0; members != nullptr && i < members->size(); ++i) {
        flatten(*members->elementAt(i), parent, min, max, depth);
      }
    }
  }

  std::string file_;
};

}  // namespace

std::vector<XsdElement> read_xsd(const std::string& file, const std::string& text) {
  glue::XercesSchema schema(text);
  if (!schema.problems().empty()) {
    const glue::XmlProblem& first = schema.problems().front();
    throw std::runtime_error(
        fmt::format("{}:{}:{}: {}", file, first.position.line, first.position.column, first.cause));
  }
  std::vector<XsdElement> elements;
  XSNamedMap<XSObject>* globals = schema.model().getComponents(XSConstants::ELEMENT_DECLARATION);
  for (XMLSize_t i = 0; globals != nullptr && i < globals->getLength(); ++i) {
    elements.push_back(
        XsdReader(file).read(*static_cast<XSElementDeclaration*>(globals->item(i)), 0));
  }
  return elements;
}

}  // namespace biocodec::tools

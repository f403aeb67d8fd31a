// Turns Xerces-C's model of a schema into the plain XsdModel that the compiler binds.

#include <map>
#include <xercesc/framework/psvi/XSAttributeUse.hpp>
#include <xercesc/framework/psvi/XSComplexTypeDefinition.hpp>
#include <xercesc/framework/psvi/XSElementDeclaration.hpp>
#include <xercesc/framework/psvi/XSModel.hpp>
#include <xercesc/framework/psvi/XSModelGroup.hpp>
#include <xercesc/framework/psvi/XSParticle.hpp>
#include <xercesc/framework/psvi/XSSimpleTypeDefinition.hpp>

#include "backends/xerces_schema.hpp"

namespace biocodec::backends {
namespace {

using namespace xercesc;
using Content = XsdType::Content;

class XsdReader {
 public:
  XsdElement read(XSElementDeclaration& declaration) {
    XsdElement element{narrow(declaration.getName()), narrow(declaration.getNamespace()),
                       index_of(*declaration.getTypeDefinition())};
    if (declaration.getConstraintType() == XSConstants::VALUE_CONSTRAINT_FIXED) {
      element.fixed = narrow(declaration.getConstraintValue());
    }
    element.has_default = declaration.getConstraintType() != XSConstants::VALUE_CONSTRAINT_NONE;
    return element;
  }

  XsdModel model;

 private:
  std::size_t index_of(XSTypeDefinition& definition) {
    const auto [entry, is_new] = indices_.try_emplace(&definition, model.types.size());
    if (!is_new) return entry->second;
    model.types.emplace_back();
    XsdType type;
    if (definition.getTypeCategory() == XSTypeDefinition::SIMPLE_TYPE) {
      read_simple(static_cast<XSSimpleTypeDefinition&>(definition), type);
    } else {
      read_complex(static_cast<XSComplexTypeDefinition&>(definition), type);
    }
    model.types[entry->second] = std::move(type);
    return entry->second;
  }

  static Content content_of(XSSimpleTypeDefinition& type) {
    const auto is = [&](const XMLCh* name) {
      return type.derivedFrom(u"http://www.w3.org/2001/XMLSchema", name);
    };
    if (is(u"integer")) return Content::integer;
    if (is(u"boolean")) return Content::boolean;
    if (is(u"hexBinary")) return Content::hex;
    if (is(u"base64Binary")) return Content::base64;
    if (is(u"dateTime")) return Content::time;
    if (is(u"double") || is(u"float") || is(u"decimal")) return Content::real;
    return Content::text;
  }

  static void read_simple(XSSimpleTypeDefinition& type, XsdType& element) {
    using Simple = XSSimpleTypeDefinition;
    element.content = content_of(type);
    if (StringList* words = type.getLexicalEnumeration()) {
      for (XMLSize_t i = 0; i < words->size(); ++i) {
        element.words.push_back(narrow(words->elementAt(i)));
      }
    }
    if (element.content == Content::time || element.content == Content::real) return;
    const auto take = [&](Simple::FACET facet, std::string& bound) {
      const XMLCh* text = type.isDefinedFacet(facet) ? type.getLexicalFacetValue(facet) : nullptr;
      if (text != nullptr) bound = narrow(text);
      return text != nullptr;
    };
    for (const auto facet :
         {Simple::FACET_MININCLUSIVE, Simple::FACET_MINLENGTH, Simple::FACET_LENGTH}) {
      take(facet, element.min);
    }
    for (const auto facet :
         {Simple::FACET_MAXINCLUSIVE, Simple::FACET_MAXLENGTH, Simple::FACET_LENGTH}) {
      take(facet, element.max);
    }
    element.excludes_min = take(Simple::FACET_MINEXCLUSIVE, element.min);
    element.excludes_max = take(Simple::FACET_MAXEXCLUSIVE, element.max);
  }

  void read_complex(XSComplexTypeDefinition& type, XsdType& element) {
    XSAttributeUseList* uses = type.getAttributeUses();
    for (XMLSize_t i = 0; uses != nullptr && i < uses->size(); ++i) {
      element.requires_attribute |= uses->elementAt(i)->getRequired();
    }
    if (type.getContentType() == XSComplexTypeDefinition::CONTENTTYPE_SIMPLE) {
      read_simple(*type.getSimpleType(), element);
    } else if (XSParticle* particle = type.getParticle()) {
      element.content = Content::sequence;
      flatten(*particle, element, 1, 1);
      if (element.children.empty()) element.content = Content::empty;
    }
  }

  // The occurrence bounds of nested groups multiply into those of their elements.
  void flatten(XSParticle& particle, XsdType& parent, std::int64_t min,
               std::optional<std::int64_t> max) {
    min *= static_cast<std::int64_t>(particle.getMinOccurs());
    if (particle.getMaxOccursUnbounded()) max.reset();
    if (max) *max *= static_cast<std::int64_t>(particle.getMaxOccurs());
    if (particle.getTermType() == XSParticle::TERM_ELEMENT) {
      XsdElement& child = parent.children.emplace_back(read(*particle.getElementTerm()));
      child.min_occurs = min;
      child.max_occurs = max;
    } else if (particle.getTermType() == XSParticle::TERM_MODELGROUP) {
      XSModelGroup& group = *particle.getModelGroupTerm();
      if (group.getCompositor() == XSModelGroup::COMPOSITOR_CHOICE) {
        parent.content = Content::choice;
      }
      XSParticleList* members = group.getParticles();
      for (XMLSize_t i = 0; members != nullptr && i < members->size(); ++i) {
        flatten(*members->elementAt(i), parent, min, max);
      }
    }
  }

  std::map<const XSTypeDefinition*, std::size_t> indices_;
};

}  // namespace

XsdModel XercesSchema::model() {
  bool changed = false;
  XsdReader reader;
  auto* globals = pool_->getXSModel(changed)->getComponents(XSConstants::ELEMENT_DECLARATION);
  for (XMLSize_t i = 0; globals != nullptr && i < globals->getLength(); ++i) {
    reader.model.globals.push_back(
        reader.read(*static_cast<XSElementDeclaration*>(globals->item(i))));
  }
  return std::move(reader.model);
}

}  // namespace biocodec::backends

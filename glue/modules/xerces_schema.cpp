#include "glue/modules/xerces_schema.hpp"

#include <mutex>
#include <xercesc/framework/MemBufInputSource.hpp>
#include <xercesc/framework/XMLGrammarPoolImpl.hpp>
#include <xercesc/sax/SAXParseException.hpp>
#include <xercesc/sax2/XMLReaderFactory.hpp>
#include <xercesc/util/PlatformUtils.hpp>
#include <xercesc/util/TransService.hpp>
#include <xercesc/util/XMLUni.hpp>

namespace biocodec::glue {

using xercesc::XMLUni;

std::string narrow(const XMLCh* text) {
  if (text == nullptr || *text == 0) return {};
  try {
    const xercesc::TranscodeToStr utf8(text, "UTF-8");
    return {reinterpret_cast<const char*>(utf8.str()), utf8.length()};
  } catch (const xercesc::XMLException&) {
    return "(text that is not Unicode)";
  }
}

XercesSchema::XercesSchema(std::string_view xsd) {
  // Never terminated, as the host program may use Xerces-C too.
  static std::once_flag initialized;
  std::call_once(initialized, [] { xercesc::XMLPlatformUtils::Initialize(); });

  auto* memory = xercesc::XMLPlatformUtils::fgMemoryManager;
  pool_ = std::make_unique<xercesc::XMLGrammarPoolImpl>(memory);
  reader_.reset(xercesc::XMLReaderFactory::createXMLReader(memory, pool_.get()));
  for (const XMLCh* feature :
       {XMLUni::fgSAX2CoreNameSpaces, XMLUni::fgSAX2CoreValidation, XMLUni::fgXercesSchema,
        XMLUni::fgXercesSchemaFullChecking, XMLUni::fgXercesUseCachedGrammarInParse,
        XMLUni::fgXercesDisableDefaultEntityResolution}) {
    reader_->setFeature(feature, true);
  }
  for (const XMLCh* feature :
       {XMLUni::fgXercesDynamic, XMLUni::fgXercesLoadSchema, XMLUni::fgXercesLoadExternalDTD}) {
    reader_->setFeature(feature, false);
  }
  reader_->setErrorHandler(this);
  reader_->setLexicalHandler(this);
  reader_->setEntityResolver(this);

  collect_problems([&] {
    const xercesc::MemBufInputSource source(reinterpret_cast<const XMLByte*>(xsd.data()),
                                            xsd.size(), "schema");
    if (reader_->loadGrammar(source, xercesc::Grammar::SchemaGrammarType, true) == nullptr &&
        problems_.empty()) {
      problems_.push_back({"this is no XML schema", {1, 1}});
    }
  });
}

void XercesSchema::validate(ByteView document) {
  collect_problems([&] {
    reader_->parse(xercesc::MemBufInputSource(document.data(), document.size(), "document"));
  });
}

xercesc::XSModel& XercesSchema::model() {
  bool changed = false;
  return *pool_->getXSModel(changed);
}

template <class Action>
void XercesSchema::collect_problems(Action action) {
  problems_.clear();
  try {
    action();
  } catch (const xercesc::SAXException& stop) {
    if (problems_.empty()) problems_.push_back({narrow(stop.getMessage()), {1, 1}});
  } catch (const xercesc::XMLException& stop) {
    problems_.push_back({narrow(stop.getMessage()), {1, 1}});
  }
}

void XercesSchema::error(const xercesc::SAXParseException& problem) {
  constexpr std::size_t max_problems = 1000;
  if (problems_.size() >= max_problems) return;
  problems_.push_back(
      {narrow(problem.getMessage()), {problem.getLineNumber(), problem.getColumnNumber()}});
}

void XercesSchema::fatalError(const xercesc::SAXParseException& problem) { error(problem); }

void XercesSchema::startDTD(const XMLCh* /*name*/, const XMLCh* /*public_id*/,
                            const XMLCh* /*system_id*/) {
  throw xercesc::SAXException("a DOCTYPE is not allowed");
}

xercesc::InputSource* XercesSchema::resolveEntity(const XMLCh* /*public_id*/,
                                                  const XMLCh* system_id) {
  if (system_id == nullptr || *system_id == 0) return nullptr;
  problems_.push_back(
      {"it refers to " + narrow(system_id) + ", but a schema must be one whole file", {1, 1}});
  // Given null, the parser that reads schemas would fetch a DTD whatever the features say.
  return new xercesc::MemBufInputSource(reinterpret_cast<const XMLByte*>(""), 0, "nothing");
}

}  // namespace biocodec::glue

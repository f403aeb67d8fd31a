// Sets up Xerces-C so that it opens nothing, and gathers its complaints.

#include "backends/xerces_schema.hpp"

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <xercesc/framework/MemBufInputSource.hpp>
#include <xercesc/framework/XMLGrammarPoolImpl.hpp>
#include <xercesc/sax/SAXParseException.hpp>
#include <xercesc/util/PlatformUtils.hpp>
#include <xercesc/util/TransService.hpp>
#include <xercesc/util/XMLUni.hpp>

namespace biocodec::backends {

using xercesc::XMLUni;

namespace {

xercesc::InputSource* source_of(const SourceFile& file) {
  const xercesc::TranscodeFromStr name(reinterpret_cast<const XMLByte*>(file.name.c_str()),
                                       file.name.size(), "UTF-8");
  return new xercesc::MemBufInputSource(reinterpret_cast<const XMLByte*>(file.text.data()),
                                        file.text.size(), name.str());
}

}  // namespace

std::string narrow(const XMLCh* text) {
  if (text == nullptr || *text == 0) return {};
  try {
    const xercesc::TranscodeToStr utf8(text, "UTF-8");
    return {reinterpret_cast<const char*>(utf8.str()), utf8.length()};
  } catch (const xercesc::XMLException&) {
    return "(text that is not Unicode)";
  }
}

bool owns_xerces() {
  static std::mutex mutex;
  static bool is_ours = false;
  const std::lock_guard lock(mutex);
  // A host that came first may have its own memory manager, and may end both at any time. Adding
  // to its count of initialisations would keep Xerces-C alive on a manager that is gone.
  if (xercesc::XMLPlatformUtils::fgMemoryManager == nullptr) {
    xercesc::XMLPlatformUtils::Initialize();
    is_ours = true;
  }
  return is_ours;
}

XercesSchema::XercesSchema(std::span<const SourceFile> files) : files_(files.begin(), files.end()) {
  auto* memory = xercesc::XMLPlatformUtils::fgMemoryManager;
  pool_ = std::make_unique<xercesc::XMLGrammarPoolImpl>(memory);
  reader_ = std::make_unique<xercesc::SAX2XMLReaderImpl>(memory, pool_.get());
  for (const XMLCh* feature :
       {XMLUni::fgSAX2CoreNameSpaces, XMLUni::fgSAX2CoreValidation, XMLUni::fgXercesSchema,
        XMLUni::fgXercesSchemaFullChecking, XMLUni::fgXercesUseCachedGrammarInParse,
        XMLUni::fgXercesDisableDefaultEntityResolution, XMLUni::fgXercesHandleMultipleImports}) {
    reader_->setFeature(feature, true);
  }
  for (const XMLCh* feature :
       {XMLUni::fgXercesDynamic, XMLUni::fgXercesLoadSchema, XMLUni::fgXercesLoadExternalDTD}) {
    reader_->setFeature(feature, false);
  }
  reader_->setErrorHandler(this);
  reader_->setLexicalHandler(this);
  reader_->setXMLEntityResolver(this);

  collect_problems([&] {
    const std::unique_ptr<xercesc::InputSource> source(source_of(files_.front()));
    if (reader_->loadGrammar(*source, xercesc::Grammar::SchemaGrammarType, true) == nullptr &&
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
  problems_.push_back({narrow(problem.getMessage()),
                       {problem.getLineNumber(), problem.getColumnNumber()},
                       narrow(problem.getSystemId())});
}

void XercesSchema::fatalError(const xercesc::SAXParseException& problem) { error(problem); }

void XercesSchema::startDTD(const XMLCh* /*name*/, const XMLCh* /*public_id*/,
                            const XMLCh* /*system_id*/) {
  throw xercesc::SAXException("a DOCTYPE is not allowed");
}

xercesc::InputSource* XercesSchema::resolveEntity(xercesc::XMLResourceIdentifier* resource) {
  const std::string location = narrow(resource->getSystemId());
  if (location.empty()) return nullptr;
  const std::string base = narrow(resource->getBaseURI());
  const std::string name =
      (std::filesystem::path(base).parent_path() / location).lexically_normal();
  const auto file = std::ranges::find(files_, name, &SourceFile::name);
  if (file != files_.end()) return source_of(*file);
  const bool is_local = location.find("://") == std::string::npos;
  if (missing_file_.empty() && is_local) missing_file_ = name;
  problems_.push_back({"it refers to " + location + ", which is not at hand", {1, 1}, base});
  // Given null, the parser that reads schemas would fetch a DTD whatever the features say.
  return new xercesc::MemBufInputSource(reinterpret_cast<const XMLByte*>(""), 0, "nothing");
}

}  // namespace biocodec::backends

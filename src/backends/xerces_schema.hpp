// An XSD in Xerces-C.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>
#include <xercesc/framework/XMLGrammarPool.hpp>
#include <xercesc/parsers/SAX2XMLReaderImpl.hpp>
#include <xercesc/sax2/DefaultHandler.hpp>
#include <xercesc/util/XMLEntityResolver.hpp>

#include "backends/interfaces.hpp"

namespace biocodec::backends {

/// As UTF-8.
std::string narrow(const XMLCh* text);

/// Whether Xerces-C is ours to keep objects in. Initialises it unless the host program has.
bool owns_xerces();

/// One XML schema, loaded from memory into a Xerces-C parser that opens no file and no URL.
class XercesSchema : private xercesc::DefaultHandler, private xercesc::XMLEntityResolver {
 public:
  explicit XercesSchema(std::span<const SourceFile> files);

  const std::vector<SourceFile>& files() const { return files_; }
  const std::string& missing_file() const { return missing_file_; }
  /// Of the schema at first; of the document after validate().
  const std::vector<XmlProblem>& problems() const { return problems_; }
  void validate(ByteView document);
  XsdModel model();

 private:
  template <class Action>
  void collect_problems(Action action);

  void error(const xercesc::SAXParseException& problem) override;
  void fatalError(const xercesc::SAXParseException& problem) override;
  void startDTD(const XMLCh* name, const XMLCh* public_id, const XMLCh* system_id) override;
  xercesc::InputSource* resolveEntity(xercesc::XMLResourceIdentifier* resource) override;
  using DefaultHandler::resolveEntity;

  std::vector<SourceFile> files_;
  std::string missing_file_;
  std::vector<XmlProblem> problems_;
  std::unique_ptr<xercesc::XMLGrammarPool> pool_;
  std::unique_ptr<xercesc::SAX2XMLReaderImpl> reader_;
};

}  // namespace biocodec::backends

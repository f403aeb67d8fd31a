#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>
#include <xercesc/framework/XMLGrammarPool.hpp>
#include <xercesc/sax2/DefaultHandler.hpp>
#include <xercesc/sax2/SAX2XMLReader.hpp>

#include "glue/modules/interfaces.hpp"

namespace biocodec::glue {

std::string narrow(const XMLCh* text);

/// One XML schema, loaded from memory into a Xerces-C parser that opens no file and no URL.
class XercesSchema : private xercesc::DefaultHandler {
 public:
  explicit XercesSchema(std::string_view xsd);

  /// Of the schema at first; of the document after validate().
  const std::vector<XmlProblem>& problems() const { return problems_; }
  void validate(ByteView document);
  xercesc::XSModel& model();

 private:
  template <class Action>
  void collect_problems(Action action);

  void error(const xercesc::SAXParseException& problem) override;
  void fatalError(const xercesc::SAXParseException& problem) override;
  void startDTD(const XMLCh* name, const XMLCh* public_id, const XMLCh* system_id) override;
  xercesc::InputSource* resolveEntity(const XMLCh* public_id, const XMLCh* system_id) override;

  std::vector<XmlProblem> problems_;
  std::unique_ptr<xercesc::XMLGrammarPool> pool_;
  std::unique_ptr<xercesc::SAX2XMLReader> reader_;
};

}  // namespace biocodec::glue

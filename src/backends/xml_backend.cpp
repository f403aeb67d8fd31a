// The XML parser, on libxml2's SAX interface.

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include <algorithm>
#include <cstring>
#include <exception>
#include <memory>

#include "backends/interfaces.hpp"

namespace biocodec::backends {
namespace {

std::string_view view(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

// libxml2 and Xerces-C take time by the square of each of these.
constexpr int most_names = 10'000;
constexpr int most_attributes = 256;  // Of one element; and as many namespaces in scope.

class SaxSession {
 public:
  SaxSession(ByteView document, XmlHandler& handler) : rest_(document), handler_(handler) {}

  std::optional<XmlProblem> run() {
    // With no callback for entities or the external subset, libxml2 has no way to load either.
    xmlSAXHandler sax{};
    sax.initialized = XML_SAX2_MAGIC;
    sax.startElementNs = on_start;
    sax.endElementNs = on_end;
    sax.characters = sax.cdataBlock = sax.ignorableWhitespace = on_text;
    sax.internalSubset = on_doctype;
    sax.serror = on_error;
    const std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> parser(
        xmlCreateIOParserCtxt(&sax, this, on_read, nullptr, this, XML_CHAR_ENCODING_NONE),
        xmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    parser_ = parser.get();
    // Our own limits bound depth and size, in place of libxml2's 256 levels and 10 MB of CDATA.
    // Without NOENT, an & in an attribute or a namespace would reach us as "&#38;". There are no
    // entities but the predefined ones, as a DOCTYPE is refused.
    xmlCtxtUseOptions(parser_, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_NOENT);

    // Faults of the character encoding go to the thread's handler, by default standard error.
    const xmlStructuredErrorFunc outer_handler = xmlStructuredError;
    void* outer_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(this, on_error);
    xmlParseDocument(parser_);
    xmlSetStructuredErrorFunc(outer_context, outer_handler);

    if (thrown_) std::rethrow_exception(thrown_);
    if (!problem_ && parser_->wellFormed == 0) problem_ = {"it is not well-formed", position()};
    return problem_;
  }

 private:
  XmlPosition position() const {
    return {static_cast<std::size_t>(xmlSAX2GetLineNumber(parser_)),
            static_cast<std::size_t>(xmlSAX2GetColumnNumber(parser_))};
  }

  // Also called while a tag is still being read, as one tag can be the whole document.
  void check_limits(int attribute_count) {
    const auto exceed = [&](const char* what, int limit) {
      problem_ = {std::string("more ") + what + " than the limit of " + std::to_string(limit),
                  position(), "", true};
    };
    if (xmlDictSize(parser_->dict) > most_names) exceed("different names in XML", most_names);
    if (attribute_count > most_attributes) exceed("attributes of an element", most_attributes);
    if (parser_->nsNr / 2 > most_attributes) exceed("namespaces in scope", most_attributes);
  }

  // An exception must not pass through libxml2's frames.
  template <class Action>
  static void guarded(void* session, Action action) {
    auto& self = *static_cast<SaxSession*>(session);
    if (self.thrown_ || self.problem_) return;
    try {
      action(self);
    } catch (...) {
      self.thrown_ = std::current_exception();
    }
  }

  // Once there is a problem the input ends, which stops the parser from any of its states.
  static int on_read(void* session, char* buffer, int size) {
    auto& self = *static_cast<SaxSession*>(session);
    // The room for attributes has five pointers for each, and grows to about twice what is needed.
    constexpr int room_for_an_attribute = 5 * 3;
    if (self.parser_ != nullptr && !self.problem_) {
      self.check_limits(self.parser_->maxatts / room_for_an_attribute);
    }
    if (self.thrown_ || self.problem_ || self.rest_.empty()) return 0;
    const std::size_t count = std::min(self.rest_.size(), static_cast<std::size_t>(size));
    std::memcpy(buffer, self.rest_.data(), count);
    self.rest_ = self.rest_.subspan(count);
    return static_cast<int>(count);
  }

  static void on_start(void* session, const xmlChar* name, const xmlChar* /*prefix*/,
                       const xmlChar* uri, int /*namespace_count*/, const xmlChar** /*namespaces*/,
                       int attribute_count, int /*defaulted*/, const xmlChar** attributes) {
    guarded(session, [&](SaxSession& self) {
      self.check_limits(attribute_count);
      if (self.problem_) return;
      self.attributes_.clear();
      // Five pointers each: name, prefix, namespace, and the start and end of the value.
      for (const xmlChar** next = attributes; attribute_count-- > 0; next += 5) {
        self.attributes_.push_back(
            {view(next[0]),
             view(next[2]),
             {reinterpret_cast<const char*>(next[3]), reinterpret_cast<const char*>(next[4])}});
      }
      self.handler_.start({view(name), view(uri), self.attributes_, self.position()});
    });
  }

  static void on_end(void* session, const xmlChar* /*name*/, const xmlChar* /*prefix*/,
                     const xmlChar* /*uri*/) {
    guarded(session, [](SaxSession& self) { self.handler_.end(); });
  }

  static void on_text(void* session, const xmlChar* text, int size) {
    guarded(session, [&](SaxSession& self) {
      self.handler_.text({reinterpret_cast<const char*>(text), static_cast<std::size_t>(size)});
    });
  }

  static void on_doctype(void* session, const xmlChar* /*name*/, const xmlChar* /*public_id*/,
                         const xmlChar* /*system_id*/) {
    guarded(session, [](SaxSession& self) {
      self.problem_ = {"a DOCTYPE is not allowed", self.position()};
    });
    xmlStopParser(static_cast<SaxSession*>(session)->parser_);
  }

  static void on_error(void* session, xmlErrorPtr error) {
    if (error->level < XML_ERR_ERROR || error->code == XML_WAR_NS_URI) return;
    guarded(session, [&](SaxSession& self) {
      std::string cause = error->message != nullptr ? error->message : "it is not well-formed";
      std::ranges::replace(cause, '\n', ' ');
      cause.erase(cause.find_last_not_of(' ') + 1);
      self.problem_ = {cause, self.position()};
    });
  }

  ByteView rest_;
  XmlHandler& handler_;
  std::vector<XmlAttribute> attributes_;
  xmlParserCtxt* parser_ = nullptr;
  std::optional<XmlProblem> problem_;
  std::exception_ptr thrown_;
};

std::optional<XmlProblem> parse_document(ByteView document, XmlHandler& handler) {
  return SaxSession(document, handler).run();
}

}  // namespace
}  // namespace biocodec::backends

extern "C" BIOCODEC_BACKEND const void* biocodec_xml_backend() {
  xmlInitParser();
  static constexpr biocodec::backends::XmlBackend backend{biocodec::backends::parse_document};
  return &backend;
}

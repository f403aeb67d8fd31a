#include "glue/modules/xml_writer.hpp"

#include <libxml/xmlwriter.h>

#include <memory>

namespace biocodec::glue {
namespace {

const xmlChar* xml_chars(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

// Making one of libxml2's writers costs as much as a small document does, so it serves many.
class DocumentWriter {
 public:
  DocumentWriter()
      : buffer_(xmlBufferCreate(), xmlBufferFree),
        writer_(xmlNewTextWriterMemory(buffer_.get(), 0), xmlFreeTextWriter) {
    if (!writer_) throw std::bad_alloc();
    xmlBufferSetAllocationScheme(buffer_.get(), XML_BUFFER_ALLOC_DOUBLEIT);
    check(xmlTextWriterSetIndent(writer_.get(), 1));
    check(xmlTextWriterSetIndentString(writer_.get(), xml_chars("  ")));
  }

  Bytes write(std::span<const XmlEvent> events) {
    check(xmlTextWriterWriteRaw(writer_.get(),
                                xml_chars("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n")));
    for (const XmlEvent& event : events) check(write(event));
    check(xmlTextWriterFlush(writer_.get()));
    const xmlChar* content = xmlBufferContent(buffer_.get());
    Bytes document(content, content + xmlBufferLength(buffer_.get()));
    xmlBufferEmpty(buffer_.get());
    return document;
  }

 private:
  // In memory, nothing else can fail.
  static void check(int status) {
    if (status < 0) throw std::bad_alloc();
  }

  int write(const XmlEvent& event) {
    const xmlChar* text = xml_chars(event.text);
    switch (event.type) {
      case XmlEvent::Type::start: return xmlTextWriterStartElement(writer_.get(), text);
      case XmlEvent::Type::name_space:
        return xmlTextWriterWriteAttribute(writer_.get(), xml_chars("xmlns"), text);
      case XmlEvent::Type::text: return xmlTextWriterWriteString(writer_.get(), text);
      default: return xmlTextWriterEndElement(writer_.get());
    }
  }

  std::unique_ptr<xmlBuffer, decltype(&xmlBufferFree)> buffer_;
  std::unique_ptr<xmlTextWriter, decltype(&xmlFreeTextWriter)> writer_;
};

}  // namespace

Bytes write_document(std::span<const XmlEvent> events) {
  // libxml2 counts a writer's output in an int.
  constexpr std::size_t most_bytes_per_writer = std::size_t{1} << 24;
  thread_local std::unique_ptr<DocumentWriter> idle;
  thread_local std::size_t written = 0;
  if (!idle) written = 0;
  // Taken out, so that a writer that fails in mid-document is not used again.
  std::unique_ptr<DocumentWriter> writer =
      idle ? std::move(idle) : std::make_unique<DocumentWriter>();
  Bytes document = writer->write(events);
  written += document.size();
  if (written < most_bytes_per_writer) idle = std::move(writer);
  return document;
}

}  // namespace biocodec::glue

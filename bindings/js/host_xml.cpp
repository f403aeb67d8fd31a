// The XML back end of the WebAssembly build: a browser's own DOMParser.

#include <emscripten.h>

#include <cstdlib>
#include <memory>

#include "backends/interfaces.hpp"
#include "base/json.hpp"

// Gives JSON: a fault as a string, or the events. A start is [name, namespace, line, attributes],
// text is a string, and an end is null. Returns null where there is no parser.
// clang-format off
EM_JS(char*, parse_with_host, (const std::uint8_t* source, int size), {
  if (typeof DOMParser === "undefined") return 0;
  const bytes = HEAPU8.slice(source, source + size);
  const events = [];
  let fault = null;
  try {
    const declared = new TextDecoder("latin1").decode(bytes.subarray(0, 200)).match("^<[?]xml[^>]*encoding *= *.([-A-Za-z0-9_]+)");
    const wide = bytes[0] == 0xFF || bytes[1] == 0 ? "utf-16le" : bytes[0] == 0xFE || bytes[0] == 0 ? "utf-16be" : null;
    const text = new TextDecoder(wide || (declared ? declared[1] : "utf-8"), {fatal: true}).decode(bytes);
    const lines = [];
    let line = 1;
    for (const [token] of text.matchAll(new RegExp("<!--[^]*?(-->|$)|<!.CDATA[^]*?(]]>|$)|<[?][^]*?([?]>|$)|<[^/]|" + String.fromCharCode(10), "g"))) {
      if (token == "<!") throw new Error("a DOCTYPE is not allowed");
      if (token.length == 2) lines.push(line);
      line += token.split(String.fromCharCode(10)).length - 1;
    }
    const parsed = new DOMParser().parseFromString(text, "text/xml");
    const problem = parsed.querySelector("parsererror");
    if (problem) throw new Error((problem.querySelector("div") || problem).textContent.trim());
    let count = 0;
    const visit = (element) => {
      const attributes = Array.from(element.attributes).filter((one) => one.name != "xmlns" && one.prefix != "xmlns");
      events.push([element.localName, element.namespaceURI || "", lines[count++] || 1, attributes.map((one) => [one.localName, one.namespaceURI || "", one.value])]);
      for (const child of element.childNodes) {
        if (child.nodeType == Node.ELEMENT_NODE) visit(child);
        if (child.nodeType == Node.TEXT_NODE || child.nodeType == Node.CDATA_SECTION_NODE) events.push(child.data);
      }
      events.push(null);
    };
    visit(parsed.documentElement);
  } catch (error) {
    fault = error.message;
  }
  const json = new TextEncoder().encode(JSON.stringify(fault || events) + String.fromCharCode(0));
  const result = _malloc(json.length);
  if (result) HEAPU8.set(json, result);
  return result;
})
// clang-format on

namespace biocodec::backends {
namespace {

std::optional<XmlProblem> parse_in_browser(ByteView document, XmlHandler& handler) {
  const std::unique_ptr<char, decltype(&std::free)> text(
      parse_with_host(document.data(), static_cast<int>(document.size())), std::free);
  if (!text)
    throw Error(ErrorCategory::unsupported,
                "reading XML needs a DOMParser, which only browsers have", {}, "backend-left-out");
  const Json events = Json::parse(text.get());
  const auto view = [](const Json& string) -> std::string_view {
    return string.get_ref<const std::string&>();
  };
  if (events.is_string()) return XmlProblem{events.get<std::string>(), {}};
  for (const Json& event : events) {
    if (event.is_null()) handler.end();
    if (event.is_string()) handler.text(view(event));
    if (!event.is_array()) continue;
    std::vector<XmlAttribute> attributes;
    for (const Json& one : event[3])
      attributes.push_back({view(one[0]), view(one[1]), view(one[2])});
    handler.start({view(event[0]), view(event[1]), attributes, {event[2].get<std::size_t>()}});
  }
  return std::nullopt;
}

}  // namespace

extern "C" const void* biocodec_xml_backend() {
  static constexpr XmlBackend backend{parse_in_browser};
  return &backend;
}

extern "C" const void* biocodec_xsd_backend() {
  static constexpr XsdBackend backend{
      [](std::span<const SourceFile>, ByteView) { return XsdVerdict{.is_skipped = true}; },
      nullptr};
  return &backend;
}

}  // namespace biocodec::backends

// The XML back end of the WebAssembly build: a parser in JavaScript.

#include <emscripten.h>

#include <cstdlib>
#include <memory>
#include <new>

#include "backends/interfaces.hpp"
#include "base/json.hpp"

// apps/js/xml.js has parseXml, and says what its JSON holds.
// clang-format off
EM_JS(char*, parse_with_host, (const std::uint8_t* source, int size), {
  const json = new TextEncoder().encode(Module["parseXml"](HEAPU8.slice(source, source + size)));
  const result = _malloc(json.length + 1);
  if (!result) return 0;
  HEAPU8.set(json, result);
  HEAPU8[result + json.length] = 0;
  return result;
})
// clang-format on

namespace biocodec::backends {
namespace {

std::optional<XmlProblem> parse_in_browser(ByteView document, XmlHandler& handler) {
  const std::unique_ptr<char, decltype(&std::free)> text(
      parse_with_host(document.data(), static_cast<int>(document.size())), std::free);
  if (!text) throw std::bad_alloc();
  const Json events = Json::parse(text.get());
  const auto view = [](const Json& string) -> std::string_view {
    return string.get_ref<const std::string&>();
  };
  if (events.is_object()) {
    return XmlProblem{events["cause"].get<std::string>(), {events["line"].get<std::size_t>()}};
  }
  for (const Json& event : events) {
    if (event.is_null()) handler.end();
    if (event.is_string()) handler.text(view(event));
    if (!event.is_array()) continue;
    std::vector<XmlAttribute> attributes;
    for (const Json& one : event[3]) {
      attributes.push_back({view(one[0]), view(one[1]), view(one[2])});
    }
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

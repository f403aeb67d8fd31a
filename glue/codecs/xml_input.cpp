#include "glue/codecs/xml_input.hpp"

#include <algorithm>

#include "glue/limits.hpp"
#include "glue/modules/loader.hpp"
#include "glue/path.hpp"
#include "glue/text/binary_text.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::glue {
namespace {

class IgnoringHandler : public XmlHandler {
 public:
  void start(std::string_view /*name*/, std::string_view /*name_space*/,
             XmlPosition /*position*/) override {}
  void text(std::string_view /*text*/) override {}
  void end() override {}
};

class DepthGuard : public XmlHandler {
 public:
  DepthGuard(XmlHandler& inner, std::size_t limit) : inner_(inner), limit_(limit) {}

  void start(std::string_view name, std::string_view name_space, XmlPosition position) override {
    if (++depth_ > limit_) {
      exceed_limit("levels of XML", limit_, "max-xml-depth",
                   {"", {}, position.line, position.column});
    }
    inner_.start(name, name_space, position);
  }
  void text(std::string_view text) override { inner_.text(text); }
  void end() override {
    --depth_;
    inner_.end();
  }

 private:
  XmlHandler& inner_;
  std::size_t limit_;
  std::size_t depth_ = 0;
};

struct RootFound : std::exception {
  explicit RootFound(XmlRoot found) : root(std::move(found)) {}
  XmlRoot root;
};

class RootFinder : public IgnoringHandler {
 public:
  void start(std::string_view name, std::string_view name_space,
             XmlPosition /*position*/) override {
    throw RootFound({std::string(name), std::string(name_space)});
  }
};

}  // namespace

void parse_xml(ByteView document, XmlHandler& handler, const Limits& limits) {
  DepthGuard guard(handler, limits.xml_depth);
  if (const auto problem = xml_library().parse(document, guard)) {
    throw Error(
        ErrorCategory::malformed, "bad XML: " + printable(problem->cause),
        {"", {}, std::max<std::size_t>(problem->position.line, 1), problem->position.column});
  }
}

void check_well_formed(ByteView document, const Limits& limits) {
  IgnoringHandler handler;
  parse_xml(document, handler, limits);
}

XmlRoot xml_root(ByteView document) try {
  RootFinder finder;
  parse_xml(document, finder, {});
  return {};
} catch (const RootFound& found) {
  return found.root;
}

void require_xml_text(std::string_view text) {
  if (std::ranges::any_of(as_bytes(text),
                          [](std::uint8_t c) { return c < ' ' && c != '\t' && c != '\n'; })) {
    throw Error(ErrorCategory::unrepresentable,
                "XML cannot hold the control characters in " + quote(text));
  }
}

Place PlacedXmlHandler::place() const {
  Place result;
  for (const Step& step : steps_) {
    if (step.node != nullptr) extend_path(result.path, *step.node, step.index);
    result.line = step.position.line;
    result.column = step.position.column;
  }
  return result;
}

void PlacedXmlHandler::refuse(const Mismatch& mismatch, ErrorCategory category) const {
  throw Error(category, mismatch.sentence(), place());
}

void PlacedXmlHandler::warn(std::string_view text) const {
  if (warnings_ != nullptr) warnings_->push_back(at_place(place(), text));
}

std::int64_t PlacedXmlHandler::to_number(const Node& node, std::string_view text) const {
  const auto number = parse_integer(trim(text));
  if (!number) refuse(number_mismatch(node, quote(trim(text))));
  if (const auto mismatch = check_number(node, *number)) refuse(*mismatch);
  return *number;
}

bool PlacedXmlHandler::to_flag(std::string_view text) const {
  text = trim(text);
  if (text == "true" || text == "1") return true;
  if (text != "false" && text != "0") refuse({quote(text), "true or false"});
  return false;
}

Bytes PlacedXmlHandler::to_octets(const Node& node, std::string_view text, bool base64) const {
  const auto bytes = base64 ? from_base64(text) : from_hex(text);
  if (!bytes) refuse({quote(trim(text)), base64 ? "base64" : "pairs of hexadecimal digits"});
  if (const auto mismatch = check_string(node, *bytes)) refuse(*mismatch);
  return *bytes;
}

std::string PlacedXmlHandler::to_text(const Node& node, std::string_view text) const {
  if (node.shape == Shape::time) {
    const auto time = normalize_time(trim(text));
    if (!time) refuse(time_mismatch(text));
    if (!time->loss.empty()) warn(quote(trim(text)) + ": " + time->loss);
    return time->text;
  }
  if (const auto mismatch = check_string(node, as_bytes(text))) {
    refuse(*mismatch,
           node.layout.fixed.empty() ? ErrorCategory::malformed : ErrorCategory::unsupported);
  }
  return std::string(text);
}

}  // namespace biocodec::glue

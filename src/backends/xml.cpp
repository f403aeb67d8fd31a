// Parses and validates XML through the back ends, within the limit on depth.

#include "backends/xml.hpp"

#include <algorithm>

#include "backends/loader.hpp"
#include "base/classic_locale.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::backends {
namespace {

class DepthGuard : public XmlHandler {
 public:
  DepthGuard(XmlHandler& inner, std::size_t limit) : inner_(inner), limit_(limit) {}

  void start(const XmlElement& element) override {
    if (++depth_ > limit_) {
      exceed_limit("levels of XML", limit_, "max-xml-depth", place_of(element.position));
    }
    inner_.start(element);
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

class RootFinder : public XmlHandler {
 public:
  void start(const XmlElement& element) override {
    throw RootFound({std::string(element.name), std::string(element.name_space)});
  }
};

// libxml2 cannot read UTF-32, so that becomes UTF-8, and its declaration no longer names it.
ByteView without_utf32(ByteView document, std::string& storage) {
  const char* encoding = wide_encoding(as_text(document));
  if (encoding == nullptr || !std::string_view(encoding).starts_with("UTF-32")) return document;
  auto text = recode_to_utf8(as_text(document), encoding);
  if (!text) throw Error(ErrorCategory::malformed, "bad XML: it is not UTF-32", {"", {}, 1});
  storage = std::move(*text);
  const std::size_t start = storage.find("encoding");
  const std::size_t end = storage.find_first_of("'\"", storage.find_first_of("'\"", start) + 1);
  if (storage.find("<?xml ") <= 3 && start < end && end < storage.find("?>")) {
    storage.replace(start, end + 1 - start, end + 1 - start, ' ');
  }
  return as_bytes(storage);
}

}  // namespace

void parse_xml(ByteView document, XmlHandler& handler, const Limits& limits) {
  const ClassicLocale locale;
  std::string storage;
  DepthGuard guard(handler, limits.xml_depth);
  if (auto problem = xml_backend().parse(without_utf32(document, storage), guard)) {
    problem->position.line = std::max<std::size_t>(problem->position.line, 1);
    if (problem->is_over_limit) {
      throw Error(ErrorCategory::over_limit, problem->cause, place_of(problem->position),
                  Code("max-xml-names"));
    }
    throw Error(ErrorCategory::malformed, "bad XML: " + printable(problem->cause),
                place_of(problem->position));
  }
}

XmlRoot xml_root(ByteView document) try {
  RootFinder finder;
  parse_xml(document, finder, {});
  return {};
} catch (const RootFound& found) {
  return found.root;
}

SourceFile checked_xsd(std::string name, ByteView text) {
  XmlHandler ignoring;
  try {
    parse_xml(text, ignoring, {.xml_depth = 256});
  } catch (const Error& error) {
    if (error.category() != ErrorCategory::malformed) throw;
    throw Error(ErrorCategory::usage, "in " + printable(name) + ": " + error.what());
  }
  std::string storage;
  return {std::move(name), std::string(as_text(without_utf32(text, storage)))};
}

std::optional<std::vector<XmlProblem>> validate_xml(ByteView document,
                                                    std::span<const SourceFile> schema,
                                                    const Limits& limits) {
  XmlHandler ignoring;
  parse_xml(document, ignoring, limits);
  const ClassicLocale locale;
  std::string storage;
  XsdVerdict verdict = xsd_backend().validate(schema, without_utf32(document, storage));
  if (verdict.is_skipped) return std::nullopt;
  for (XmlProblem& problem : verdict.problems) problem.cause = printable(problem.cause);
  if (!verdict.schema_is_faulty) return std::move(verdict.problems);
  const XmlProblem& first = verdict.problems.front();
  throw Error(ErrorCategory::usage, "in " + printable(schema.front().name) + ": " +
                                        at_place(place_of(first.position), first.cause));
}

}  // namespace biocodec::backends

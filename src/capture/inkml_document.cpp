// Parses InkML into its contexts, formats and traces.

#include "capture/inkml_document.hpp"

#include <fmt/core.h>

#include "backends/xml.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"
#include "capture/delimited_text.hpp"
#include "capture/inkml.hpp"

namespace biocodec::capture {
namespace {

using backends::XmlElement;

std::string reference(std::string_view text) {
  return std::string(text.substr(text.starts_with('#') ? 1 : 0));
}

std::optional<double> number_in(const XmlElement& element, std::string_view attribute) {
  const std::string_view text = trim(element.attribute(attribute));
  const auto number = parse_number(text, false);
  if (number || text.empty()) return number;
  throw Error(ErrorCategory::malformed,
              fmt::format("found {} as {}, expected a number", quote(text), attribute),
              backends::place_of(element.position));
}

class InkParser : public backends::XmlHandler {
 public:
  explicit InkParser(const Limits& limits) : limits_(limits) {}

  void start(const XmlElement& element) override {
    Scope scope = scopes_.empty() ? Scope{} : scopes_.back();
    const std::string_view name = element.name;
    scope.is_trace = false;
    scope.is_definition |= name == "definitions";
    if (name == "annotation" && element.attribute("type") == inkml_counts_mark) {
      document.holds_counts = true;
    }
    scope.is_foreign |= name == "annotationXML" || name == "canvas" || name == "canvasTransform" ||
                        name == "mapping";
    if (!scope.is_foreign) {
      if (name == "context" || name == "inkSource" || name == "traceFormat" ||
          name == "timestamp") {
        open_part(element, scope);
      }
      if (scope.part != nullptr) describe(element, *scope.part);
      if (name == "trace" || name == "traceGroup") open_trace(element, scope);
    }
    scopes_.push_back(scope);
  }
  void text(std::string_view text) override {
    if (!scopes_.empty() && scopes_.back().is_trace) document.traces.back().text += text;
  }
  void end() override { scopes_.pop_back(); }

  InkDocument document;

 private:
  struct Scope {
    InkPart* part = nullptr;
    std::string context{};
    bool is_definition = false;
    bool is_foreign = false;
    bool is_trace = false;
  };

  void count(const XmlElement& element) const {
    if (document.parts.size() + document.traces.size() > limits_.samples + 100) {
      exceed_sample_limit(limits_.samples, backends::place_of(element.position));
    }
  }

  void open_part(const XmlElement& element, Scope& scope) {
    count(element);
    std::string id(element.attribute("id"));
    if (id.empty() || document.parts.contains(id)) id = fmt::format(" {}", document.parts.size());
    InkPart& part = document.parts[id] = {element.position.line};
    for (const char* attribute : {"traceFormatRef", "inkSourceRef", "timestampRef", "contextRef"}) {
      if (!element.attribute(attribute).empty()) {
        part.others.push_back(reference(element.attribute(attribute)));
      }
    }
    part.is_timestamp = element.name == "timestamp";
    if (scope.part != nullptr) {
      // A context's own format comes before that of its source.
      const bool yields = element.name == "inkSource" && !scope.part->others.empty() &&
                          document.parts.contains(scope.part->others[0]) &&
                          !document.parts[scope.part->others[0]].channels.empty();
      scope.part->others.insert(scope.part->others.begin() + (yields ? 1 : 0), id);
    } else if (!part.is_timestamp &&
               (!scope.is_definition || (current_.empty() && element.name == "traceFormat"))) {
      // Outside of definitions, it changes the context of the traces that follow.
      if (element.attribute("contextRef").empty() && !current_.empty()) {
        part.others.push_back(current_);
      }
      current_ = id;
    }
    scope.part = &part;
  }

  static void describe(const XmlElement& element, InkPart& part) {
    const auto text = [&](std::string_view attribute) {
      return std::string(element.attribute(attribute));
    };
    if (element.name == "channel") {
      part.channels.push_back({text("name"), text("units"), reference(text("respectTo")),
                               text("orientation") == "-ve"});
    } else if (element.name == "channelProperty" && text("name") == "resolution") {
      part.resolutions[text("channel")] = {number_in(element, "value").value_or(0), text("units")};
    } else if (element.name == "sampleRate" && text("uniform") != "false") {
      part.sample_rate = number_in(element, "value");
    } else if (element.name == "timestamp") {
      const auto time = parse_time(trim(element.attribute("timeString")));
      part.time = time && is_possible(time->utc)
                      ? static_cast<double>(to_unix_milliseconds(time->utc))
                      : number_in(element, "time");
      part.time_offset = number_in(element, "timeOffset").value_or(0);
    }
  }

  void open_trace(const XmlElement& element, Scope& scope) {
    if (!element.attribute("contextRef").empty()) {
      scope.context = reference(element.attribute("contextRef"));
    }
    if (element.name != "trace") return;
    count(element);
    scope.is_trace = !scope.is_definition;
    document.defined_traces += scope.is_definition ? 1 : 0;
    if (scope.is_definition) return;
    const std::string_view continuation = element.attribute("continuation");
    document.traces.push_back({scope.context.empty() ? current_ : scope.context,
                               element.position.line, number_in(element, "timeOffset"),
                               element.attribute("type") == "penUp",
                               continuation == "middle" || continuation == "end"});
  }

  const Limits& limits_;
  std::vector<Scope> scopes_;
  std::string current_;
};

}  // namespace

InkDocument parse_inkml(ByteView bytes, const Limits& limits) {
  InkParser parser(limits);
  backends::parse_xml(bytes, parser, limits);
  return std::move(parser.document);
}

}  // namespace biocodec::capture

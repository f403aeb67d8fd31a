// Parses InkML into its contexts, formats and traces.

#include "capture/inkml_document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "backends/xml_vocabulary.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"
#include "capture/delimited_text.hpp"
#include "capture/inkml.hpp"

namespace biocodec::capture {
namespace {

using backends::XmlElement;
using backends::XmlTerm;

constexpr auto ink_vocabulary = std::to_array<XmlTerm>({
    {"ink", "", "documentID"},
    {"trace", "ink definitions traceGroup",
     "type continuation priorRef contextRef brushRef timeOffset duration", XmlTerm::text},
    {"traceGroup", "ink definitions traceGroup", "contextRef brushRef"},
    {"traceView", "ink definitions traceGroup traceView", "traceDataRef contextRef from to"},
    {"definitions", "ink"},
    {"context", "ink definitions",
     "contextRef canvasRef canvasTransformRef traceFormatRef inkSourceRef brushRef timestampRef"},
    {"inkSource", "ink definitions context",
     "manufacturer model serialNo specificationRef description"},
    {"traceFormat", "ink definitions context inkSource"},
    {"intermittentChannels", "traceFormat"},
    {"channel", "traceFormat intermittentChannels",
     "name type default min max orientation respectTo units"},
    {"channelProperties", "inkSource"},
    {"channelProperty", "channelProperties", "channel name value units"},
    {"sampleRate", "inkSource", "uniform value"},
    {"timestamp", "ink definitions context", "time timestampRef timeString timeOffset"},
    {"canvasTransform", "ink definitions context", "invertible"},
    {"mapping", "definitions canvasTransform channel", "", XmlTerm::no_sample},
    {"annotation annotationXML brush canvas activeArea latency sourceProperty srcProperty", "*", "",
     XmlTerm::no_sample},
});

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
  InkParser(const Limits& limits, UnreadParts& unread) : limits_(limits), unread_(unread) {}

  void start(const XmlElement& element) override {
    Scope scope = scopes_.empty() ? Scope{} : scopes_.back();
    const std::string_view name = element.name;
    if (name == "annotation" && element.attribute("type") == inkml_counts_mark) {
      document.holds_counts = true;
    }
    if (name == "mapping" && element.attribute("type") != "identity") {
      leave_unread(element, scope.name + "/mapping");
    }
    if (has_word("context inkSource traceFormat timestamp", name)) open_part(element, scope);
    if (scope.part != nullptr) describe(element, scope);
    if (has_word("trace traceGroup traceView", name)) open_ink(element, scope);
    scope.is_definition |= name == "definitions";
    scope.name = name;
    scopes_.push_back(scope);
  }
  void text(std::string_view text) override {
    if (!scopes_.back().is_definition) document.traces.back().text += text;
  }
  void end() override { scopes_.pop_back(); }

  // A view of ink that is there anyway only groups or labels it.
  void check_views() const {
    for (const auto& [id, line] : views_) {
      const auto target = ink_.find(id);
      if (target == ink_.end()) {
        unread_.add("traceView of " + id, {"", {}, line});
      } else if (target->second.is_definition) {
        throw Error(
            ErrorCategory::unsupported,
            fmt::format("this traceView shows {} from the definitions; such views are not followed",
                        quote(id)),
            {"", {}, line});
      }
    }
  }

  InkDocument document;

 private:
  struct Scope {
    InkPart* part = nullptr;
    std::string context{};
    bool is_definition = false;
    std::string name{};
  };
  struct Ink {
    bool is_definition;
    std::size_t first_trace;
  };

  void leave_unread(const XmlElement& element, const std::string& part) const {
    unread_.add(part, backends::place_of(element.position));
  }

  // An attribute that has one of a few words, or else is not understood.
  std::string_view word_in(const XmlElement& element, const char* attribute,
                           std::string_view allowed) const {
    const std::string_view word = trim(element.attribute(attribute));
    if (!word.empty() && !has_word(allowed, word)) {
      leave_unread(element, fmt::format("{}/@{}={}", element.name, attribute, word));
    }
    return word;
  }

  void count(const XmlElement& element) const {
    if (document.parts.size() + std::max(document.traces.size(), ink_.size()) + views_.size() >
        limits_.samples + 100) {
      exceed_sample_limit(limits_.samples, backends::place_of(element.position));
    }
  }

  void open_part(const XmlElement& element, Scope& scope) {
    count(element);
    std::string id(element.attribute("id"));
    if (document.parts.contains(id)) leave_unread(element, "a second " + id);
    const std::string_view transform = element.attribute("canvasTransformRef");
    if (transform.find('#', 1) != std::string_view::npos) {
      leave_unread(element, "context/@canvasTransformRef");
    }
    if (id.empty() || document.parts.contains(id)) id = fmt::format(" {}", document.parts.size());
    InkPart& part = document.parts[id] = {element.position.line};
    for (const char* attribute : {"traceFormatRef", "inkSourceRef", "timestampRef", "contextRef"}) {
      if (!element.attribute(attribute).empty()) {
        part.others.push_back(reference(element.attribute(attribute)));
      }
    }
    part.is_timestamp = element.name == "timestamp";
    part.is_defined_format = scope.is_definition && element.name == "traceFormat";
    if (scope.part != nullptr) {
      // A context's own format comes before that of its source.
      const bool yields = element.name == "inkSource" && !scope.part->others.empty() &&
                          document.parts.contains(scope.part->others[0]) &&
                          !document.parts[scope.part->others[0]].channels.empty();
      scope.part->others.insert(scope.part->others.begin() + (yields ? 1 : 0), id);
    } else if (!part.is_timestamp && !scope.is_definition) {
      // Outside of definitions, it changes the context of the traces that follow.
      if (element.attribute("contextRef").empty() && !current_.empty()) {
        part.others.push_back(current_);
      }
      current_ = id;
    }
    scope.part = &part;
  }

  InkChannel channel_of(const XmlElement& element, bool is_intermittent) const {
    InkChannel channel{std::string(element.attribute("name")),
                       std::string(element.attribute("units")),
                       reference(element.attribute("respectTo")),
                       word_in(element, "orientation", "+ve -ve") == "-ve"};
    if (!is_intermittent) return channel;
    const std::string_view value = element.attribute("default");
    channel.intermittent_default = has_word("T true", value) ? 1 : 0;
    if (!has_word("T F true false", value)) {
      channel.intermittent_default = number_in(element, "default").value_or(0);
    }
    return channel;
  }

  void describe_time(const XmlElement& element, InkPart& part) const {
    part.time = number_in(element, "time");
    part.time_offset = number_in(element, "timeOffset").value_or(0);
    const std::string_view text = trim(element.attribute("timeString"));
    if (part.time || text.empty()) return;
    const auto time = parse_time(text);
    if (time && is_possible(time->utc)) {
      part.time = static_cast<double>(to_unix_milliseconds(time->utc));
    } else {
      leave_unread(element, "timestamp/@timeString");
    }
  }

  void describe(const XmlElement& element, const Scope& scope) const {
    InkPart& part = *scope.part;
    if (element.name == "channel") {
      constexpr std::size_t most_channels = 1000;
      InkChannel channel = channel_of(element, scope.name == "intermittentChannels");
      if (part.channels.size() == most_channels ||
          std::ranges::count(part.channels, channel.name, &InkChannel::name) > 0) {
        throw Error(
            ErrorCategory::malformed,
            fmt::format("found the channel {} twice, or over 1000 channels", quote(channel.name)),
            backends::place_of(element.position));
      }
      part.channels.push_back(std::move(channel));
    } else if (element.name == "channelProperty") {
      const char* known =
          "resolution threshold quantization noise accuracy crossCoupling skew minBandwidth "
          "peakRate distortion";
      if (word_in(element, "name", known) != "resolution") return;
      part.resolutions[std::string(element.attribute("channel"))] = {
          number_in(element, "value").value_or(0), std::string(element.attribute("units"))};
    } else if (element.name == "sampleRate") {
      if (!has_word("false 0", word_in(element, "uniform", "true false 1 0"))) {
        part.sample_rate = number_in(element, "value");
      }
    } else if (element.name == "timestamp") {
      describe_time(element, part);
    }
  }

  std::optional<std::size_t> prior_of(const XmlElement& element) const {
    if (!has_word("middle end", word_in(element, "continuation", "begin middle end"))) {
      return std::nullopt;
    }
    const std::string_view id = element.attribute("priorRef");
    const auto prior = ink_.find(reference(id));
    if (prior != ink_.end() && prior->second.first_trace < document.traces.size() &&
        !prior->second.is_definition) {
      return prior->second.first_trace;
    }
    if (!id.empty() || document.traces.empty()) leave_unread(element, "trace/@priorRef");
    return document.traces.empty() ? std::nullopt : std::optional(document.traces.size() - 1);
  }

  void open_ink(const XmlElement& element, Scope& scope) {
    count(element);
    if (!element.attribute("contextRef").empty()) {
      scope.context = reference(element.attribute("contextRef"));
    }
    if (!element.attribute("id").empty()) {
      ink_.try_emplace(std::string(element.attribute("id")),
                       Ink{scope.is_definition, document.traces.size()});
    }
    if (!element.attribute("traceDataRef").empty() && !scope.is_definition) {
      views_.emplace(reference(element.attribute("traceDataRef")), element.position.line);
    }
    if (element.name != "trace") return;
    document.defined_traces += scope.is_definition ? 1 : 0;
    if (scope.is_definition) return;
    InkTrace trace{scope.context.empty() ? current_ : scope.context, element.position.line,
                   number_in(element, "timeOffset"), !element.attribute("duration").empty()};
    const std::string_view type = word_in(element, "type", "penDown penUp indeterminate");
    if (type == "penUp") trace.contact = InkTrace::Contact::up;
    if (type == "indeterminate") trace.contact = InkTrace::Contact::indeterminate;
    trace.prior = prior_of(element);
    document.traces.push_back(std::move(trace));
  }

  const Limits& limits_;
  UnreadParts& unread_;
  std::map<std::string, Ink> ink_;            ///< Traces, groups and views, by their identifiers.
  std::map<std::string, std::size_t> views_;  ///< What they show, and their lines.
  std::vector<Scope> scopes_;
  std::string current_;
};

}  // namespace

InkDocument parse_inkml(ByteView bytes, const Limits& limits, UnreadParts& unread) {
  InkParser parser(limits, unread);
  backends::parse_xml(bytes, ink_vocabulary, parser, limits, unread);
  parser.check_views();
  return std::move(parser.document);
}

}  // namespace biocodec::capture

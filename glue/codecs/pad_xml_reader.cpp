#include <fmt/core.h>

#include <algorithm>

#include "glue/codecs/pad_xml.hpp"
#include "glue/codecs/xml_input.hpp"
#include "glue/limits.hpp"
#include "glue/modules/loader.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::glue {
namespace {

class PadXmlBinder : public PlacedXmlHandler {
 public:
  PadXmlBinder(Value& value, const Limits& limits, Warnings* warnings)
      : PlacedXmlHandler(warnings), value_(value), limits_(limits) {}

  void start(std::string_view name, std::string_view name_space, XmlPosition position) override {
    if (skipping_ > 0) {
      ++skipping_;
      return;
    }
    text_.clear();
    const auto is_named = [&](const Binding& binding) {
      const Binding& element =
          binding.form == XmlForm::bare_list ? binding.children.front() : binding;
      return element.name == name && element.name_space == name_space;
    };
    if (frames_.empty()) {
      push(pad_binding(), value_.root(), nullptr, 0, position);
      if (!is_named(pad_binding())) {
        refuse({fmt::format("<{}>", printable(name)),
                fmt::format("<{}> in {}", pad_binding().name, pad_binding().name_space)});
      }
      return;
    }
    const std::vector<Binding>& candidates = frames_.back().binding->children;
    const auto binding = std::ranges::find_if(candidates, is_named);
    if (binding != candidates.end()) {
      open(*binding, position);
      return;
    }
    // What a wildcard of the schema has let through.
    enter(nullptr, 0, position);
    warn(fmt::format("skipped <{}>, which this edition lacks", printable(name)));
    leave();
    skipping_ = 1;
  }

  void text(std::string_view text) override {
    if (skipping_ == 0) text_ += text;
  }

  void end() override {
    if (skipping_ > 0) {
      --skipping_;
      return;
    }
    finish(frames_.back());
    pop();
    if (!frames_.empty() && frames_.back().binding->form == XmlForm::bare_list) pop();
  }

 private:
  struct Frame {
    const Binding* binding;
    void* value;
    std::vector<const Binding*> seen{};
  };

  void push(const Binding& binding, void* value, const Node* step, std::size_t index,
            XmlPosition position) {
    frames_.push_back({&binding, value});
    enter(step, index, position);
  }

  void pop() {
    frames_.pop_back();
    leave();
  }

  void open(const Binding& binding, XmlPosition position) {
    Frame& parent = frames_.back();
    const Node& node = *binding.node;
    if (parent.binding->node->shape == Shape::list) {
      if (++items_ > limits_.samples) exceed_sample_limit(limits_.samples, place());
      const std::size_t index = items_at(parent.value).size();
      push(binding, value_.arena.append(parent.value, node.size), &node, index, position);
      return;
    }
    const bool is_new = std::ranges::find(parent.seen, &binding) == parent.seen.end();
    if (is_new) parent.seen.push_back(&binding);
    if (parent.binding->form == XmlForm::alternatives) {
      push(binding, parent.value, nullptr, 0, position);
      return;
    }
    push(binding,
         is_new ? add_member(parent.value, node, value_.arena) : member_of(parent.value, node),
         &node, 0, position);
    if (binding.form == XmlForm::bare_list) {
      open(binding.children.front(), position);
    } else if (!is_new) {
      refuse({fmt::format("a second <{}>", binding.name), "one"});
    }
  }

  void finish(const Frame& frame) {
    const Binding& binding = *frame.binding;
    const Node& node = *binding.node;
    const auto store = [&](ByteView bytes) {
      point_at(string_at(frame.value), value_.arena.copy(bytes));
    };
    switch (binding.form) {
      case XmlForm::members: require_members(frame); break;
      case XmlForm::alternatives:
        if (frame.seen.size() != 1) {
          refuse({fmt::format("{} alternatives", frame.seen.size()), "one"});
        }
        break;
      case XmlForm::enumeration: number_at(frame.value) = to_word(binding); break;
      case XmlForm::marker: number_at(frame.value) = binding.min.value_or(0); break;
      case XmlForm::integer: number_at(frame.value) = to_number(node, text_); break;
      case XmlForm::boolean: flag_at(frame.value) = to_flag(text_) ? 1 : 0; break;
      case XmlForm::hex:
      case XmlForm::base64: store(to_octets(node, text_, binding.form == XmlForm::base64)); break;
      case XmlForm::text:
      case XmlForm::date_time: store(as_bytes(to_text(node, text_))); break;
      default:
        if (const auto mismatch = check_own_constraints(node, frame.value)) refuse(*mismatch);
    }
  }

  void require_members(const Frame& frame) const {
    for (const Binding& child : frame.binding->children) {
      if (!child.node->optional && child.form != XmlForm::bare_list &&
          std::ranges::find(frame.seen, &child) == frame.seen.end()) {
        refuse({fmt::format("no <{}>", child.name), "one"});
      }
    }
  }

  std::int64_t to_word(const Binding& binding) const {
    const auto word = std::ranges::find(binding.children, trim(text_), &Binding::name);
    if (word == binding.children.end()) refuse({quote(trim(text_)), "a word of the schema"});
    return word->min.value_or(0);
  }

  Value& value_;
  const Limits& limits_;
  std::vector<Frame> frames_;
  std::string text_;
  std::size_t skipping_ = 0;
  std::size_t items_ = 0;
};

}  // namespace

void screen_xsd(std::string_view xsd) try {
  check_well_formed(as_bytes(xsd), {.xml_depth = 256});
} catch (const Error& error) {
  throw Error(ErrorCategory::usage, std::string("in the XSD: ") + error.what());
}

std::vector<XmlProblem> check_against_xsd(ByteView document, std::string_view xsd) {
  XsdVerdict verdict = xsd_validator().validate(document, xsd);
  for (XmlProblem& problem : verdict.problems) problem.cause = printable(problem.cause);
  if (verdict.schema_is_faulty) {
    const XmlProblem& first = verdict.problems.front();
    throw Error(ErrorCategory::usage,
                "in the XSD: " +
                    at_place({"", {}, first.position.line, first.position.column}, first.cause));
  }
  return std::move(verdict.problems);
}

Value bind_pad_xml(ByteView document, const Limits& limits, Warnings* warnings) {
  Value value(*pad_binding().node);
  PadXmlBinder binder(value, limits, warnings);
  parse_xml(document, binder, limits);
  return value;
}

Value read_pad_xml(ByteView document, const Limits& limits, Warnings* warnings) {
  check_well_formed(document, limits);
  const std::vector<XmlProblem> problems = check_against_xsd(document, pad_xsd().text);
  if (!problems.empty()) {
    const XmlProblem& first = problems.front();
    throw Error(ErrorCategory::malformed, "against the PAD schema: " + first.cause,
                {"", {}, first.position.line, first.position.column});
  }
  return bind_pad_xml(document, limits, warnings);
}

}  // namespace biocodec::glue

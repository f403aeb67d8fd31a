// Reads XML under an XSD, by following the type's bindings.

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/value/text.hpp"
#include "asn1/runtime/value/times.hpp"
#include "asn1/runtime/xml/xml.hpp"
#include "asn1/runtime/xml_text.hpp"
#include "backends/xml.hpp"
#include "base/binary_text.hpp"

namespace biocodec::runtime {
namespace {

using backends::XmlElement;

// A binding with no name has no element: a list whose items repeat in its parent, or such an item
// that is a CHOICE.
class XmlReader : public backends::XmlHandler {
 public:
  XmlReader(const Type& type, Reading& reading)
      : root_(*type.binding()), bindings_(type.tables().bindings), reading_(reading) {}

  void start(const XmlElement& element) override {
    if (skipping_ > 0) {
      ++skipping_;
      return reading_.pass_over(start_tag(element));
    }
    text_.clear();
    if (frames_.empty()) {
      reading_.open_root(position_of(element));
      frames_.push_back({&root_, true});
      if (!starts_with(root_, element)) {
        refuse({fmt::format("<{}>", printable(element.name)),
                fmt::format("<{}> in {}", root_.name, root_.name_space)});
      }
    } else {
      while (frames_.back().binding->name.empty() && child_for(element) == nullptr) pop();
      if (child_for(element) == nullptr) return skip_unknown(element);
      do {
        push(*child_for(element), position_of(element));
      } while (frames_.back().binding->name.empty());
    }
    for_each_attribute(element, [&](const std::string& found) {
      reading_.note(Problem::unknown_member, position_of(element), {found, "none"});
      reading_.pass_over(start_tag(element));
    });
  }

  void text(std::string_view text) override {
    if (skipping_ > 0) return reading_.pass_over(unless_layout(text));
    text_ += text;
  }

  void end() override {
    if (skipping_ > 0) {
      --skipping_;
      return reading_.pass_over("</>");
    }
    while (frames_.back().binding->name.empty()) pop();
    finish(*frames_.back().binding, *reading_.part().node);
    pop();
    if (!frames_.empty() && frames_.back().binding->name.empty() && reading_.part().node->is_item &&
        reading_.part().node->shape == Shape::choice) {
      pop();
    }
  }

 private:
  struct Frame {
    const XmlBinding* binding;
    bool is_part;  ///< If not, it is one of the alternatives for a number.
  };

  [[noreturn]] void refuse(Mismatch mismatch) {
    reading_.stop(Problem::tag, reading_.part().start, std::move(mismatch));
  }

  bool starts_with(const XmlBinding& binding, const XmlElement& element,
                   bool any_space = false) const {
    if (!binding.name.empty()) {
      return binding.name == element.name &&
             (any_space || binding.name_space == element.name_space);
    }
    return std::ranges::any_of(binding.children, [&](std::size_t k) {
      return starts_with(bindings_[k], element, any_space);
    });
  }

  const XmlBinding* child_for(const XmlElement& element, bool any_space = false) const {
    const XmlBinding& parent = *frames_.back().binding;
    for (const std::size_t k : parent.children) {
      if (parent.form != XmlForm::enumeration && starts_with(bindings_[k], element, any_space)) {
        return &bindings_[k];
      }
    }
    return nullptr;
  }

  // What a wildcard has let through. To skip a member whose namespace is wrong would lose it.
  void skip_unknown(const XmlElement& element) {
    const std::string found = fmt::format("<{}>", printable(element.name));
    if (child_for(element, true) != nullptr) {
      reading_.stop(Problem::tag, position_of(element),
                    {found + " in " + quote(element.name_space), "it in the namespace of the XSD"});
    }
    reading_.note(Problem::unknown_member, position_of(element),
                  {found, "only elements of the XSD"});
    reading_.pass_over(start_tag(element));
    skipping_ = 1;
  }

  void push(const XmlBinding& binding, Position position) {
    Reading::Part& parent = reading_.part();
    const bool is_part = parent.node->is_constructed();
    if (parent.node->shape == Shape::list) {
      reading_.open_item(position);
    } else if (is_part) {
      reading_.open_member(parent.node->children[binding.member], position);
    } else {
      ++parent.count;
    }
    frames_.push_back({&binding, is_part});
  }

  void pop() {
    if (frames_.back().is_part) reading_.close();
    frames_.pop_back();
  }

  void set_number(std::int64_t number) {
    reading_.set_number(BigInteger(number).bytes(), reading_.part().start);
  }

  void add_empty_lists(const XmlBinding& binding, const Node& node) {
    for (const std::size_t k : binding.children) {
      const Node& member = node.children[bindings_[k].member];
      if (bindings_[k].form != XmlForm::bare_list || member.optional || reading_.has_seen(member)) {
        continue;
      }
      push(bindings_[k], reading_.part().start);
      pop();
    }
  }

  void set_time(const Node& node, std::string_view text) {
    const bool has_century = node.descriptor->universal != universal::utc_time;
    const auto time =
        canonical_time(node, text.substr(has_century ? 0 : std::min<std::size_t>(2, text.size())));
    if (!time || (!has_century && (text < "1950" || text >= "2050"))) {
      return reading_.reject_part(Problem::bad_value, reading_.part().start,
                                  time_mismatch(node, text));
    }
    const std::string loss = time->loss();
    if (!loss.empty()) {
      reading_.note(Problem::time_form, reading_.part().start, {quote(text) + ": " + loss, ""});
    }
    reading_.set_from_text(time->text);
  }

  void finish(const XmlBinding& binding, const Node& node) {
    const std::string_view text = trim(text_);
    switch (binding.form) {
      case XmlForm::members:
        if (node.shape == Shape::sequence) add_empty_lists(binding, node);
        return;
      case XmlForm::alternatives:
        if (reading_.part().count != 1) {
          refuse({fmt::format("{} alternatives", reading_.part().count), "one"});
        }
        return;
      case XmlForm::enumeration:
        for (const std::size_t k : binding.children) {
          if (bindings_[k].name == text) return set_number(bindings_[k].number);
        }
        refuse({quote(text), "a word of the XSD"});
      case XmlForm::marker: return set_number(binding.number);
      case XmlForm::number:
        if (const auto number = BigInteger::from_decimal(text)) {
          return reading_.set_number(number->bytes(), reading_.part().start);
        }
        refuse({quote(text), "a whole number"});
      case XmlForm::boolean: reading_.set_from_text(boolean_word(text)); return;
      case XmlForm::base64:
        if (const auto bytes = from_base64(text)) {
          return octets_at(reading_.part().at).point_at(reading_.arena().copy(*bytes));
        }
        refuse({quote(text), "base64"});
      case XmlForm::date_time: return set_time(node, text);
      case XmlForm::plain: reading_.set_from_text(node.shape == Shape::text ? text_ : text); return;
      default: return;
    }
  }

  const XmlBinding& root_;
  const std::vector<XmlBinding>& bindings_;
  Reading& reading_;
  std::vector<Frame> frames_;
  std::string text_;
  std::size_t skipping_ = 0;
};

bool read_document_of(const Source& source, Value& value, Trace* trace, bool validates) {
  Reading reading(source, value, trace);
  return reading.run([&] {
    try {
      const auto problems =
          validates ? backends::validate_xml(source.bytes, source.type.tables().xsd, source.limits)
                    : std::nullopt;
      if (problems && !problems->empty()) {
        throw Error(ErrorCategory::malformed, "against the XSD: " + problems->front().cause,
                    backends::place_of(problems->front().position));
      }
    } catch (const Error& error) {
      reading.stop_for_syntax(error);
    }
    XmlReader reader(source.type, reading);
    read_document(source.bytes, reader, reading);
  });
}

}  // namespace

bool read_xml(const Source& source, Value& value, Trace* trace) {
  return read_document_of(source, value, trace, true);
}

bool bind_xml(const Source& source, Value& value, Trace* trace) {
  return read_document_of(source, value, trace, false);
}

}  // namespace biocodec::runtime

// Writes XML under an XSD, by following the type's bindings.

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/text.hpp"
#include "asn1/runtime/value/times.hpp"
#include "asn1/runtime/xml/xml.hpp"
#include "asn1/runtime/xml_text.hpp"
#include "base/binary_text.hpp"
#include "base/time.hpp"

namespace biocodec::runtime {
namespace {

[[noreturn]] void refuse_for_xsd(const std::string& what) {
  throw Error(ErrorCategory::unrepresentable, "the XSD does not allow " + what);
}

void require_size(const XmlBinding& binding, std::size_t size) {
  if (!Range::of(binding.bounds).admits(static_cast<std::int64_t>(size))) {
    refuse_for_xsd(fmt::format("a size of {}", size));
  }
}

class XmlWriter {
 public:
  XmlWriter(const Type& type, const Value& value)
      : bindings_(type.tables().bindings), value_(value) {
    out_.put(R"(<?xml version="1.0" encoding="utf-8"?>)");
    write_element(*type.binding(), value.type(), value.root(), {"", 0});
    out_.put('\n');
  }

  Bytes bytes() { return out_.finish(); }

 private:
  struct Context {
    std::string_view name_space;
    std::size_t depth;
  };

  void start_line(std::size_t depth) { out_.start_line(2 * depth); }

  void write_element(const XmlBinding& binding, const Node& node, void* at, Context outer) {
    if (binding.name.empty()) {
      // It would be read back as absent.
      if (node.shape == Shape::list && node.optional && item_count(value_, node, at) == 0) {
        refuse_for_xsd("an empty list here");
      }
      write_elements(binding, node, at, outer);
      return;
    }
    start_line(outer.depth);
    out_.put('<', binding.name);
    if (binding.name_space != outer.name_space) {
      out_.put(" xmlns=\"");
      append_xml_attribute(out_, binding.name_space);
      out_.put('"');
    }
    out_.put('>');
    const std::size_t start = out_.size();
    const bool has_elements = binding.form <= XmlForm::alternatives;
    if (has_elements) {
      write_elements(binding, node, at, {binding.name_space, outer.depth + 1});
    } else {
      write_text(binding, node, at);
    }
    if (out_.size() == start) {
      out_.shorten_to(start - 1);
      out_.put("/>");
      return;
    }
    if (has_elements) start_line(outer.depth);
    out_.put("</", binding.name, '>');
  }

  void write_elements(const XmlBinding& binding, const Node& node, void* at, Context context) {
    if (binding.form == XmlForm::alternatives) {
      return write_element(choose_for(binding, node, at), node, at, context);
    }
    if (node.shape == Shape::list) {
      require_size(binding, item_count(value_, node, at));
      for_each_item(value_, node, at, [&](void* item, std::size_t index) {
        within(node.item(), index,
               [&] { write_element(bindings_[binding.children[0]], node.item(), item, context); });
      });
      return;
    }
    for (const std::size_t k : binding.children) {
      const Node& member = node.children[bindings_[k].member];
      void* part = node.shape == Shape::choice && &member != &chosen(node, at)
                       ? nullptr
                       : member_of(at, member);
      if (part != nullptr) {
        within(member, 0, [&] { write_element(bindings_[k], member, part, context); });
      }
    }
  }

  static BigInteger integer_at(const Node& node, void* at) {
    return node.is_wide ? BigInteger(octets_at(at).bytes()) : BigInteger(number_at(at));
  }

  static bool is_in_bounds(const XmlBinding& binding, const Node& node, void* at) {
    return node.is_wide ? binding.bounds.contains(integer_at(node, at))
                        : Range::of(binding.bounds).admits(number_at(at));
  }

  // The word or marker for a number, or else the alternative that takes it as it is.
  const XmlBinding& choose_for(const XmlBinding& binding, const Node& node, void* at) const {
    const auto number = node.is_wide ? integer_at(node, at).to_int64() : number_at(at);
    const XmlBinding* as_number = nullptr;
    for (const std::size_t k : binding.children) {
      const XmlBinding& child = bindings_[k];
      if (child.form != XmlForm::number && child.number == number) return child;
      if (child.form == XmlForm::number && is_in_bounds(child, node, at)) as_number = &child;
    }
    if (as_number == nullptr) refuse_for_xsd("the value " + integer_at(node, at).to_decimal());
    return *as_number;
  }

  void write_time(const Node& node, std::string_view text) {
    auto time = canonical_time(node, text);
    if (!time || !is_possible(time->utc)) refuse_for_xsd("the time " + quote(text));
    const std::string_view digits = time->text;
    const std::size_t month = std::min(digits.find('.'), digits.size() - 1) - 10;
    if (month == 2) out_.put_number(time->utc.year.value_or(0) / 100);
    out_.put(digits.substr(0, month), '-', digits.substr(month, 2), '-',
             digits.substr(month + 2, 2), 'T', digits.substr(month + 4, 2), ':',
             digits.substr(month + 6, 2), ':', digits.substr(month + 8));
  }

  void write_text(const XmlBinding& binding, const Node& node, void* at) {
    switch (binding.form) {
      case XmlForm::enumeration:
        return append_xml_text(out_, choose_for(binding, node, at).name, false);
      case XmlForm::marker: return append_xml_text(out_, binding.text, false);
      case XmlForm::date_time: return write_time(node, as_text(octets_at(at).bytes()));
      case XmlForm::number: {
        if (!is_in_bounds(binding, node, at)) {
          refuse_for_xsd("the value " + integer_at(node, at).to_decimal());
        }
        return node.is_wide ? out_.put(leaf_text(node, at)) : out_.put_number(number_at(at));
      }
      default: break;
    }
    std::string text =
        binding.form == XmlForm::base64 ? to_base64(octets_at(at).bytes()) : leaf_text(node, at);
    if (node.shape == Shape::bits) text.resize(padded_bits(node, octets_at(at)), '0');
    if (node.shape == Shape::octets || node.shape == Shape::any) {
      require_size(binding, octets_at(at).bytes().size());
    } else {
      require_size(binding, text.size() - std::ranges::count_if(text, is_utf8_continuation));
    }
    append_xml_text(out_, text, false);
  }

  const std::vector<XmlBinding>& bindings_;
  const Value& value_;
  OutputBuffer out_;
};

}  // namespace

Bytes write_xml(const Type& type, const Value& value) { return XmlWriter(type, value).bytes(); }

}  // namespace biocodec::runtime

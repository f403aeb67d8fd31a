// Walks an XSD's elements and a type's members side by side.

#include "asn1/compiler/binder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "asn1/runtime/value/constraints.hpp"
#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

using backends::XsdElement;
using backends::XsdType;
using runtime::Descriptor;
using runtime::Interval;
using runtime::Shape;
using runtime::XmlBinding;
using runtime::XmlForm;
using Content = XsdType::Content;

std::string folded(std::string_view name) {
  std::string result = lower_case(name);
  std::erase_if(result, [](char c) { return !is_digit(c) && (c < 'a' || c > 'z'); });
  return result;
}

std::multimap<std::string, std::string> parse_name_map(const runtime::SourceFile& file) {
  std::multimap<std::string, std::string> names;
  int number = 0;
  for (std::string_view line : split(file.text, '\n')) {
    if (++number == 1 && line.starts_with("\ufeff")) line.remove_prefix(3);
    line = trim(line.substr(0, line.find('#')));
    const std::vector<std::string_view> sides = split(line, '=');
    if (line.empty()) continue;
    if (sides.size() != 2 || words(sides[0]).size() != 1 || words(sides[1]).size() != 1) {
      throw Error(ErrorCategory::malformed,
                  fmt::format("{}:{}: expected XmlName = asn1Name", printable(file.name), number));
    }
    names.emplace(trim(sides[0]), trim(sides[1]));
  }
  return names;
}

Interval bounds_of(const XsdType& type) {
  Interval bounds{BigInteger::from_decimal(trim(type.min)),
                  BigInteger::from_decimal(trim(type.max))};
  if (bounds.min && type.excludes_min) bounds.min = *bounds.min + 1;
  if (bounds.max && type.excludes_max) bounds.max = *bounds.max - 1;
  return bounds;
}

Interval occurrences_of(const XsdElement& element) {
  return {element.min_occurs,
          element.max_occurs ? std::optional<BigInteger>(*element.max_occurs) : std::nullopt};
}

// The forms of values that are not constructed and have no elements within them.
std::optional<XmlForm> leaf_form(Shape shape, Content content) {
  const auto is = [&](Shape wanted, std::initializer_list<Content> contents) {
    return shape == wanted && std::ranges::count(contents, content) > 0;
  };
  if (is(Shape::integer, {Content::integer}) || is(Shape::enumerated, {Content::integer})) {
    return XmlForm::number;
  }
  if (is(Shape::boolean, {Content::boolean})) return XmlForm::boolean;
  if (is(Shape::octets, {Content::base64}) || is(Shape::any, {Content::base64})) {
    return XmlForm::base64;
  }
  if (is(Shape::time, {Content::time})) return XmlForm::date_time;
  if (is(Shape::null, {Content::empty}) || is(Shape::real, {Content::real}) ||
      is(Shape::octets, {Content::hex}) || is(Shape::any, {Content::hex}) ||
      (content == Content::text && shape >= Shape::enumerated && shape < Shape::sequence)) {
    return XmlForm::plain;
  }
  return std::nullopt;
}

class Binder {
 public:
  Binder(runtime::Tables& tables, const backends::XsdModel& model, const std::string& file,
         const runtime::SourceFile& name_map)
      : tables_(tables), model_(model), file_(printable(file)), names_(parse_name_map(name_map)) {}

  // An element that only others refer to may share its name with a type by chance.
  void run() {
    for (const bool roots_only : {true, false}) {
      for (runtime::Definition& definition : tables_.definitions) {
        for (const XsdElement& element : model_.globals) {
          if ((definition.is_root || !roots_only) &&
              same_name(element.name, definition.type.name)) {
            definition.binding = bind(definition.type, element, 0);
          }
        }
      }
      if (!tables_.bindings.empty()) return;
    }
    throw Error(ErrorCategory::malformed,
                file_ + ": no global element has the name of a type; map one in names.map");
  }

 private:
  bool is_mapped(const std::string& xml, std::string_view asn1) const {
    const auto [first, last] = names_.equal_range(xml);
    return std::any_of(first, last, [&](const auto& entry) { return entry.second == asn1; });
  }

  bool same_name(const std::string& xml, std::string_view asn1) const {
    return folded(xml) == folded(asn1) || is_mapped(xml, asn1);
  }

  // An exact match comes first, as two members may differ in case alone.
  template <class Items>
  auto named(const Items& items, const std::string& xml) const {
    const auto exact = std::ranges::find_if(
        items, [&](const auto& item) { return item.name == xml || is_mapped(xml, item.name); });
    return exact != items.end() ? exact : std::ranges::find_if(items, [&](const auto& item) {
      return same_name(xml, item.name);
    });
  }

  [[noreturn]] void fail(const XsdElement& element, const std::string& cause) const {
    throw Error(ErrorCategory::malformed,
                fmt::format("{}: element {}: {}", file_, printable(element.name), cause));
  }

  static std::string cite(const Descriptor& type) {
    return fmt::format("{} ({})", type.name, type.origin);
  }
  const runtime::Body& body_of(const Descriptor& type) const { return tables_.bodies[type.body]; }

  std::size_t add(XmlBinding binding) {
    tables_.bindings.push_back(std::move(binding));
    return tables_.bindings.size() - 1;
  }

  // Named numbers at the low end may have elements of their own.
  void require_range(const Descriptor& type, const XsdElement& element,
                     const Interval& bounds) const {
    if (!type.root.min || !type.root.max) return;
    BigInteger min = *type.root.min;
    while (std::ranges::count(body_of(type).numbers, min.to_int64(), &runtime::NamedNumber::value) >
           0) {
      min = min + 1;
    }
    if (min > *type.root.max || (bounds.contains(min) && bounds.contains(*type.root.max))) return;
    fail(element, fmt::format("it is narrower than the {} of {}",
                              runtime::intervals_text({{min, type.root.max}}), cite(type)));
  }

  std::size_t bind(const Descriptor& type, const XsdElement& element, std::size_t member) {
    const auto [known, is_new] = bound_.try_emplace({&type, &element}, tables_.bindings.size());
    if (!is_new) return known->second;
    if (++depth_ > runtime::max_nesting) {
      fail(element, fmt::format("it lies over {} levels deep", runtime::max_nesting));
    }
    const XsdType& content = model_.types[element.type];
    if (content.requires_attribute) fail(element, "a required attribute has no member");
    const std::size_t index = add({});
    XmlBinding binding{element.name, element.name_space, XmlForm::members, member};
    const bool is_number = type.shape == Shape::integer || type.shape == Shape::enumerated;
    if ((type.shape == Shape::sequence &&
         (content.content == Content::sequence || content.content == Content::empty)) ||
        (type.shape == Shape::choice &&
         (content.content == Content::choice || content.children.size() == 1))) {
      binding.children = bind_members(type, element, false);
    } else if (type.shape == Shape::list && !content.children.empty()) {
      bind_list(type, element, binding);
    } else if (is_number && content.content == Content::choice) {
      binding.form = XmlForm::alternatives;
      binding.children = bind_numbers(type, element);
    } else if (type.shape == Shape::enumerated && content.content == Content::text &&
               !content.words.empty()) {
      binding.form = XmlForm::enumeration;
      binding.children = bind_numbers(type, element);
    } else if (const auto form = leaf_form(type.shape, content.content)) {
      binding.form = *form;
      // Octets in a string, as 30107-2, B.2 allows, are counted by digits.
      if (type.shape != Shape::octets || content.content != Content::text) {
        binding.bounds = bounds_of(content);
      }
      require_range(type, element, binding.bounds);
    } else {
      fail(element, "its type cannot hold " + cite(type));
    }
    tables_.bindings[index] = std::move(binding);
    --depth_;
    return index;
  }

  void bind_list(const Descriptor& type, const XsdElement& element, XmlBinding& binding) {
    const XsdType& content = model_.types[element.type];
    const XsdElement& first = content.children.front();
    const Descriptor& item = body_of(type).members.front();
    if (first.max_occurs == 1 && type.root.max != BigInteger(1)) {
      fail(first, "it must repeat, as " + cite(type) + " is a list");
    }
    binding.form = XmlForm::wrapped_list;
    if (item.shape == Shape::choice && content.content == Content::choice) {
      binding.children = {
          add({.form = XmlForm::members, .children = bind_members(item, element, true)})};
    } else if (content.children.size() == 1) {
      binding.bounds = occurrences_of(first);
      binding.children = {bind(item, first, 0)};
    } else {
      fail(element, "its type cannot hold " + cite(type));
    }
  }

  std::vector<std::size_t> bind_members(const Descriptor& type, const XsdElement& parent,
                                        bool repeats) {
    const std::vector<Descriptor>& members = body_of(type).members;
    std::vector<std::size_t> children;
    std::set<const Descriptor*> taken;
    for (const XsdElement& element : model_.types[parent.type].children) {
      if (is_mapped(element.name, "-")) {
        if (element.min_occurs != 0) fail(element, "only an optional element can be ignored");
        continue;
      }
      const auto member = named(members, element.name);
      if (member == members.end() || !taken.insert(&*member).second) {
        fail(element,
             type.type_name + " has no member for it; add one, or map its name in names.map");
      }
      const auto index = static_cast<std::size_t>(member - members.begin());
      if (element.max_occurs != 1 && !repeats) {
        if (member->shape != Shape::list) {
          fail(element, "it repeats, but " + cite(*member) + " cannot");
        }
        children.push_back(add({"",
                                "",
                                XmlForm::bare_list,
                                index,
                                occurrences_of(element),
                                0,
                                "",
                                {bind(body_of(*member).members.front(), element, 0)}}));
        continue;
      }
      const bool is_optional = member->optional || member->addition != 0;
      if (type.shape == Shape::sequence && member->default_der.empty() &&
          is_optional != (element.min_occurs == 0)) {
        fail(element, "it and " + cite(*member) + " must both be optional or both required");
      }
      children.push_back(bind(*member, element, index));
    }
    for (const Descriptor& member : members) {
      if (!taken.contains(&member)) fail(parent, "it has no child for " + cite(member));
    }
    return children;
  }

  // The words of an enumeration, or the elements of a choice.
  std::vector<std::size_t> bind_numbers(const Descriptor& type, const XsdElement& parent) {
    const XsdType& content = model_.types[parent.type];
    const std::vector<runtime::NamedNumber>& numbers = body_of(type).numbers;
    std::vector<std::size_t> children;
    std::set<std::int64_t> taken;
    const auto take = [&](const std::string& word) {
      const auto number = named(numbers, word);
      if (number != numbers.end() && taken.insert(number->value).second) return number->value;
      fail(parent, fmt::format("{} has no value for {}; add one, or map the name in names.map",
                               type.type_name, printable(word)));
    };
    for (const std::string& word : content.words) {
      children.push_back(add({.name = word, .form = XmlForm::word, .number = take(word)}));
    }
    for (const XsdElement& element : content.children) {
      const XsdType& inner = model_.types[element.type];
      if (inner.content == Content::integer && inner.words.empty() && !element.fixed) {
        children.push_back(bind(type, element, 0));
        continue;
      }
      std::string text = inner.content == Content::boolean ? "true" : "";
      if (!inner.words.empty()) text = inner.words.front();
      children.push_back(add({element.name,
                              element.name_space,
                              XmlForm::marker,
                              0,
                              {},
                              take(element.name),
                              element.fixed.value_or(text)}));
    }
    for (const runtime::NamedNumber& number : numbers) {
      if (!taken.contains(number.value)) {
        fail(parent, fmt::format("it cannot express {} of {}", number.name, cite(type)));
      }
    }
    return children;
  }

  runtime::Tables& tables_;
  const backends::XsdModel& model_;
  std::string file_;
  std::size_t depth_ = 0;
  std::multimap<std::string, std::string> names_;
  std::map<std::pair<const Descriptor*, const XsdElement*>, std::size_t> bound_;
};

}  // namespace

void bind_xsd(runtime::Tables& tables, const backends::XsdModel& model, const std::string& xsd_file,
              const runtime::SourceFile& name_map) {
  Binder(tables, model, xsd_file, name_map).run();
}

}  // namespace biocodec::compiler

#include "tools/binder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <regex>
#include <set>
#include <sstream>
#include <stdexcept>

#include "tools/cpp_literal.hpp"

namespace biocodec::tools {
namespace {

using glue::Node;
using glue::Shape;
using Content = XsdElement::Content;
using Bound = std::optional<std::int64_t>;

std::string folded(std::string_view name) {
  std::string result;
  for (const unsigned char c : name) {
    if (std::isalnum(c) != 0) result += static_cast<char>(std::tolower(c));
  }
  return result;
}

std::multimap<std::string, std::string> parse_name_map(const std::string& text) {
  static const std::regex entry(R"(\s*(?:([^\s=#]+)\s*=\s*([^\s#]+))?\s*(?:#.*)?\s*)");
  std::multimap<std::string, std::string> names;
  std::istringstream lines(text);
  std::string line;
  for (int number = 1; std::getline(lines, line); ++number) {
    std::smatch match;
    if (!std::regex_match(line, match, entry)) {
      throw std::runtime_error(
          fmt::format("xsd/names.map:{}: expected XmlName = asn1Name", number));
    }
    if (match[1].matched) names.emplace(match[1], match[2]);
  }
  return names;
}

class Binder {
 public:
  Binder(std::string file, const std::string& name_map)
      : file_(std::move(file)), names_(parse_name_map(name_map)) {}

  std::string run(const Node& root, const std::vector<XsdElement>& globals) {
    for (const XsdElement& element : globals) {
      if (!same_name(element.name, root.name)) continue;
      bind_value(root, element, "", 0);
      return rows_;
    }
    throw std::runtime_error(fmt::format("{}: no global element matches {}", file_, root.name));
  }

 private:
  bool is_mapped(const std::string& xml, std::string_view asn1) const {
    const auto [first, last] = names_.equal_range(xml);
    return std::any_of(first, last, [&](const auto& entry) { return entry.second == asn1; });
  }

  bool same_name(const std::string& xml, std::string_view asn1) const {
    return folded(xml) == folded(asn1) || is_mapped(xml, asn1);
  }

  // Named numbers at the low end may have elements of their own.
  void require_range(const Node& node, const XsdElement& element) const {
    if (node.range.max == glue::Range{}.max) return;
    std::int64_t min = node.range.min;
    while (node.name_of(min)) ++min;
    if (element.min.value_or(min) <= min &&
        element.max.value_or(node.range.max) >= node.range.max) {
      return;
    }
    fail(element, fmt::format("it is narrower than the {} to {} of {}", min, node.range.max,
                              node.member_id));
  }

  [[noreturn]] void fail(const XsdElement& element, const std::string& cause) const {
    throw std::runtime_error(fmt::format("{}: element {}: {}", file_, element.name, cause));
  }

  void add_row(int depth, std::string_view name, std::string_view name_space, std::string_view form,
               std::string_view member, Bound min = {}, Bound max = {},
               std::string_view text = "") {
    const auto bound = [](Bound value) {
      return value && *value != glue::Range{}.min ? std::to_string(*value) : "{}";
    };
    rows_ += fmt::format("    {{{}, {}, {}, XmlForm::{}, {}, {}, {}, {}}},\n", depth,
                         cpp_literal(name), cpp_literal(name_space), form, cpp_literal(member),
                         bound(min), bound(max), cpp_literal(text));
  }

  void bind_value(const Node& node, const XsdElement& element, std::string_view member, int depth) {
    const auto row = [&](std::string_view form, Bound min = {}, Bound max = {}) {
      add_row(depth, element.name, element.name_space, form, member, min, max);
    };
    const auto is = [&](Shape shape, Content content) {
      return node.shape == shape && element.content == content;
    };
    require_range(node, element);
    if (is(Shape::sequence, Content::sequence)) {
      row("members");
      bind_members(node, element, depth + 1);
    } else if (node.shape == Shape::list && element.children.size() == 1) {
      const XsdElement& item = element.children.front();
      if (item.max_occurs == 1) fail(item, "it must repeat, as " + node.member_id + " is a list");
      row("wrapped_list", item.min_occurs, item.max_occurs);
      bind_value(node.item(), item, "", depth + 1);
    } else if (node.is_number() && element.content == Content::choice) {
      row("alternatives");
      bind_alternatives(node, element, depth + 1);
    } else if (is(Shape::enumerated, Content::text) && !element.words.empty()) {
      row("enumeration");
      bind_words(node, element, depth + 1);
    } else if (node.is_number() && element.content == Content::integer) {
      row("integer", element.min, element.max);
    } else if (is(Shape::boolean, Content::boolean)) {
      row("boolean");
    } else if (is(Shape::octets, Content::hex)) {
      row("hex", element.min, element.max);
    } else if (is(Shape::octets, Content::text)) {
      row("hex");  // A string with a pattern of hexadecimal digits, as example B.2 allows.
    } else if (is(Shape::octets, Content::base64)) {
      row("base64", element.min, element.max);
    } else if (is(Shape::text, Content::text)) {
      row("text", element.min, element.max);
    } else if (is(Shape::time, Content::date_time)) {
      row("date_time");
    } else {
      fail(element, "its type cannot hold " + node.member_id);
    }
  }

  void bind_members(const Node& node, const XsdElement& parent, int depth) {
    std::set<const Node*> bound;
    for (const XsdElement& element : parent.children) {
      if (is_mapped(element.name, "-")) {
        if (element.min_occurs != 0) fail(element, "only an optional element can be ignored");
        continue;
      }
      const auto member = std::ranges::find_if(
          node.children, [&](const Node& child) { return same_name(element.name, child.name); });
      if (member == node.children.end() || !bound.insert(&*member).second) {
        fail(element, fmt::format("{} has no member for it; add one, or map its name in "
                                  "xsd/names.map",
                                  node.type_name));
      }
      if (member->shape == Shape::list && element.max_occurs != 1) {
        add_row(depth, "", "", "bare_list", member->name, element.min_occurs, element.max_occurs);
        bind_value(member->item(), element, "", depth + 1);
        continue;
      }
      if (element.max_occurs != 1) {
        fail(element, "it repeats, but " + member->member_id + " cannot");
      }
      if (member->optional != (element.min_occurs == 0)) {
        fail(element, "it and " + member->member_id + " must both be optional or both required");
      }
      bind_value(*member, element, member->name, depth);
    }
    for (const Node& member : node.children) {
      if (!bound.contains(&member)) fail(parent, "it has no child for " + member.member_id);
    }
  }

  std::int64_t take_number(const Node& node, const XsdElement& element, const std::string& word,
                           std::set<std::int64_t>& taken) const {
    for (const glue::NamedNumber& number : node.numbers) {
      if (same_name(word, number.name) && taken.insert(number.value).second) return number.value;
    }
    fail(element, fmt::format("{} has no value for {}; add one, or map the name in xsd/names.map",
                              node.type_name, word));
  }

  void require_all_numbers(const Node& node, const XsdElement& element,
                           const std::set<std::int64_t>& taken) const {
    for (const glue::NamedNumber& number : node.numbers) {
      if (!taken.contains(number.value)) {
        fail(element, fmt::format("it cannot express {} of {}", number.name, node.type_name));
      }
    }
  }

  void bind_words(const Node& node, const XsdElement& element, int depth) {
    std::set<std::int64_t> taken;
    for (const std::string& word : element.words) {
      add_row(depth, word, "", "word", "", take_number(node, element, word, taken));
    }
    require_all_numbers(node, element, taken);
  }

  void bind_alternatives(const Node& node, const XsdElement& parent, int depth) {
    std::set<std::int64_t> taken;
    for (const XsdElement& element : parent.children) {
      if (element.content == Content::integer && element.words.empty()) {
        bind_value(node, element, "", depth);
        continue;
      }
      const std::string content = element.content == Content::boolean ? "true" : "";
      add_row(depth, element.name, element.name_space, "marker", "",
              take_number(node, parent, element.name, taken), {},
              element.words.empty() ? content : element.words.front());
    }
    require_all_numbers(node, parent, taken);
  }

  std::string file_;
  std::multimap<std::string, std::string> names_;
  std::string rows_;
};

}  // namespace

std::string bind(const Node& root, const std::vector<XsdElement>& globals,
                 const std::string& xsd_file, const std::string& name_map) {
  return Binder(xsd_file, name_map).run(root, globals);
}

}  // namespace biocodec::tools

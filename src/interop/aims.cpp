// Walks a type, and lists the aims of each member.

#include "interop/aims.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "asn1/runtime/schema/type.hpp"
#include "asn1/runtime/value/constraints.hpp"
#include "asn1/runtime/value/demands.hpp"
#include "asn1/runtime/value/rules.hpp"
#include "asn1/runtime/value/text.hpp"

namespace biocodec::interop {
namespace {

using runtime::Node;
using runtime::Shape;
using Way = Aim::Way;

class AimFinder {
 public:
  AimFinder(const Node& root, bool enters_each_place)
      : root_(root), enters_each_place_(enters_each_place) {}

  /// False if it gave up, as there are too many places.
  bool walk(const Node& node, const runtime::RuleIndices& inherited = {}) {
    constexpr std::size_t most_places = 300;
    if (enters_each_place_ && ++places_ > most_places) return false;
    if (node.layout.is_derived) return true;
    const runtime::Demands demands(node, inherited);
    const Node narrow = demands.narrower() != nullptr ? narrowed(node, *demands.narrower()) : node;
    if (node.shape == Shape::enumerated) add_values(narrow);
    if (node.shape == Shape::integer || has_size(node)) add_numbers(node, narrow);
    if (node.layout.fixed.empty() && inherited.empty()) add_texts(node);
    for (const Node& child : node.children) {
      if (demands.rules_out(child)) continue;
      const runtime::RuleIndices rules = demands.on(child);
      const bool is_again = enters_each_place_ ? std::ranges::count(path_, &child) > 0
                                               : !seen_.emplace(child.descriptor, rules).second;
      const bool is_opaque = node.is_selected() && &child == &node.plain_bytes();
      if (is_again || is_opaque || path_.size() + 1 >= runtime::max_nesting) continue;
      path_.push_back(&child);
      if (!walk(child, rules)) return false;
      add_presence(node, child, demands.needs(child));
      path_.pop_back();
    }
    if (has_checked_rules(node)) add(Topic::refusals, Way::breaks_rule, "breaks-constraint");
    add_addition(node);
    return true;
  }

  std::vector<Aim> aims;

 private:
  Aim& add(Topic topic, Way way, std::string label, std::string text = {}) {
    return aims.emplace_back(
        Aim{topic, way, {path_}, member_path(root_, path_), std::move(label), std::move(text)});
  }

  void add_presence(const Node& parent, const Node& member, bool is_demanded) {
    if (member.layout.is_derived || member.is_item) return;
    add(parent.shape == Shape::choice ? Topic::alternatives : Topic::members, Way::present,
        "present");
    if (parent.shape == Shape::choice) return;
    if (member.optional && !is_demanded) {
      add(Topic::members, Way::absent, member.default_value != nullptr ? "default" : "absent");
    } else if (!member.optional) {
      add(Topic::refusals, Way::missing, "missing");
    }
  }

  void add_addition(const Node& node) {
    const char* what = node.shape == Shape::sequence ? "members" : "value";
    if (node.shape == Shape::choice) what = "alternative";
    if ((node.shape != Shape::enumerated && node.shape != Shape::sequence &&
         node.shape != Shape::choice) ||
        node.is_selected()) {
      return;
    }
    const bool extensible = node.body->extensible;
    add(extensible ? Topic::extensions : Topic::refusals, Way::addition,
        fmt::format("{}-{}", extensible ? "unknown" : "unlisted", what));
  }

  void add_values(const Node& node) {
    for (const runtime::NamedNumber& item : node.body->numbers) {
      const bool is_allowed = permits(node, item.value);
      add(is_allowed ? Topic::alternatives : Topic::refusals,
          is_allowed ? Way::number : Way::wrong_number, item.name)
          .pin.number = item.value;
    }
  }

  // `node` is `declared` under the inner constraints of the values around it.
  void add_numbers(const Node& declared, const Node& node) {
    const bool is_size = node.shape != Shape::integer;
    const std::vector<BigInteger> edges = edges_of(node);
    std::set<BigInteger> numbers(edges.begin(), edges.end());
    for (const Node* either : {&declared, &node}) {
      for (const BigInteger& end : range_ends_of(*either)) {
        if (!is_size || end >= 0) numbers.insert(end);
      }
    }
    for (const BigInteger& number : numbers) {
      const std::string label = (is_size ? "size-" : "") + number.to_decimal();
      if (has_room_for(node, number)) {
        add(Topic::boundaries, Way::number, label).pin.number = number;
      } else if (!permits(node, number)) {
        add(Topic::refusals, Way::wrong_number, "outside_" + label).pin.number = number;
      }
    }
  }

  void add_texts(const Node& node) {
    const auto add_all = [&](std::initializer_list<const char*> texts) {
      for (const char* text : texts) add(Topic::boundaries, Way::text, text, text);
    };
    if (node.shape == Shape::boolean) add_all({"false", "true"});
    // A set of values leaves little of what follows.
    if (has_checked_rules(node)) return;
    // X.690, 8.19: an arc takes seven bits a byte, and the first two share one number.
    if (node.shape == Shape::identifier) {
      add_all({"0.0", "1.39.127.128", "2.47.16383.16384", "2.48", "2.999"});
    }
    if (node.shape == Shape::real) add_reals(*node.descriptor);
    if (node.shape == Shape::text) add_characters(node);
  }

  void add_reals(const runtime::Descriptor& type) {
    std::set<double> numbers{0, -1, 0.5};
    for (const auto& [end, outward] :
         {std::pair(type.least_real, -1.0), std::pair(type.greatest_real, 1.0)}) {
      if (std::isinf(end)) continue;
      numbers.insert(end);
      const std::string outside = fmt::format("{}", std::nextafter(end, outward * HUGE_VAL));
      add(Topic::refusals, Way::wrong_text, "outside_" + outside, outside);
    }
    for (const double number : numbers) {
      const std::string text = fmt::format("{}", number);
      if (type.least_real <= number && number <= type.greatest_real) {
        add(Topic::boundaries, Way::text, text, text);
      }
    }
  }

  // The ends of each run of its alphabet; in UTF-8 also where a character takes another byte.
  void add_characters(const Node& node) {
    const runtime::Descriptor& type = *node.descriptor;
    const bool is_utf8_string = type.universal == runtime::universal::utf8_string;
    // ASN.1 leaves open what the bytes of the other strings that PER takes as octets mean.
    if ((type.per_alphabet.empty() && !is_utf8_string) || node.range.max == 0) return;
    constexpr std::uint32_t last_character = 0x10FFFF;
    std::set<std::uint32_t> codes;
    if (is_utf8_string) codes = {0x7F, 0x80, 0x7FF, 0x800, 0x10000};
    for (const auto [first, last] : type.alphabet) codes.insert({first - 1, first, last, last + 1});
    for (const std::uint32_t code : codes) {
      const bool is_surrogate = code >= 0xD800 && code < 0xE000;
      const bool fits =
          is_utf8_string || character_size(node) > 2 || code >> 8 * character_size(node) == 0;
      if (code > last_character || is_surrogate || !fits) continue;
      const bool is_in = std::ranges::any_of(
          type.alphabet, [&](auto run) { return run.first <= code && code <= run.last; });
      std::string text;
      append_utf8(text, code);
      add(is_in ? Topic::boundaries : Topic::refusals, is_in ? Way::text : Way::wrong_text,
          fmt::format("{}character-{:04X}", is_in ? "" : "wrong-", code), text);
    }
  }

  const Node& root_;
  bool enters_each_place_;
  std::size_t places_ = 0;
  std::vector<const Node*> path_;
  std::set<std::pair<const runtime::Descriptor*, runtime::RuleIndices>> seen_;
};

}  // namespace

std::string member_path(const Node& root, std::span<const Node* const> path) {
  std::string text(path.empty() || path.front()->is_item ? root.name : "");
  for (const Node* step : path) {
    text += step->is_item ? "[]" : fmt::format("{}{}", text.empty() ? "" : ".", step->name);
  }
  return text;
}

std::vector<Aim> aims_of(const Node& root, bool has_layout) {
  AimFinder by_place(root, true);
  if (!has_layout && by_place.walk(root)) return std::move(by_place.aims);
  AimFinder by_member(root, false);
  by_member.walk(root);
  return std::move(by_member.aims);
}

}  // namespace biocodec::interop

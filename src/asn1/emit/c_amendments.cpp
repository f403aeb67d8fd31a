// asn1c is trusted only with what tests have shown it to have right.

#include "asn1/emit/c_amendments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "asn1/emit/names.hpp"
#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/per/forms.hpp"
#include "asn1/runtime/value/constraints.hpp"

namespace biocodec::emit {
namespace {

using runtime::Range;
namespace universal = runtime::universal;

bool has_size(const Node& node) {
  return node.shape == Shape::bits || node.shape == Shape::octets || node.shape == Shape::text ||
         node.shape == Shape::list;
}

// One range with both ends, which PER and the constraint agree on.
bool has_plain_range(const Descriptor& type, std::int64_t least, std::int64_t most) {
  return !type.extensible_root && type.permitted == std::vector{type.root} && type.root.min &&
         type.root.max && *type.root.min >= least && *type.root.max <= most;
}

bool is_unconstrained(const Descriptor& type) {
  return !type.extensible_root && type.permitted.empty() && !type.root.max &&
         type.root.min.value_or(0) == 0;
}

std::size_t addition_count(const Node& node) {
  if (node.shape == Shape::enumerated) return node.body->numbers.size() - node.body->root_count;
  if (node.shape != Shape::sequence && node.shape != Shape::choice) return 0;
  return node.children.empty() ? 0
                               : node.children[node.body->per_order.back()].descriptor->addition;
}

bool needs_own_uper(const Node& node) {
  const runtime::Body& body = *node.body;
  // With no members, asn1c forgets the extension bit.
  return node.is_set() || (body.extensible && body.members.empty()) ||
         (body.extensible && body.insertion_point != body.members.size()) ||
         addition_count(node) > 0;
}

std::string long_literal(std::int64_t number) {
  if (number == INT64_MIN) return "LONG_MIN";
  return number == INT64_MAX ? "LONG_MAX" : std::to_string(number);
}

// The fields of an amendment_t, and the arrays that they point to.
class Fields {
 public:
  explicit Fields(const std::string& name) : name_(name) {}

  void add(std::string_view field, const std::string& value) {
    fields_ += fmt::format("\t.{} = {},\n", field, value);
  }
  void add(std::string_view field, std::size_t number) {
    if (number != 0) add(field, std::to_string(number));
  }
  void add_array(std::string_view type, std::string_view field,
                 const std::vector<std::string>& items, std::string_view separator = ", ") {
    arrays_ += fmt::format("static const {} {}_of_{}[] = {{{}}};\n", type, field, name_,
                           join(items, separator));
    add(field, fmt::format("{}_of_{}", field, name_));
  }
  void add_ranges(const std::string& field, const std::vector<Range>& ranges) {
    std::vector<std::string> items;
    items.reserve(ranges.size());
    for (const Range range : ranges) {
      items.push_back(fmt::format("{{{}, {}}}", long_literal(range.min), long_literal(range.max)));
    }
    if (!items.empty()) add_array("amended_range_t", field, items);
    add(field + "_count", items.size());
  }

  std::string text() const {
    return fmt::format("{}static const amendment_t amendment_{} = {{\n{}}};\n", arrays_, name_,
                       fields_);
  }

 private:
  const std::string& name_;
  std::string arrays_;
  std::string fields_;
};

std::string shape_name(const Node& node) {
  switch (node.shape) {
    case Shape::integer: return "INTEGER";
    case Shape::enumerated: return "ENUMERATED";
    case Shape::bits: return "BITS";
    case Shape::octets:
    case Shape::text:
      return node.descriptor->universal == universal::utf8_string ? "UTF8" : "STRING";
    case Shape::list: return "LIST";
    case Shape::sequence: return node.is_set() ? "SET" : "SEQUENCE";
    default: return "OTHER";
  }
}

void add_bounds(const Node& node, Fields& fields) {
  const Descriptor& type = *node.descriptor;
  std::vector<Range> permitted;
  for (const runtime::Interval& interval : type.permitted) permitted.push_back(Range::of(interval));
  fields.add_ranges("permitted", permitted);
  const std::int64_t min =
      has_size(node) ? std::max<std::int64_t>(node.per_range.min, 0) : node.per_range.min;
  fields.add("root",
             fmt::format("{{{}, {}}}", long_literal(min), long_literal(node.per_range.max)));
  fields.add("extensible", type.extensible_root);
  if (node.shape != Shape::integer) return;
  fields.add("has_min", type.root.min.has_value());
  fields.add("has_max", type.root.max.has_value());
  if (type.root.min && type.root.max) {
    fields.add("root_bits", (*type.root.max - *type.root.min).bit_width());
  }
}

void add_characters(const Node& node, Fields& fields) {
  const auto ranges_of = [](const runtime::Alphabet& alphabet) {
    std::vector<Range> ranges;
    for (const auto [first, last] : alphabet) ranges.push_back({first, last});
    return ranges;
  };
  const runtime::UnitForm units(node, false);
  fields.add("character_size", runtime::character_size(node));
  fields.add("has_named_bits", !node.body->numbers.empty());
  fields.add_ranges("alphabet", ranges_of(node.descriptor->alphabet));
  fields.add_ranges("per_alphabet", ranges_of(units.alphabet));
  if (!units.alphabet.empty()) fields.add("character_bits", units.bits);
  fields.add("by_index", units.by_index);
}

void add_enumeration(const Node& node, Fields& fields) {
  std::vector<std::string> numbers;
  std::vector<Range> permitted;
  for (const runtime::NamedNumber& item : node.body->numbers) {
    numbers.push_back(long_literal(item.value));
    if (!runtime::permits(node, item.value)) continue;
    if (permitted.empty() || permitted.back().max + 1 != item.value) {
      permitted.push_back({item.value, item.value});
    }
    permitted.back().max = item.value;
  }
  fields.add_ranges("permitted", permitted);
  fields.add_array("long", "numbers", numbers);
  fields.add("number_count", numbers.size());
  fields.add("root_count", node.body->root_count);
  fields.add("root_bits", std::bit_width(node.body->root_count - 1));
  fields.add("extensible", node.body->extensible);
}

// The module's own bytes may be BER.
Bytes default_in_der(const Node& member) {
  runtime::Value value(member);
  std::memcpy(value.root(), member.default_value, member.size);
  return runtime::der_of(value);
}

void add_members(const Node& node, Fields& fields) {
  std::vector<std::string> items;
  for (const std::size_t k : node.body->per_order) {
    const Descriptor& member = *node.children[k].descriptor;
    const Bytes der = member.default_der.empty() ? Bytes() : default_in_der(node.children[k]);
    items.push_back(fmt::format("\n\t{{{}, {}, {:d}, {:d}, {}, {}}}", k, member.addition,
                                member.in_group, member.optional,
                                der.empty() ? "NULL" : literal(as_text(der)), der.size()));
  }
  if (items.empty()) items.emplace_back("{0}");  // C has no empty array.
  fields.add_array("amended_member_t", "members", items, ",");
  fields.add("extensible", node.body->extensible);
  fields.add("has_own_uper", needs_own_uper(node));
}

}  // namespace

Refusal refusal_of(const Node& node) {
  const Descriptor& type = *node.descriptor;
  if (node.shape == Shape::integer) {
    const auto fits = [](const runtime::Interval& ends) {
      return (!ends.min || *ends.min <= INT64_MAX) && (!ends.max || *ends.max >= INT64_MIN);
    };
    if (!std::ranges::all_of(type.permitted, fits)) return {in_all, "an INTEGER beyond 64 bits"};
    if (type.root.min && (!type.root.min->to_int64() ||
                          (type.root.max && (*type.root.max - *type.root.min).bit_width() > 64))) {
      return {in_uper, "a range beyond 64 bits"};
    }
  }
  if (node.shape == Shape::real) {
    const bool is_free = type.least_real == -HUGE_VAL && type.greatest_real == HUGE_VAL;
    return is_free ? Refusal{in_xer, "a REAL, whose text asn1c rounds"}
                   : Refusal{in_all, "a REAL with a range"};
  }
  if (type.comment == opaque_content) {
    return {in_uper | in_xer, "an open type or CONTAINING, which stays bytes,"};
  }
  if (node.shape == Shape::any) return {in_uper, "an ANY"};
  if (node.shape == Shape::text && type.per_alphabet.empty() &&
      type.universal != universal::utf8_string) {
    return {in_xer, "a string with no fixed character set"};
  }
  if (node.shape == Shape::text && runtime::UnitForm(node, false).bits == 0) {
    return {in_uper, "an alphabet of one character"};
  }
  if (addition_count(node) > runtime::normally_small_limit) {
    return {in_uper, "a type with over 64 additions"};
  }
  return {};
}

bool exceeds_long(const Node& node) {
  return node.shape == Shape::integer && node.is_wide && refusal_of(node).encodings != in_all;
}

bool needs_amendment(const Node& node) {
  const Descriptor& type = *node.descriptor;
  if (refusal_of(node).encodings != 0) return true;
  const bool has_plain_size =
      is_unconstrained(type) || has_plain_range(type, 0, runtime::least_unbounded_size - 1);
  switch (node.shape) {
    case Shape::integer:
      return !(is_unconstrained(type) && !type.root.min) &&
             !has_plain_range(type, INT32_MIN, INT32_MAX);
    case Shape::bits: return !has_plain_size || !node.body->numbers.empty();
    case Shape::octets: return !has_plain_size;
    case Shape::enumerated:
    case Shape::text: return true;
    case Shape::list: return !is_unconstrained(type);
    case Shape::sequence:
      return needs_own_uper(node) || std::ranges::any_of(node.children, [](const Node& member) {
               return member.default_value != nullptr;
             });
    default: return false;
  }
}

bool is_plain_for_asn1c(const Node& node) {
  return node.descriptor->body == 0 && !needs_amendment(node);
}

std::string plain_constraint(const Node& node) {
  if (node.descriptor->permitted.empty()) return "";
  const std::string range = fmt::format("({}..{})", node.range.min, node.range.max);
  return node.shape == Shape::integer ? " " + range : " (SIZE " + range + ")";
}

std::string amendment_text(const Node& node, const std::string& name) {
  Fields fields(name);
  fields.add("stock", "&stock_" + name);
  fields.add("shape", "AMENDED_" + shape_name(node));
  fields.add("refused", refusal_of(node).encodings);
  if (node.shape == Shape::integer || has_size(node)) add_bounds(node, fields);
  if (has_size(node) && node.shape != Shape::list) add_characters(node, fields);
  if (node.shape == Shape::enumerated) add_enumeration(node, fields);
  if (node.shape == Shape::sequence) add_members(node, fields);
  return fields.text();
}

}  // namespace biocodec::emit

// Writes values as C++ expressions: for defaults, and for value assignments.

#include <fmt/core.h>

#include <cmath>

#include "asn1/emit/cpp_types.hpp"
#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/diagnostics.hpp"

namespace biocodec::emit {
namespace {

std::string real_literal(double number) {
  if (std::isnan(number)) return "std::numeric_limits<double>::quiet_NaN()";
  if (std::isinf(number)) {
    return fmt::format("{}std::numeric_limits<double>::infinity()", number < 0 ? "-" : "");
  }
  const std::string digits = fmt::format("{}", number);
  return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

std::string wide_literal(const Node& node, const BigInteger& number) {
  if (const auto small = number.to_int64()) return number_literal(*small);
  return leaf_type(node) == "std::uint64_t"
             ? number.to_decimal() + 'U'
             : fmt::format("biocodec::Integer(\"{}\")", number.to_decimal());
}

std::string leaf_expression(const Node& node, void* value) {
  if (node.shape == Shape::null) return "std::monostate()";
  if (node.shape == Shape::boolean) return runtime::leaf_text(node, value);
  if (node.is_number()) return number_literal(runtime::number_at(value));
  const runtime::Octets& string = runtime::octets_at(value);
  if (node.shape == Shape::integer) return wide_literal(node, BigInteger(string.bytes()));
  if (node.shape == Shape::real) return real_literal(runtime::real_value(string.bytes()));
  if (node.shape == Shape::octets || node.shape == Shape::any) {
    std::vector<std::string> bytes;
    for (const std::uint8_t byte : string.bytes()) bytes.push_back(fmt::format("0x{:02X}", byte));
    return leaf_type(node) + "{" + join(bytes) + "}";
  }
  std::string text = runtime::leaf_text(node, value);
  if (node.shape == Shape::bits) {
    text.resize(runtime::padded_bits(node, string), '0');
    return "biocodec::BitString(" + literal(text) + ")";
  }
  return text.find('\0') == std::string::npos
             ? literal(text)
             : fmt::format("std::string({}, {})", literal(text), text.size());
}

}  // namespace

std::string CppTypes::expression(const Node& node, void* value, const Declaration& user) {
  if (node.is_constructed()) return constructed_expression(node, value, user);
  if (node.shape != Shape::enumerated) return leaf_expression(node, value);
  const std::vector<runtime::NamedNumber>& items = node.body->numbers;
  const auto item =
      std::ranges::find(items, runtime::number_at(value), &runtime::NamedNumber::value);
  return type_of(node, user) +
         "::" + declaration_for(node, user, "")->members.at(item - items.begin());
}

std::string CppTypes::constructed_expression(const Node& node, void* value,
                                             const Declaration& user) {
  const std::string type = type_of(node, user);
  const Declaration* declaration = declaration_for(node, user, "");
  std::vector<std::string> parts;
  runtime::for_each_child(node, value, [&](const Node& child, void* part, std::size_t) {
    if (node.shape == Shape::sequence && !runtime::is_written(value, child)) return;
    std::string text = expression(child, part, user);
    // Two literals in braces would be taken for a range of characters, and one for a Boxed needs
    // two conversions.
    if (child.is_item && text.starts_with('"')) text = "std::string(" + text + ")";
    if (child.is_item) return parts.push_back(text);
    const std::string& name = declaration->members.at(node.index_of(child));
    parts.push_back(node.shape == Shape::choice ? fmt::format("{}::{}, {}", type, name, text)
                                                : fmt::format(".{} = {}", name, text));
  });
  return type + "{" + join(parts) + "}";
}

void CppTypes::add_constant(const runtime::NamedValue& value, const Node& node,
                            Diagnostics& diagnostics) {
  Node with_value = node;
  with_value.descriptor = &value.type;
  const std::optional<runtime::Value> read = runtime::read_default(with_value);
  if (!read) {
    return warn(diagnostics, "code-left-out",
                fmt::format("{}: {} is no value of its type, and has no constant",
                            value.type.origin, value.type.name));
  }
  Declaration& constant = *known_.at(&node);
  std::string type = type_of(node, constant, constant.name + "_type");
  pending_constants_.clear();
  const std::string text = expression(node, read->root(), constant);
  const bool is_small = node.is_wide && !text.ends_with(')');
  if (is_small && leaf_type(node) == "biocodec::Integer") {
    type = text.size() < 10 && text != "INT64_MIN" ? "int" : "std::int64_t";
  }
  const bool is_text = text.starts_with('"');
  const bool is_constant = is_text || is_small || node.shape == Shape::real ||
                           !(node.holds_bytes() || node.is_constructed());
  constant.text = comment_lines(value.type.comment, "/// ") +
                  fmt::format("inline {} {} {}{} = {};\n", is_constant ? "constexpr" : "const",
                              is_text ? "char" : type, constant.name, is_text ? "[]" : "", text);
  in_order_.push_back(&constant);
}

}  // namespace biocodec::emit

// Writes JER. Clause numbers are those of X.697.

#include <fmt/core.h>

#include <utility>

#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/text_rows.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/binary_text.hpp"
#include "base/json_events.hpp"

namespace biocodec::runtime {
namespace {

class JerWriter {
 public:
  explicit JerWriter(const Value& value) : value_(value) {}

  /// With no depth, all goes on one line, as each row of a table does.
  void write(const Node& node, void* at, std::optional<std::size_t> depth) {
    if (!node.is_constructed()) return write_leaf(node, at);
    if (node.is_selected() && (!node.is_containing() || &chosen(node, at) == &node.plain_bytes())) {
      const Node& content = chosen(node, at);
      return within(content, 0, [&] { write(content, member_of(at, content), depth); });
    }
    const bool is_list = node.shape == Shape::list;
    const auto inner = depth ? std::optional(*depth + 1) : std::nullopt;
    bool is_empty = true;
    const auto write_child = [&](const Node& child, void* part, std::size_t index) {
      if (!std::exchange(is_empty, false)) out.put(inner ? "," : ", ");
      start_line(inner);
      if (!is_list) out.put('"', node.is_containing() ? "containing" : child.name, "\": ");
      within(child, index, [&] { write(child, part, node.layout.columns ? std::nullopt : inner); });
    };
    out.put(is_list ? '[' : '{');
    if (node.layout.columns && value_.table_of(at).rows > 0) {
      const Table& table = value_.table_of(at);
      write_child(node.item(), RowCursor(node.item(), table).at(0), 0);
      write_later_rows(node.item(), table, inner);
    } else if (is_list) {
      for_each_item(value_, node, at,
                    [&](void* item, std::size_t index) { write_child(node.item(), item, index); });
    } else {
      for_each_child(node, at, write_child);
    }
    if (!is_empty) start_line(depth);
    out.put(is_list ? ']' : '}');
  }

  OutputBuffer out;

 private:
  void start_line(std::optional<std::size_t> depth) {
    if (depth) out.start_line(2 * *depth);
  }

  void write_later_rows(const Node& row, const Table& table, std::optional<std::size_t> depth) {
    JerWriter pattern(value_);
    pattern.out.put(depth ? "," : ", ");
    pattern.start_line(depth);
    std::string_view before = "{";
    for_each_column(row, table.present, [&](const Node& cell, std::size_t) {
      pattern.out.put(std::exchange(before, ", "), '"', cell.name, "\": #");
    });
    pattern.out.put('}');
    write_text_rows(row, table, 1, pattern.out.text(), out);
  }

  void write_bits(const Node& node, const Octets& string) {
    const std::size_t count = padded_bits(node, string);
    std::string digits = to_hex(string.bytes());
    digits.resize((count + 7) / 8 * 2, '0');
    out.put(has_fixed_size(node)
                ? fmt::format(R"("{}")", digits)
                : fmt::format(R"({{"value": "{}", "length": {}}})", digits, count));
  }

  void write_leaf(const Node& node, void* at) {
    if (node.is_number() && node.shape == Shape::integer) return out.put_number(number_at(at));
    if (node.shape == Shape::bits) return write_bits(node, octets_at(at));
    const std::string text =
        is_written_as_octets(node) ? to_hex(octets_at(at).bytes()) : leaf_text(node, at);
    if (node.shape == Shape::null) {
      out.put("null");
    } else if (node.shape == Shape::real && !node.descriptor->is_decimal &&
               is_decimal_real(octets_at(at).bytes())) {
      out.put(R"({"base10Value": )", text, '}');  // 23.4: a number alone is in base 2.
    } else if (node.shape <= Shape::integer ||
               (node.shape == Shape::real && is_digit(text.back()) && text != "-0")) {
      out.put(text);
    } else {
      std::string escaped;
      append_json_string(escaped, text);
      out.put(escaped);
    }
  }

  const Value& value_;
};

}  // namespace

Bytes write_jer(const Type& /*type*/, const Value& value) {
  JerWriter writer(value);
  writer.write(value.type(), value.root(), 0);
  writer.out.put('\n');
  return writer.out.finish();
}

std::string jer_line(const Value& whole, const Node& node, void* part) {
  JerWriter writer(whole);
  writer.write(node, part, std::nullopt);
  return std::string(writer.out.text());
}

std::string jer_line_or_cause(const Value& whole, const Node& node, void* part) try {
  return jer_line(whole, node, part);
} catch (const Error& error) {
  return "(" + error.cause() + ")";
}

}  // namespace biocodec::runtime

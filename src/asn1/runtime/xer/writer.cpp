// Writes basic and canonical XER. Clause numbers are those of X.693.

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/text_rows.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/text.hpp"
#include "asn1/runtime/xer/xer.hpp"
#include "asn1/runtime/xml_text.hpp"

namespace biocodec::runtime {
namespace {

// 9.2: one digit before the point, and at least one after it.
std::string canonical_real_text(std::string_view text) {
  if (text == "0" || text == "-0") return std::string(text);
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const std::size_t mark = std::min(text.find('e'), text.size());
  std::string digits(text.substr(sign, mark - sign));
  const std::size_t point = std::min(digits.find('.'), digits.size());
  std::erase(digits, '.');
  const std::size_t first = digits.find_first_not_of('0');
  const std::int64_t exponent =
      parse_integer(text.substr(std::min(mark + 1, text.size()))).value_or(0) +
      static_cast<std::int64_t>(point - first) - 1;
  digits = digits.substr(first, digits.find_last_not_of('0') + 1 - first);
  return fmt::format("{}{}.{}E{}", text.substr(0, sign), digits[0],
                     digits.size() > 1 ? digits.substr(1) : "0", exponent);
}

class XerWriter {
 public:
  XerWriter(const Value& value, bool canonical) : value_(value), canonical_(canonical) {}

  Bytes run() {
    write_element(value_.type(), value_.root(), 0);
    start_line(0);
    return out_.finish();
  }

 private:
  void start_line(std::size_t depth) {
    if (!canonical_) out_.start_line(4 * depth);
  }

  void write_element(const Node& node, void* at, std::size_t depth) {
    if (is_bare_item(node) && node.shape == Shape::choice) {
      return write_element(chosen(node, at), member_of(at, chosen(node, at)), depth);
    }
    if (depth > 0) start_line(depth);
    if (is_bare_item(node)) return write_leaf(node, at);
    out_.put('<', node.name, '>');
    const std::size_t start = out_.size();
    if (node.is_selected() && &chosen(node, at) == &node.plain_bytes()) {
      write_leaf(node.plain_bytes(), member_of(at, node.plain_bytes()));
    } else if (node.is_constructed()) {
      write_children(node, at, depth + 1);
      start_line(depth);
    } else {
      write_leaf(node, at);
    }
    if (out_.size() == start && (canonical_ || node.shape == Shape::null)) {
      out_.shorten_to(start - 1);
      out_.put("/>");
    } else {
      out_.put("</", node.name, '>');
    }
  }

  void write_rows(const Node& row, const Table& table, std::size_t depth) {
    XerWriter pattern(value_, canonical_);
    pattern.start_line(depth);
    pattern.out_.put('<', row.name, '>');
    for_each_column(row, table.present, [&](const Node& cell, std::size_t) {
      pattern.start_line(depth + 1);
      pattern.out_.put('<', cell.name, ">#</", cell.name, '>');
    });
    pattern.start_line(depth);
    pattern.out_.put("</", row.name, '>');
    write_text_rows(row, table, 0, pattern.out_.text(), out_);
  }

  void write_children(const Node& node, void* at, std::size_t depth) {
    if (node.layout.columns) return write_rows(node.item(), value_.table_of(at), depth);
    const auto write_child = [&](const Node& child, void* part, std::size_t index) {
      within(child, index, [&] { write_element(child, part, depth); });
    };
    const bool is_sorted = canonical_ && node.is_set();
    if (node.shape != Shape::list && !is_sorted) return for_each_child(node, at, write_child);
    // 9.6 and 9.7: a SET's members come in the order of their tags, a SET OF's items in that of
    // their text.
    if (node.shape == Shape::sequence) {
      for (const std::size_t k : node.body->per_order) {
        if (void* member = member_of(at, node.children[k])) {
          write_child(node.children[k], member, 0);
        }
      }
      return;
    }
    const std::size_t start = out_.size();
    std::vector<std::string> items;
    for_each_item(value_, node, at, [&](void* item, std::size_t index) {
      write_child(node.item(), item, index);
      if (!is_sorted) return;
      items.emplace_back(out_.text().substr(start));
      out_.shorten_to(start);
    });
    std::ranges::sort(items);
    for (const std::string& item : items) out_.put(item);
  }

  void write_leaf(const Node& node, void* at) {
    if (node.is_number() && node.shape == Shape::integer) return out_.put_number(number_at(at));
    std::string text = leaf_text(node, at);
    if (node.shape == Shape::boolean || node.shape == Shape::enumerated) {
      out_.put('<', text, "/>");
    } else if (node.shape == Shape::text) {
      append_xml_text(out_, text, true);
    } else if (node.shape == Shape::bits) {
      text.resize((canonical_ ? significant_bits : padded_bits)(node, octets_at(at)), '0');
      out_.put(text);
    } else if (node.shape == Shape::real && !is_digit(text.back())) {
      out_.put('<', word_for_special_real(text).value_or(""), "/>");
    } else {
      out_.put(node.shape == Shape::real && canonical_ ? canonical_real_text(text) : text);
    }
  }

  const Value& value_;
  bool canonical_;
  OutputBuffer out_;
};

}  // namespace

Bytes write_xer(const Type& /*type*/, const Value& value) { return XerWriter(value, false).run(); }
Bytes write_cxer(const Type& /*type*/, const Value& value) { return XerWriter(value, true).run(); }

}  // namespace biocodec::runtime

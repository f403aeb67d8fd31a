// Finds where two values differ, or where two encodings of one value do.

#include "interop/diff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/standard/standard.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/projection.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/binary_text.hpp"

namespace biocodec {
namespace interop {
namespace {

using runtime::Node;
using runtime::Shape;
using runtime::Value;

// Long texts are shown around their first difference.
ValueDifference shown(const std::string& path, std::array<std::string, 2> texts) {
  constexpr std::size_t longest = 120;
  auto common =
      static_cast<std::size_t>(std::ranges::mismatch(texts[0], texts[1]).in1 - texts[0].begin());
  while (common > 0 && is_utf8_continuation(texts[0][common])) --common;
  const std::size_t start = common < longest ? 0 : common - longest / 4;
  // Characters beyond ASCII may look alike.
  const bool names_characters = std::ranges::any_of(
      texts, [&](const std::string& text) { return utf8_length(text.substr(common, 4)) > 1; });
  for (std::string& text : texts) {
    std::string_view rest = std::string_view(text).substr(common);
    const std::string character = names_characters && utf8_length(rest) > 0
                                      ? fmt::format(" (at U+{:04X})", take_utf8(rest))
                                      : "";
    text = fmt::format("{}{}{}{}", start > 0 ? fmt::format("({} characters) ...", start) : "",
                       printable(text.substr(start, longest)),
                       text.size() > start + longest ? "..." : "", character);
  }
  return {path, texts[0], texts[1]};
}

bool is_opaque(const Node& node, void* at) {
  return node.is_selected() && &chosen(node, at) == &node.plain_bytes() &&
         (!node.is_containing() || node.children.size() > 1);
}

std::string_view family_of(const runtime::Source& source) {
  const Encoding encoding =
      runtime::written_form(runtime::codec_for(source.type, source.encoding).encoding);
  return name_of(encoding == Encoding::cxer ? Encoding::xer : encoding);
}

// Content of an unknown type is in PER if the message is. Text holds it as DER does.
bool hold_content_alike(Encoding left, Encoding right) {
  const auto form_of = [](Encoding encoding) {
    const Encoding written = runtime::written_form(encoding);
    return written == Encoding::uper || written == Encoding::aper ? written : Encoding::der;
  };
  return form_of(left) == form_of(right);
}

class ValueDiffer {
 public:
  ValueDiffer(const Value& left, const Value& right, bool compares_content)
      : left_(left), right_(right), compares_content_(compares_content) {}

  void compare(const Node& node, void* left, void* right, const std::string& path) {
    const bool is_comparable = left != nullptr && right != nullptr && node.is_constructed() &&
                               (node.shape != Shape::choice ||
                                runtime::alternative_at(left) == runtime::alternative_at(right));
    if (!is_comparable) {
      if (!same_value(node, left, right)) add(node, left, right, path);
      return;
    }
    if (node.shape == Shape::list) return compare_items(node, left, right, path);
    if (is_opaque(node, left) && !compares_content_) return;
    for (const Node& member : node.children) {
      if (node.shape == Shape::choice && &member != &chosen(node, left)) continue;
      std::string inner = path;
      extend_path(inner, member, 0);
      compare(member, member_of(left, member), member_of(right, member), inner);
    }
  }

  std::vector<ValueDifference> found;

 private:
  static std::string text_of(const Value& whole, const Node& node, void* at) {
    return at == nullptr ? "absent" : runtime::jer_line_or_cause(whole, node, at);
  }

  void add(const Node& node, void* left, void* right, const std::string& path) {
    std::array texts{text_of(left_, node, left), text_of(right_, node, right)};
    if (left != nullptr && right != nullptr && node.holds_bytes()) {
      const std::array contents{runtime::octets_at(left).bytes(),
                                runtime::octets_at(right).bytes()};
      const bool bases_differ =
          node.shape == Shape::real &&
          runtime::is_decimal_real(contents[0]) != runtime::is_decimal_real(contents[1]);
      const bool look_alike = texts[0] == texts[1];
      for (std::size_t side = 0; side < 2; ++side) {
        if (bases_differ) {
          texts[side] += runtime::is_decimal_real(contents[side]) ? " (base 10)" : " (base 2)";
        }
        if (look_alike && !bases_differ) {
          texts[side] += " (contents " + to_hex(contents[side]) + ")";
        }
      }
    }
    found.push_back(shown(path, texts));
  }

  // The order of a SET OF means nothing, so what shows is the items that only one side has.
  void compare_sets(const Node& list, void* left, void* right, const std::string& path) {
    std::vector<void*> unmatched(runtime::items_at(right).begin(), runtime::items_at(right).end());
    std::vector<std::size_t> lone;
    for (std::size_t k = 0; k < runtime::items_at(left).size(); ++k) {
      const auto twin = std::ranges::find_if(unmatched, [&](void* item) {
        return same_value(list.item(), runtime::items_at(left)[k], item);
      });
      twin != unmatched.end() ? static_cast<void>(unmatched.erase(twin)) : lone.push_back(k);
    }
    for (std::size_t k = 0; k < std::max(lone.size(), unmatched.size()); ++k) {
      compare(list.item(), k < lone.size() ? runtime::items_at(left)[lone[k]] : nullptr,
              k < unmatched.size() ? unmatched[k] : nullptr,
              k < lone.size() ? fmt::format("{}[{}]", path, lone[k]) : path + "[]");
    }
  }

  void compare_items(const Node& list, void* left, void* right, const std::string& path) {
    constexpr std::size_t most_shown = 5;
    if (list.is_set() && same_value(list, left, right)) return;
    const std::array counts{item_count(left_, list, left), item_count(right_, list, right)};
    constexpr std::size_t most_matched = 100;  // Matching takes the square of the count.
    if (list.is_set() && !list.layout.columns && std::max(counts[0], counts[1]) <= most_matched) {
      return compare_sets(list, left, right, path);
    }
    if (counts[0] != counts[1]) {
      found.push_back(
          {path, fmt::format("{} items", counts[0]), fmt::format("{} items", counts[1])});
    }
    std::optional<runtime::RowCursor> rows;
    if (list.layout.columns) rows.emplace(list.item(), right_.table_of(right));
    std::size_t differing = 0;
    std::array<std::size_t, 2> folded{};
    for_each_item(left_, list, left, [&](void* item, std::size_t index) {
      if (index >= counts[1]) return;
      void* other = rows ? rows->at(index) : runtime::items_at(right)[index];
      if (rows && same_value(list.item(), item, other)) return;
      const std::size_t before = found.size();
      compare(list.item(), item, other, fmt::format("{}[{}]", path, index));
      if (found.size() == before || ++differing <= most_shown) return;
      found.resize(before);
      folded = {differing == most_shown + 1 ? index : folded[0], index};
    });
    if (differing <= most_shown) return;
    const std::string more = fmt::format("{} more items differ", differing - most_shown);
    found.push_back({fmt::format("{}[{}..{}]", path, folded[0], folded[1]), more, more});
  }

  const Value& left_;
  const Value& right_;
  bool compares_content_;  ///< Of an open type whose type is not known.
};

std::string path_at(const runtime::Source& source, std::size_t bit) {
  const runtime::Trace trace = runtime::trace(source, true);
  const std::string_view before = as_text(source.bytes).substr(0, bit / 8);
  const auto line = static_cast<std::uint32_t>(std::ranges::count(before, '\n') + 1);
  const std::pair in_text(line, static_cast<std::uint32_t>(before.size() - before.rfind('\n')));
  const runtime::Field* inner = trace.fields.data();
  for (const runtime::Field& field : trace.fields) {
    const bool holds = field.start.line != 0
                           ? std::pair(field.start.line, field.start.column) <= in_text
                           : field.start.bit <= bit && bit < field.start.bit + field.bits;
    if (holds) inner = &field;
  }
  std::string path = trace.place_of(*inner).path;
  if (path.empty()) path = inner->node->name;
  for (const runtime::Mark& mark : trace.marks) {
    if (mark.first_bit <= bit && bit < mark.first_bit + mark.bits) {
      return fmt::format("{} ({})", path, mark.meaning);
    }
  }
  return path;
}

}  // namespace

std::optional<std::string> diff_opaque_parts(const runtime::Source& left,
                                             const runtime::Source& right,
                                             std::vector<ValueDifference>& found) {
  std::optional<std::string> undecided;
  // By path, and whether it is a time. Members of JSON and of a SET may come in any order.
  std::map<std::pair<std::string, bool>, std::array<std::vector<std::string>, 2>> parts;
  for (std::size_t side = 0; side < 2; ++side) {
    const runtime::Trace trace = runtime::trace(side == 0 ? left : right);
    const auto path_of = [&](const runtime::Field& field) {
      const std::string path = trace.place_of(field).path;
      return path.empty() ? std::string(field.node->name) : path;
    };
    for (const auto& [field, is_time, content] : trace.passed_over) {
      parts[{path_of(trace.fields[field]), is_time}][side].push_back(content);
    }
    for (const runtime::Field& field : trace.fields) {
      if (field.complete && is_opaque(*field.node, field.at) &&
          !hold_content_alike(left.encoding, right.encoding)) {
        undecided = path_of(field);
      }
    }
  }
  for (auto& [place, sides] : parts) {
    const auto& [path, is_time] = place;
    if (!is_time && !sides[0].empty() && !sides[1].empty() && family_of(left) != family_of(right)) {
      undecided = path;
      continue;
    }
    for (auto& contents : sides) std::ranges::sort(contents);
    if (sides[0] == sides[1]) continue;
    const char* none = is_time ? "whole seconds in UTC" : "absent";
    found.push_back(shown(
        path + (is_time ? "" : " (unknown extension)"),
        {sides[0].empty() ? none : join(sides[0]), sides[1].empty() ? none : join(sides[1])}));
  }
  return undecided;
}

std::vector<ValueDifference> diff_values(const Value& left, const Value& right) {
  ValueDiffer differ(
      left, right,
      !left.read_from || !right.read_from || hold_content_alike(*left.read_from, *right.read_from));
  differ.compare(left.type(), left.root(), right.root(), "");
  for (ValueDifference& difference : differ.found) {
    if (difference.path.empty()) difference.path = left.type().name;
  }
  return std::move(differ.found);
}

std::optional<BitDifference> diff_bits(const runtime::Source& left, const runtime::Source& right,
                                       const Value& value) {
  const auto [one, other] = std::ranges::mismatch(left.bytes, right.bytes);
  if (one == left.bytes.end() && other == right.bytes.end()) return std::nullopt;
  const bool both_go_on = one != left.bytes.end() && other != right.bytes.end();
  const std::size_t bit =
      8 * (one - left.bytes.begin()) +
      (both_go_on ? std::countl_zero(static_cast<std::uint8_t>(*one ^ *other)) : 0);
  const runtime::Codec& codec = runtime::codec_for(left.type, runtime::written_form(left.encoding));
  Value copy = runtime::project(value, value.type());
  const Bytes ours =
      codec.write != nullptr ? codec.write(left.type, value) : runtime::write_standard(copy);
  const bool left_is_ours = std::ranges::equal(left.bytes, ours);
  return BitDifference{bit - std::min(bit, 8 * left.prefix_size),
                       path_at(left_is_ours ? right : left, bit), left_is_ours,
                       std::ranges::equal(right.bytes, ours)};
}

}  // namespace interop

std::string Differences::text() const {
  std::string lines;
  for (const auto& [path, left, right] : values) {
    lines += left == right ? fmt::format("{}: {}\n", path, left)
                           : fmt::format("{}: {} != {}\n", path, left, right);
  }
  if (!bits) return lines;
  const char* which = "neither is canonical";
  if (bits->right_is_canonical) which = "the first is not canonical";
  if (bits->left_is_canonical) which = "the second is not canonical";
  return fmt::format(
      "the values are equal; the bytes first differ at bit {} (byte {}), in {}; {}\n",
      bits->bit_offset, bits->bit_offset / 8, bits->path, which);
}

}  // namespace biocodec

// Finds where two values differ, or where two encodings of one value do.

#include "interop/diff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/standard/standard.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/projection.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/text.hpp"

namespace biocodec {
namespace interop {
namespace {

using runtime::Node;
using runtime::Shape;
using runtime::Value;

class ValueDiffer {
 public:
  ValueDiffer(const Value& left, const Value& right) : left_(left), right_(right) {}

  void compare(const Node& node, void* left, void* right, const std::string& path) {
    const bool is_comparable = left != nullptr && right != nullptr && node.is_constructed() &&
                               (node.shape != Shape::choice ||
                                runtime::alternative_at(left) == runtime::alternative_at(right));
    if (!is_comparable) {
      if (!same_value(node, left, right)) add(node, left, right, path);
      return;
    }
    if (node.shape == Shape::list) return compare_items(node, left, right, path);
    for (const Node& member : node.children) {
      if (node.shape == Shape::choice && &member != &chosen(node, left)) continue;
      std::string inner = path;
      extend_path(inner, member, 0);
      compare(member, member_of(left, member), member_of(right, member), inner);
    }
  }

  std::vector<ValueDifference> found;

 private:
  static std::string text_of(const Value& whole, const Node& node, void* at) try {
    return at == nullptr ? "absent" : runtime::jer_line(whole, node, at);
  } catch (const Error& error) {
    return "(" + error.cause() + ")";
  }

  // Long texts are shown around their first difference.
  void add(const Node& node, void* left, void* right, const std::string& path) {
    constexpr std::size_t longest = 120;
    std::array texts{text_of(left_, node, left), text_of(right_, node, right)};
    const auto common =
        static_cast<std::size_t>(std::ranges::mismatch(texts[0], texts[1]).in1 - texts[0].begin());
    const std::size_t start = common < longest ? 0 : common - longest / 4;
    for (std::string& text : texts) {
      text = (start > 0 ? fmt::format("({} characters) ...", start) : "") +
             printable(text.substr(start, longest)) + (text.size() > start + longest ? "..." : "");
    }
    found.push_back({path, texts[0], texts[1]});
  }

  void compare_items(const Node& list, void* left, void* right, const std::string& path) {
    constexpr std::size_t most_shown = 5;
    if (list.is_set() && same_value(list, left, right)) return;
    const std::array counts{item_count(left_, list, left), item_count(right_, list, right)};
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

std::vector<ValueDifference> diff_values(const Value& left, const Value& right) {
  ValueDiffer differ(left, right);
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

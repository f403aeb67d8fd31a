// Works out the edges of each node from its constraints.

#include "asn1/runtime/value/edges.hpp"

#include <set>

#include "asn1/runtime/value/constraints.hpp"

namespace biocodec::runtime {
namespace {

void collect_pins(const Node& node, std::vector<const Node*>& path, std::set<const Node*>& seen,
                  std::vector<Pin>& pins) {
  const std::vector<BigInteger> edges =
      node.layout.is_derived ? std::vector<BigInteger>() : edges_of(node);
  for (const BigInteger& edge : edges) pins.push_back({path, edge});
  if (edges.empty() && !node.layout.is_derived) pins.push_back({path});
  for (const Node& child : node.children) {
    if (path.size() + 1 >= max_nesting || !seen.insert(&child).second) continue;
    path.push_back(&child);
    collect_pins(child, path, seen, pins);
    path.pop_back();
  }
}

void add_steps_of_integer(const Node& node, std::set<BigInteger>& edges) {
  const Interval& root = node.descriptor->root;
  edges.insert({-1, 0, INT64_MIN, INT64_MAX});
  for (unsigned bytes = 1; bytes < sizeof(std::int64_t); ++bytes) {
    const std::int64_t signed_step = std::int64_t{1} << (8 * bytes - 1);
    edges.insert({-signed_step - 1, -signed_step, signed_step - 1, signed_step});
    // X.691, 11.5.7 and 11.7: PER counts the bytes of the distance from the lower bound.
    if (root.min) edges.insert({*root.min + (2 * signed_step - 1), *root.min + 2 * signed_step});
  }
  if (node.default_value == nullptr) return;
  const BigInteger usual = node.is_wide ? BigInteger(octets_at(node.default_value).bytes())
                                        : BigInteger(number_at(node.default_value));
  edges.insert({usual - 1, usual + 1});
}

}  // namespace

bool has_size(const Node& node) {
  return node.shape == Shape::list || node.shape == Shape::bits || node.shape == Shape::octets ||
         (node.shape == Shape::text && node.layout.fixed.empty());
}

bool has_room_for(const Node& node, const BigInteger& number) {
  const auto small = number.to_int64();
  return node.is_wide ? permits(node, number) : small && permits(node, *small);
}

std::vector<BigInteger> range_ends_of(const Node& node) {
  std::set<BigInteger> ends;
  if (node.shape == Shape::enumerated) {
    for (const NamedNumber& item : node.body->numbers) ends.insert(item.value);
  } else if (node.shape == Shape::integer || has_size(node)) {
    std::vector<Interval> intervals = node.descriptor->permitted;
    intervals.push_back(node.descriptor->root);
    if (!node.is_wide && node.range.is_bounded()) {
      intervals.push_back(
          {std::max(node.range.min, has_size(node) ? 0 : INT64_MIN), node.range.max});
    }
    for (const auto& [min, max] : intervals) {
      if (min) ends.insert({*min - 1, *min});
      if (max) ends.insert({*max, *max + 1});
    }
  }
  return {ends.begin(), ends.end()};
}

std::vector<BigInteger> edges_of(const Node& node) {
  const std::vector<BigInteger> ends = range_ends_of(node);
  std::set<BigInteger> edges(ends.begin(), ends.end());
  if (node.shape == Shape::integer) add_steps_of_integer(node, edges);
  // X.690, 8.1.3 and X.691, 11.9.3.
  if (has_size(node)) edges.insert({0, 1, 127, 128, 255, 256, 16383, 16384, 65535, 65536});
  // DER counts the bytes of bits, and one more.
  if (node.shape == Shape::bits) {
    edges.insert({7, 8, 9, 8 * 126, 8 * 126 + 1, 8 * 254, 8 * 254 + 1});
  }
  std::erase_if(edges, [&](const BigInteger& edge) {
    return !has_room_for(node, edge) || (has_size(node) && (edge < 0 || edge > largest_edge_size));
  });
  return {edges.begin(), edges.end()};
}

std::vector<Pin> edge_pins(const Node& root) {
  std::vector<Pin> pins;
  std::vector<const Node*> path;
  std::set<const Node*> seen;
  collect_pins(root, path, seen, pins);
  return pins;
}

}  // namespace biocodec::runtime

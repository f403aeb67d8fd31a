// Makes a failing value smaller for as long as it still fails.

#include "interop/shrink.hpp"

#include <algorithm>

#include "asn1/runtime/standard/standard.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/constraints.hpp"
#include "asn1/runtime/value/projection.hpp"

namespace biocodec::interop {
namespace {

using runtime::Node;
using runtime::Shape;
using runtime::Value;

// Applies the n-th of all the steps that make a value smaller, the outer ones first.
class Reducer {
 public:
  Reducer(Value& value, std::size_t step) : value_(value), left_(step + 1) {}

  bool reduce(const Node& node, void* at) {
    if (node.shape == Shape::sequence && drop_member(node, at)) return true;
    if (node.shape == Shape::list && shorten_list(node, at)) return true;
    if (node.shape == Shape::octets || node.shape == Shape::text) {
      runtime::Octets& string = runtime::octets_at(at);
      for (const int size : smaller_sizes(node, string.size)) {
        if (is_due()) return string.size = size, true;
      }
    }
    if (node.is_number() && node.shape == Shape::integer && !node.layout.is_derived &&
        !node.layout.plain) {
      const std::int64_t simplest =
          std::clamp<std::int64_t>(0, node.per_range.min, node.per_range.max);
      if (runtime::number_at(at) != simplest && is_due()) {
        return runtime::number_at(at) = simplest, true;
      }
    }
    bool done = false;
    for_each_child(node, at, [&](const Node& child, void* part, std::size_t) {
      done = done || (part != child.default_value && reduce(child, part));
    });
    return done;
  }

 private:
  bool is_due() { return --left_ == 0; }

  static std::vector<int> smaller_sizes(const Node& node, int size) {
    std::vector<int> sizes{0, 1, size / 2};
    std::erase_if(sizes, [&](int smaller) {
      return smaller >= size || !permits(node, std::int64_t{smaller});
    });
    sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
    return sizes;
  }

  bool drop_member(const Node& node, void* at) {
    for (const Node& member : node.children) {
      if (!member.descriptor->optional || !is_written(at, member) || !is_due()) continue;
      runtime::set_pointer_at(at, member.offset, member.default_value);
      return true;
    }
    return false;
  }

  bool shorten_list(const Node& node, void* at) {
    auto& list = *static_cast<runtime::List*>(at);
    runtime::Table* table = node.layout.columns ? &value_.table_of(at) : nullptr;
    const int count = table != nullptr ? static_cast<int>(table->rows) : list.count;
    for (const int size : smaller_sizes(node, count)) {
      if (!is_due()) continue;
      if (table == nullptr) return list.count = size, true;
      table->rows = static_cast<std::size_t>(size);
      for (Column& column : table->columns) {
        std::vector<int> cells = column.to_vector();
        cells.resize(std::min(cells.size(), table->rows));
        column = cells;
      }
      return true;
    }
    if (table != nullptr || count < 2 || !permits(node, std::int64_t{count - count / 2}) ||
        !is_due()) {
      return false;
    }
    list = {list.items + count / 2, count - count / 2, count - count / 2};
    return true;
  }

  Value& value_;
  std::size_t left_;
};

bool is_valid(const runtime::Type& type, Value& value) try {
  type.has_layout() ? static_cast<void>(derive_fields(value, runtime::Derivation::choose_columns))
                    : check_constraints(value.type(), value.root());
  return true;
} catch (const Error&) {
  return false;
}

}  // namespace

Value shrink(const runtime::Type& type, const Value& value,
             const std::function<bool(Value&)>& still_fails) {
  constexpr std::size_t most_tries = 60;
  Value best = project(value, value.type());
  for (std::size_t step = 0, tries = 0; tries < most_tries;) {
    Value smaller = project(best, best.type());
    if (!Reducer(smaller, step).reduce(smaller.type(), smaller.root())) break;
    if (is_valid(type, smaller) && (++tries, still_fails(smaller))) {
      smaller.arena.adopt(std::move(best.arena));
      best = std::move(smaller);
    } else {
      ++step;
    }
  }
  return best;
}

}  // namespace biocodec::interop

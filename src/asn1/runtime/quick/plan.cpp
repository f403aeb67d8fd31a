// Makes the steps of a plan from nodes, and from the layout of a C++ type if there is one.

#include "asn1/runtime/quick/plan.hpp"

#include <algorithm>
#include <numeric>

#include "asn1/runtime/ber/identifier.hpp"
#include "asn1/runtime/quick/member_tests.hpp"
#include "asn1/runtime/value/rules.hpp"

namespace biocodec::runtime {
namespace {

Op op_for(const Node& node) {
  switch (node.shape) {
    case Shape::boolean: return Op::boolean;
    case Shape::null: return Op::null;
    case Shape::integer:
    case Shape::enumerated: return Op::number;
    case Shape::sequence: return Op::sequence;
    case Shape::list: return Op::list;
    case Shape::choice: return node.is_selected() ? Op::selected : Op::choice;
    default: return Op::string;
  }
}

// The numbers of PER's root, if they follow each other with no gap and all are permitted.
std::optional<Range> plain_range(const Node& node) {
  Range root = node.per_range;
  if (node.shape == Shape::enumerated) {
    root = {node.body->numbers.front().value, node.body->numbers[node.body->root_count - 1].value};
    if (span_of(root) != node.body->root_count - 1) return std::nullopt;
  } else if (!has_word_range(node)) {
    return std::nullopt;
  }
  const bool is_permitted =
      !node.has_holes && node.range.admits(root.min) && node.range.admits(root.max);
  return is_permitted ? std::optional(root) : std::nullopt;
}

// A Range leaves open an end that does not fit 64 bits. That is only right if the end lies outward.
bool has_true_ranges(const Node& node) {
  const auto is_true = [](const Interval& ends) {
    return (!ends.min || *ends.min <= INT64_MAX) && (!ends.max || *ends.max >= INT64_MIN);
  };
  return is_true(node.descriptor->root) && std::ranges::all_of(node.descriptor->permitted, is_true);
}

// To ask a holder's functions costs a call that is hard to predict, for each optional member. The
// standard libraries all put std::optional's flag right after its value, so this looks whether the
// functions agree.
std::size_t flag_offset_of(const binding::Layout& holder) {
  const std::size_t offset = holder.parts[0].layout->size;
  if (holder.size <= offset) return 0;
  std::vector<std::uint64_t> memory(holder.size / sizeof(std::uint64_t) + 1);
  if (holder.view(memory.data()).at != nullptr) return 0;
  *static_cast<std::uint8_t*>(at_offset(memory.data(), offset)) = 1;
  return holder.view(memory.data()).at == memory.data() ? offset : 0;
}

StrayBytes stray_bytes_of(const Node& text) {
  StrayBytes stray{};
  for (std::size_t byte = 0; byte < stray.size(); ++byte) {
    stray[byte] = byte < 0x80 && text.permitted_bytes[byte] ? 0 : 1;
  }
  return stray;
}

// Whether PER writes this string as it does an open type: whole bytes, of any count.
bool is_like_open_type(const Node& string) {
  return string.shape != Shape::bits && !size_bounds(string) &&
         !string.descriptor->extensible_root && string.descriptor->permitted.empty();
}

bool is_mandatory(const Step& step) { return !step.optional; }

}  // namespace

Plan::Plan(const Node& root, Rules rules, const binding::Layout* layout) : rules_(rules) {
  const binding::Part part{0, layout};
  describe(root_, root, layout != nullptr ? &part : nullptr);
  // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
  for (std::size_t k = 0; k < constructed_.size(); ++k) add_children(*constructed_[k]);
  for (Step* step : ruled_) {
    if (auto tests = member_tests_of(step->children.front())) {
      step->member_tests = &member_tests_.emplace_back(std::move(*tests));
    }
  }
}

void Plan::describe(Step& step, const Node& node, const binding::Part* part) {
  step.op = op_for(node);
  step.node = &node;
  step.optional = node.optional;
  step.has_default = node.default_value != nullptr;
  step.indirect = node.indirect && !node.is_item;
  step.offset = static_cast<std::uint32_t>(node.is_item ? 0 : node.offset);
  if (part != nullptr) {
    step.offset = static_cast<std::uint32_t>(part->offset);
    step.clear = part->clear;
    step.indirect = part->layout->form == binding::Form::holder;
    step.holder = part->layout;
    step.layout = step.indirect ? part->layout->parts[0].layout : part->layout;
    step.number_size = static_cast<std::uint8_t>(step.layout->size);
    if (step.indirect) step.flag_offset = static_cast<std::uint32_t>(flag_offset_of(*step.holder));
  }
  if (node.shape == Shape::text && character_size(node) == 1) {
    step.stray_bytes = &*stray_bytes_.insert(stray_bytes_of(node)).first;
  }
  step.is_ascii = node.shape == Shape::time ||
                  (step.stray_bytes != nullptr && node.descriptor->alphabet.back().last < 0x80);
  const std::optional<Range> range = node.is_number() ? plain_range(node) : std::nullopt;
  // A number with one value takes no bits, which the budget must see.
  if (range && range->min != range->max && std::bit_width(span_of(*range)) < most_bits_at_once &&
      (part == nullptr || step.layout->form != binding::Form::integer)) {
    step.op = Op::plain_number;
    step.min = range->min;
    step.span = span_of(*range);
  }
  if (rules_ == Rules::uper) {
    describe_for_per(step);
  } else {
    describe_for_der(step);
  }
  if (node.default_extent.levels > most_quick_levels || (node.is_selected() && step.has_default) ||
      !has_true_ranges(node) || (part != nullptr && step.layout->form == binding::Form::flags)) {
    step.op = Op::general;
  }
  if (step.op == Op::general) return;
  Step& bare = has_checked_rules(node) ? split_off_rules(step) : step;
  if (bare.op >= Op::sequence) constructed_.push_back(&bare);
}

// So that only the values that have rules pay for a look at them. The outer step finds the value,
// and takes off all tags but the last. Returns the inner one.
Step& Plan::split_off_rules(Step& step) {
  Step& bare = steps_.emplace_back(1, step).front();
  bare.offset = 0;
  bare.indirect = false;
  bare.has_default = false;
  bare.inner_identifiers = {};
  step.op = Op::ruled;
  step.children = {&bare, 1};
  ruled_.push_back(&step);
  return bare;
}

void Plan::describe_for_per(Step& step) {
  const Node& node = *step.node;
  const bool is_indexed = node.shape == Shape::enumerated || node.shape == Shape::choice;
  step.extensible = is_indexed || node.shape == Shape::sequence ? node.body->extensible
                                                                : node.descriptor->extensible_root;
  if (is_indexed) step.span = node.body->root_count - 1;
  if (step.op == Op::string || step.op == Op::list) {
    const std::optional<Range> bounds = size_bounds(node);
    step.is_counted = !bounds;
    step.min = bounds ? bounds->min : 0;
    step.span = bounds ? span_of(*bounds) : 0;
  }
  step.bits = static_cast<std::uint8_t>(std::bit_width(step.span) + (step.extensible ? 1 : 0));
  if (step.op == Op::string) {
    step.units = &units_.emplace_back(node, false);
    if (step.units->bits == 0 || character_size(node) != 1) step.op = Op::general;
  }
  if (node.is_wide && node.descriptor->root.min && node.descriptor->root.max) step.op = Op::general;
  if (step.op == Op::selected && !is_like_open_type(node.plain_bytes())) step.op = Op::general;
}

void Plan::describe_for_der(Step& step) {
  const Node& node = *step.node;
  if (node.is_wide) step.op = Op::string;
  const std::vector<Tag>& tags = node.descriptor->tags;
  std::vector<Identifier> identifiers;
  for (const Tag& tag : tags) {
    Bytes octets;
    write_der_tag(std::back_inserter(octets), tag,
                  &tag != &tags.back() || (node.shape >= Shape::any && !node.is_containing()));
    if (octets.size() > sizeof(Identifier)) step.op = Op::general;
    identifiers.push_back(
        std::accumulate(octets.begin(), octets.end(), Identifier{0},
                        [](Identifier all, std::uint8_t octet) { return all << 8 | octet; }));
  }
  if (identifiers.empty()) return;
  step.identifier = identifiers.front();
  if (identifiers.size() > 1) {
    step.inner_identifiers = std::span(identifiers_.emplace_back(identifiers)).subspan(1);
  }
}

std::span<Step> Plan::members(const Step& sequence, std::span<const std::size_t> order,
                              bool makes_groups) {
  const std::span<const Node> nodes = sequence.node->children;
  std::vector<Step>& steps = steps_.emplace_back();
  steps.reserve(order.size());  // They must not move.
  for (std::size_t size = 1; !order.empty(); order = order.subspan(std::exchange(size, 1))) {
    const Descriptor& first = *nodes[order[0]].descriptor;
    Step& step = steps.emplace_back();
    if (!makes_groups || !first.in_group) {
      describe(step, nodes[order[0]],
               sequence.layout != nullptr ? &sequence.layout->parts[order[0]] : nullptr);
      if (first.in_group) step.optional = first.optional;
      continue;
    }
    while (size < order.size() && nodes[order[size]].descriptor->addition == first.addition) ++size;
    step = {
        .op = Op::group, .optional = true, .children = members(sequence, order.first(size), false)};
    step.root_count = static_cast<std::uint32_t>(size);
    step.optional_count =
        static_cast<std::uint32_t>(std::ranges::count(step.children, true, &Step::optional));
    step.has_default = std::ranges::none_of(step.children, is_mandatory);
  }
  return steps;
}

void Plan::add_children(Step& step) {
  const Node& node = *step.node;
  const runtime::Body& body = *node.body;
  std::vector<std::size_t> order(node.children.size());
  std::iota(order.begin(), order.end(), 0);
  if (step.op == Op::sequence && rules_ == Rules::uper) order = body.per_order;
  if (step.op == Op::sequence && rules_ == Rules::der && node.is_set()) {
    // X.690, 10.3: the members ascend by their tags, so one that has none has no fixed place.
    const auto is_awkward = [](const Descriptor& member) {
      return member.tags.empty() || member.in_group;
    };
    if (std::ranges::any_of(body.members, is_awkward)) {
      step.op = Op::general;
      return;
    }
    std::ranges::sort(order, {}, [&](std::size_t k) { return body.members[k].tags.front(); });
  }
  const auto [shared, is_new] = shared_.try_emplace({node.children.data(), step.layout});
  if (is_new) {
    const std::span<Step> children = members(step, order, step.op == Op::sequence);
    for (std::size_t k = 0; step.op == Op::choice && k < order.size(); ++k) {
      children[body.per_order[k]].per_index = static_cast<std::uint32_t>(k);
    }
    shared->second = children;
  }
  step.children = shared->second;
  if (step.op != Op::sequence || rules_ != Rules::uper) return;

  const std::span<const Step> additions = step.children.subspan(body.root_count);
  step.root_count = static_cast<std::uint32_t>(body.root_count);
  step.optional_count = static_cast<std::uint32_t>(
      std::ranges::count(step.children.first(body.root_count), true, &Step::optional));
  step.has_added_defaults = std::ranges::any_of(node.children, [](const Node& member) {
    return member.descriptor->addition != 0 && member.default_value != nullptr;
  });
  const auto has_long_map = [](const Step& some) {
    return some.op >= Op::sequence && some.optional_count >= most_bits_at_once;
  };
  if (has_long_map(step) || additions.size() >= most_bits_at_once ||
      std::ranges::any_of(additions, has_long_map)) {
    step.op = Op::general;
  }
}

}  // namespace biocodec::runtime

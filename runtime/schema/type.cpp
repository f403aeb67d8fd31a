#include "runtime/schema/type.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/strings.hpp"
#include "runtime/asn1c/c_structs.hpp"
#include "runtime/standard/layout.hpp"
#include "runtime/value/defaults.hpp"
#include "runtime/value/times.hpp"

namespace biocodec::runtime {
namespace {

bool needs_more_than_a_word(const Descriptor& integer) {
  const auto fits = [](const auto& end) { return end && end->to_int64(); };
  const bool is_sized = std::ranges::count(integer.instructions, "SIZE", &Instruction::keyword) > 0;
  return !is_sized && !(fits(integer.root.min) && fits(integer.root.max));
}

void set_constraints(Node& node, const Descriptor& descriptor) {
  const std::vector<Interval>& permitted = descriptor.permitted;
  node.is_wide = node.shape == Shape::integer && needs_more_than_a_word(descriptor);
  node.per_range = Range::of(descriptor.root);
  node.has_holes = permitted.size() > 1;
  if (!permitted.empty()) node.range = Range::of({permitted.front().min, permitted.back().max});
  node.is_simple = descriptor.default_der.empty() &&
                   (node.shape == Shape::boolean ||
                    (node.shape == Shape::integer && !node.is_wide && descriptor.root.min &&
                     descriptor.root.max && !node.has_holes && !descriptor.extensible_root));
  for (const auto [first, last] : descriptor.alphabet) {
    for (std::uint32_t c = first; c <= std::min(last, 255U); ++c) node.permitted_bytes.set(c);
  }
}

std::size_t own_size(const Node& node) {
  if (node.holds_bytes()) return sizeof(Octets);
  if (node.shape == Shape::list) return sizeof(List);
  return node.shape == Shape::choice ? 2 * sizeof(void*) : sizeof(std::int64_t);
}

// A CHOICE has its index, then one pointer for whichever alternative.
void place_members(Node& node) {
  std::size_t end = 0;
  for (Node& child : node.children) {
    child.offset = node.shape == Shape::choice ? sizeof(void*) : end;
    end += child.indirect ? sizeof(void*) : child.size;
  }
  if (node.shape == Shape::sequence) node.size = std::max(end, node.size);
}

// Goes one level further up each time that it is called for all nodes.
void find_simple_depth(Node& node) {
  constexpr std::size_t most_members = 32;
  if (node.shape != Shape::sequence || node.is_set() || node.body->extensible ||
      node.children.size() > most_members || !node.descriptor->default_der.empty()) {
    return;
  }
  int depth = 0;
  for (const Node& child : node.children) {
    if (!child.is_simple && child.simple_depth == 0) return;
    depth = std::max<int>(depth, child.simple_depth);
  }
  if (depth >= static_cast<int>(max_nesting)) return;
  node.simple_depth = static_cast<std::uint8_t>(depth + 1);
  node.optional_count =
      static_cast<std::uint8_t>(std::ranges::count(node.children, true, &Node::optional));
}

}  // namespace

Type::Type(const Tables& tables, const Definition& definition, const TypeOptions& options)
    : tables_(tables),
      has_layout_(definition.has_layout),
      whole_seconds_(options.whole_seconds),
      binding_(definition.binding ? &tables.bindings.at(*definition.binding) : nullptr) {
  build(root_, definition.type, 0);
  // A type that recurs was met again before its members had their sizes.
  if (!has_layout_) {
    for (std::vector<Node>& family : families_) std::ranges::for_each(family, place_members);
  }
  if (options.c_type != nullptr) adopt_c_structs(root_, *options.c_type);
  if (has_layout_) lay_out(root_);
  std::vector<Node*> with_default;
  for (std::vector<Node>& family : families_) {
    for (Node& node : family) {
      if (!node.descriptor->default_der.empty()) with_default.push_back(&node);
    }
  }
  defaults_ = read_defaults(with_default);
  constexpr int usual_simple_depth = 6;
  for (int pass = 0; pass < usual_simple_depth; ++pass) {
    for (std::vector<Node>& family : families_) std::ranges::for_each(family, find_simple_depth);
  }
  find_simple_depth(root_);
  const auto note_list = [&](const Node& node) {
    if (node.layout.has_plan) planned_lists_.push_back(&node);
  };
  note_list(root_);
  for (const std::vector<Node>& family : families_) std::ranges::for_each(family, note_list);
}

Type::~Type() = default;

void Type::build(Node& node, const Descriptor& descriptor, std::size_t depth) {
  constexpr std::size_t most_families = 100'000;
  if (has_layout_ && (depth > max_nesting || families_.size() > most_families)) {
    throw Error(ErrorCategory::usage, fmt::format("{}: {}: a recursive type has no layout",
                                                  descriptor.origin, descriptor.name));
  }
  node.shape = descriptor.shape;
  node.name = descriptor.name;
  node.descriptor = &descriptor;
  node.body = &tables_.bodies.at(descriptor.body);
  node.optional = descriptor.optional || descriptor.addition != 0;
  node.whole_seconds = whole_seconds_;
  has_local_times_ |= may_be_local(node);
  set_constraints(node, descriptor);
  if (const std::vector<Tag>& tags = descriptor.tags;
      tags.size() == 1 && (tags[0] & most_tag_number) < 31) {
    node.short_tag = static_cast<std::uint8_t>(
        (tags[0] >> 24 & 0xC0) | (node.shape >= Shape::any ? 0x20 : 0) | (tags[0] & 0x1F));
  }
  node.size = own_size(node);
  if (node.body->members.empty()) return;
  if (const auto known = shared_.find(node.body); known != shared_.end()) {
    node.children = known->second;
    return;
  }
  node.children = families_.emplace_back(node.body->members.size());
  if (!has_layout_) shared_[node.body] = node.children;
  for (Node& child : node.children) {
    build(child, node.body->members[node.index_of(child)], depth + 1);
    child.is_item = node.shape == Shape::list;
    child.indirect =
        child.optional || node.shape != Shape::sequence || (child.is_constructed() && !has_layout_);
  }
  place_members(node);
}

const Definition* Schema::find(std::string_view name) const {
  const std::size_t dot = name.find('.');
  const Definition* found = nullptr;
  for (const Definition& definition : tables_.definitions) {
    if (definition.type.name != name.substr(dot + 1) ||
        (dot != std::string_view::npos && definition.module != name.substr(0, dot))) {
      continue;
    }
    if (found != nullptr) {
      throw Error(ErrorCategory::usage, fmt::format("{0} may mean {1}.{0} or {2}.{0}", name,
                                                    found->module, definition.module));
    }
    found = &definition;
  }
  return found;
}

std::string Schema::name_of(const Definition& definition) const {
  const auto namesakes =
      std::ranges::count(tables_.definitions, definition.type.name,
                         [](const Definition& other) { return other.type.name; });
  return (namesakes > 1 ? definition.module + "." : "") + definition.type.name;
}

const Type& Schema::type(const Definition& definition, const TypeOptions& options) const {
  const std::lock_guard lock(mutex_);
  return types_.try_emplace({&definition, options}, tables_, definition, options).first->second;
}

}  // namespace biocodec::runtime

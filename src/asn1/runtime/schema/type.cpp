// Builds the Nodes of a root type from the tables.

#include "asn1/runtime/schema/type.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/ber/identifier.hpp"
#include "asn1/runtime/quick/quick.hpp"
#include "asn1/runtime/standard/layout.hpp"
#include "asn1/runtime/value/defaults.hpp"
#include "asn1/runtime/value/times.hpp"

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
  for (const auto [first, last] : descriptor.alphabet) {
    for (std::uint32_t c = first; c <= std::min(last, 255U); ++c) node.permitted_bytes.set(c);
  }
}

// An INTEGER with one value is not simple, as it takes no bits in PER and the budget must see it.
bool is_simple(const Node& node) {
  const Descriptor& type = *node.descriptor;
  if (!type.default_der.empty() || !type.rules.empty()) return false;
  const bool is_just_a_range = node.shape == Shape::integer && !node.is_wide && type.root.min &&
                               type.root.max && type.root.min != type.root.max && !node.has_holes &&
                               !type.extensible_root;
  return node.shape == Shape::boolean || is_just_a_range;
}

std::size_t own_size(const Node& node) {
  if (node.holds_bytes()) return sizeof(Octets);
  if (node.shape == Shape::list) return sizeof(List);
  return node.shape == Shape::choice ? 2 * sizeof(void*) : sizeof(std::int64_t);
}

// A CHOICE has its index, then one pointer for whichever alternative.
void place_members(std::span<Node> members, Shape parent) {
  std::size_t end = 0;
  for (Node& member : members) {
    member.offset = parent == Shape::choice ? sizeof(void*) : end;
    end += member.indirect ? sizeof(void*) : member.size;
  }
}

// Its members have their places.
void fit_members(Node& node) {
  if (node.shape != Shape::sequence || node.children.empty()) return;
  const Node& last = node.children.back();
  node.size = last.offset + (last.indirect ? sizeof(void*) : last.size);
}

// Goes one level further up each time that it is called for all nodes.
void find_simple_depth(Node& node) {
  constexpr std::size_t most_members = 32;
  constexpr std::size_t most_inner_members = 1024;
  if (node.shape != Shape::sequence || node.is_set() || node.body->extensible ||
      node.children.empty() || node.children.size() > most_members ||
      !node.descriptor->default_der.empty() || !node.descriptor->rules.empty()) {
    return;
  }
  int depth = 0;
  std::size_t inner_members = 0;
  for (const Node& child : node.children) {
    if (!child.is_simple && child.simple_depth == 0) return;
    depth = std::max<int>(depth, child.simple_depth);
    inner_members += child.children.size() + child.inner_member_count;
  }
  if (depth >= static_cast<int>(max_nesting) || inner_members > most_inner_members) return;
  node.simple_depth = static_cast<std::uint8_t>(depth + 1);
  node.inner_member_count = static_cast<std::uint32_t>(inner_members);
  node.optional_count =
      static_cast<std::uint8_t>(std::ranges::count(node.children, true, &Node::optional));
}

}  // namespace

Type::Type(const Tables& tables, const Definition& definition, const TypeOptions& options)
    : tables_(tables),
      has_layout_(definition.has_layout),
      options_(options),
      binding_(definition.binding ? &tables.bindings.at(*definition.binding) : nullptr),
      quick_(std::make_unique<QuickCodecs>(*this)) {
  describe(root_, definition.type);
  add_all_members();
  if (options.adopt != nullptr) options.adopt(root_, *options.c_type);
  for (Node* node : nodes_) node->is_simple = is_simple(*node);
  if (has_layout_) lay_out(root_);

  std::vector<Node*> with_default;
  for (Node* node : nodes_) {
    if (!node->descriptor->default_der.empty()) with_default.push_back(node);
    if (node->layout.has_row_plan) planned_lists_.push_back(node);
  }
  defaults_ = read_defaults(with_default);

  constexpr int usual_simple_depth = 6;
  for (int pass = 0; pass < usual_simple_depth; ++pass) {
    std::for_each(nodes_.rbegin(), nodes_.rend(), [](Node* node) { find_simple_depth(*node); });
  }
}

Type::~Type() = default;

std::set<std::string> Type::unchecked_constraints() const {
  std::set<std::string> found;
  std::set<std::size_t> seen;
  std::vector<std::size_t> open;
  for (const Node* node : nodes_) {
    open.insert(open.end(), node->descriptor->rules.begin(), node->descriptor->rules.end());
  }
  while (!open.empty()) {
    const std::size_t index = open.back();
    open.pop_back();
    if (!seen.insert(index).second) continue;
    const Rule& rule = tables_.rules[index];
    if (rule.kind == Rule::Kind::unchecked) found.insert(rule.origin + ": " + rule.text);
    open.insert(open.end(), rule.parts.begin(), rule.parts.end());
    if (rule.narrowed) {
      open.insert(open.end(), rule.narrowed->rules.begin(), rule.narrowed->rules.end());
    }
  }
  return found;
}

Node narrowed(const Node& node, const Descriptor& narrower) {
  Node copy = node;
  copy.descriptor = &narrower;
  copy.range = {};
  copy.permitted_bytes.reset();
  set_constraints(copy, narrower);
  copy.is_wide = node.is_wide;
  return copy;
}

void Type::describe(Node& node, const Descriptor& descriptor) {
  node.shape = descriptor.shape;
  node.name = descriptor.name;
  node.descriptor = &descriptor;
  node.body = &tables_.bodies.at(descriptor.body);
  node.optional = descriptor.optional || descriptor.addition != 0;
  node.whole_seconds = options_.whole_seconds;
  node.numbered_additions = options_.numbered_additions;
  has_local_times_ |= may_be_local(node);
  has_selections_ |= node.is_selected();
  node.tables = &tables_;
  set_constraints(node, descriptor);
  if (descriptor.tags.size() == 1 && fits_one_octet(descriptor.tags[0])) {
    // A tag on an ANY is explicit, and so constructed too.
    node.short_tag =
        leading_octet(descriptor.tags[0], node.is_constructed() || node.shape == Shape::any);
  }
  node.size = own_size(node);
  nodes_.push_back(&node);
}

// Level by level and with no recursion, as a chain of types may be of any length.
void Type::add_all_members() {
  std::map<const Body*, std::span<Node>> shared;
  std::vector<Node*> owners;  // The first node to have each list of members.
  std::size_t level = 0;
  for (std::size_t k = 0, level_end = 1; k < nodes_.size(); ++k) {
    if (k == level_end) {
      ++level;
      level_end = nodes_.size();
    }
    Node& node = *nodes_[k];
    if (has_layout_ && (level > max_nesting || nodes_.size() > most_places_in_a_layout)) {
      throw Error(
          ErrorCategory::usage,
          fmt::format("{}: {}: a type that is recursive, or has over {} members, has no layout",
                      node.descriptor->origin, node.name, most_places_in_a_layout));
    }
    if (node.body->members.empty()) continue;
    if (const auto known = shared.find(node.body); known != shared.end()) {
      node.children = known->second;
      continue;
    }
    add_members(node);
    owners.push_back(&node);
    if (!has_layout_) shared[node.body] = node.children;
  }
  // From the inside out, since in a layout a member lies within its parent.
  std::for_each(owners.rbegin(), owners.rend(), [](Node* owner) {
    place_members(owner->children, owner->shape);
    fit_members(*owner);
  });
  for (Node* node : nodes_) fit_members(*node);
}

void Type::add_members(Node& node) {
  node.children = member_lists_.emplace_back(node.body->members.size());
  for (Node& child : node.children) {
    describe(child, node.body->members[node.index_of(child)]);
    child.is_item = node.shape == Shape::list;
    child.indirect =
        child.optional || node.shape != Shape::sequence || (child.is_constructed() && !has_layout_);
  }
}

std::size_t count_places(const Tables& tables, const Descriptor& type) {
  std::vector<const Descriptor*> places{&type};
  for (std::size_t k = 0; k < places.size() && places.size() <= most_places_in_a_layout; ++k) {
    for (const Descriptor& member : tables.bodies.at(places[k]->body).members) {
      places.push_back(&member);
    }
  }
  return places.size();
}

Schema::Schema(Tables tables) : tables_(std::move(tables)) {
  for (const Definition& definition : tables_.definitions) {
    by_name_.emplace(definition.type.name, &definition);
  }
}

const Definition* Schema::find(std::string_view name) const {
  const std::size_t dot = name.find('.');
  const Definition* found = nullptr;
  for (auto [next, last] = by_name_.equal_range(name.substr(dot + 1)); next != last; ++next) {
    const Definition& definition = *next->second;
    if (dot != std::string_view::npos && definition.module != name.substr(0, dot)) continue;
    if (found != nullptr) {
      throw Error(ErrorCategory::usage, fmt::format("{0} may mean {1}.{0} or {2}.{0}", name,
                                                    found->module, definition.module));
    }
    found = &definition;
  }
  return found;
}

std::string Schema::name_of(const Definition& definition) const {
  const bool has_namesake = by_name_.count(definition.type.name) > 1;
  return (has_namesake ? definition.module + "." : "") + definition.type.name;
}

const Type& Schema::type(const Definition& definition, const TypeOptions& options) const {
  const std::lock_guard lock(mutex_);
  const TypeKey key{&definition, options.c_type, options.whole_seconds, options.numbered_additions};
  return types_.try_emplace(key, tables_, definition, options).first->second;
}

}  // namespace biocodec::runtime

// Edits a copy of the tables.

#include "interop/editions.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "asn1/runtime/value/text.hpp"

namespace biocodec::interop {
namespace {

using runtime::Shape;

constexpr std::array added_names{"laterMember", "lastMember"};

// With a tag above all that the body has.
void add_member(runtime::Body& body, const char* name, bool is_alternative) {
  constexpr runtime::Tag above_most_tags = runtime::context_class + 1000;
  runtime::Tag tag = runtime::context_class;
  std::size_t addition = 0;
  for (const runtime::Descriptor& member : body.members) {
    tag = std::max(tag, member.tags.empty() ? above_most_tags : member.tags[0] + 1);
    addition = std::max(addition, member.addition);
  }
  const std::size_t place =
      body.extensible && !is_alternative ? body.insertion_point++ : body.members.size();
  for (std::size_t& index : body.per_order) index += index >= place ? 1 : 0;
  body.per_order.push_back(place);
  body.members.insert(body.members.begin() + static_cast<std::ptrdiff_t>(place),
                      {.name = name,
                       .type_name = "OCTET STRING",
                       .shape = Shape::octets,
                       .universal = runtime::universal::octet_string,
                       .tags = {tag},
                       .optional = !is_alternative,
                       .addition = addition + 1});
}

void extend(runtime::Body& body, Shape shape) {
  if (shape == Shape::enumerated) {
    const std::int64_t most =
        std::ranges::max(body.numbers, {}, &runtime::NamedNumber::value).value;
    if (most < INT64_MAX) body.numbers.push_back({"laterValue", most + 1});
  } else if (shape == Shape::sequence) {
    for (const char* name : added_names) add_member(body, name, false);
  } else if (shape == Shape::choice && !body.selection) {
    add_member(body, added_names[0], true);
  }
}

runtime::Descriptor plain(runtime::Descriptor type) {
  type.rules.clear();
  type.instructions.clear();
  return type;
}

runtime::Tables edited(const runtime::Type& type, Edition::Sort sort) {
  runtime::Tables tables = type.tables();
  std::vector<std::optional<Shape>> shapes(tables.bodies.size());
  shapes[type.root().descriptor->body] = type.root().shape;
  for (runtime::Body& body : tables.bodies) {
    for (runtime::Descriptor& member : body.members) {
      member = plain(std::move(member));
      if (!shapes[member.body]) shapes[member.body] = member.shape;
    }
  }
  // The first is the empty body, which all share that have none.
  for (std::size_t index = 1; index < shapes.size(); ++index) {
    const std::optional<Shape> shape = shapes[index];
    if (!shape) continue;
    runtime::Body& body = tables.bodies[index];
    if (sort == Edition::Sort::later) extend(body, *shape);
    if (sort != Edition::Sort::lax || shape != Shape::sequence) continue;
    for (runtime::Descriptor& member : body.members) member.optional = true;
  }
  return tables;
}

}  // namespace

Edition::Edition(const runtime::Type& type, Sort sort)
    : tables_(edited(type, sort)),
      root_{.type = plain(*type.root().descriptor)},
      type_(tables_, root_) {}

std::vector<const runtime::Node*> Edition::path_like(
    std::span<const runtime::Node* const> path) const {
  std::vector<const runtime::Node*> own;
  for (const runtime::Node* step : path) {
    const runtime::Node& parent = own.empty() ? type_.root() : *own.back();
    own.push_back(step->is_item ? &parent.item() : parent.child(step->name));
  }
  return own;
}

void fill_additions(const runtime::Node& node, void* at, runtime::Arena& arena) {
  if (node.shape == Shape::enumerated) runtime::number_at(at) = node.body->numbers.back().value;
  for (const runtime::Node& member : node.children) {
    if (std::ranges::count(added_names, member.name) == 0) continue;
    if (node.shape == Shape::choice) {
      runtime::alternative_at(at) = static_cast<int>(node.index_of(member) + 1);
    }
    parse_leaf(member, member.name == added_names[0] ? "01" : "0203",
               runtime::add_member(at, member, arena), arena);
  }
}

}  // namespace biocodec::interop

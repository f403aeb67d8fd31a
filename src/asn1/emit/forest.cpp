// One CHOICE that has each definition and value as an alternative gives all nodes at once.

#include "asn1/emit/forest.hpp"

namespace biocodec::emit {

Forest::Forest(runtime::Tables tables) : tables_(std::move(tables)) {
  runtime::Body all;
  for (const runtime::Definition& definition : tables_.definitions) {
    all.members.push_back(definition.type);
  }
  for (const runtime::NamedValue& value : tables_.values) {
    all.members.emplace_back(value.type).default_der.clear();
  }
  root_.type = {.shape = Shape::choice, .body = tables_.bodies.size()};
  tables_.bodies.push_back(std::move(all));
  all_.emplace(tables_, root_);
  for (const Node& node : definitions()) by_name_.emplace(node.name, &node);
}

bool Forest::is_definition(const Node& node) const {
  const std::span<const Node> all = definitions();
  return std::less_equal()(all.data(), &node) && std::less()(&node, all.data() + all.size());
}

std::vector<const Node*> Forest::namesakes(const Node& member) const {
  std::vector<const Node*> found;
  for (auto [next, last] = by_name_.equal_range(member.descriptor->type_name); next != last;
       ++next) {
    if (next->second->body == member.body &&
        next->second->descriptor->universal == member.descriptor->universal &&
        next->second->shape == member.shape) {
      found.push_back(next->second);
    }
  }
  return found;
}

}  // namespace biocodec::emit

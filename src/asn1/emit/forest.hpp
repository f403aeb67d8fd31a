// Nodes for all that a schema defines, which is what both emitters walk.
#pragma once

#include <map>
#include <optional>

#include "asn1/runtime/schema/type.hpp"

namespace biocodec::emit {

using runtime::Descriptor;
using runtime::Node;
using runtime::Shape;

/// Encoding instructions are left aside: every type has the nodes of the plain module.
class Forest {
 public:
  explicit Forest(runtime::Tables tables);

  const runtime::Tables& tables() const { return tables_; }
  /// In the order of Tables::definitions and Tables::values. A value's node lacks the value.
  std::span<const Node> definitions() const {
    return all_->root().children.first(tables_.definitions.size());
  }
  std::span<const Node> values() const {
    return all_->root().children.subspan(tables_.definitions.size());
  }
  /// Of a node of `definitions`.
  const runtime::Definition& definition_of(const Node& node) const {
    return tables_.definitions[all_->root().index_of(node)];
  }
  bool is_definition(const Node& node) const;
  /// The definitions that a member may refer to: those with its type's name and its body.
  std::vector<const Node*> namesakes(const Node& member) const;

 private:
  runtime::Tables tables_;
  runtime::Definition root_;
  std::optional<runtime::Type> all_;
  std::multimap<std::string_view, const Node*> by_name_;
};

}  // namespace biocodec::emit

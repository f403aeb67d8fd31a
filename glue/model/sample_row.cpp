#include "glue/model/sample_row.hpp"

#include "glue/model/channels.hpp"
#include "glue/schema/schemas.hpp"

namespace biocodec::glue {
namespace {

const Node* find_row(const Node& node) {
  if (node.layout.columns) return &node.item();
  for (const Node& child : node.children) {
    if (const Node* row = find_row(child)) return row;
  }
  return nullptr;
}

SampleRow make_sample_row(Kind kind) {
  SampleRow row{find_row(schema(kind)), {}};
  for (const ChannelInfo& channel : all_channels) {
    const Node* member = row.node != nullptr ? row.node->child(channel.member) : nullptr;
    if (member == nullptr) throw Error(ErrorCategory::system, "the schema lacks a channel");
    row.members.at(static_cast<std::size_t>(channel.channel)) = row.node->index_of(*member);
  }
  return row;
}

}  // namespace

const SampleRow& sample_row(Kind kind) {
  if (kind == Kind::compact) {
    static const SampleRow compact = make_sample_row(Kind::compact);
    return compact;
  }
  static const SampleRow full = make_sample_row(Kind::full);
  return full;
}

}  // namespace biocodec::glue

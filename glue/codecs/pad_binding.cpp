#include "glue/codecs/pad_xml.hpp"
#include "glue/schema/schemas.hpp"

namespace biocodec::glue {
namespace {

Binding join_rows(std::span<const XmlBinding>& rows, const Node& node) {
  Binding binding{rows.front(), &node};
  rows = rows.subspan(1);
  while (!rows.empty() && rows.front().depth > binding.depth) {
    const Node* child = &node;  // Words and alternatives are all about the one number.
    if (node.shape == Shape::sequence) child = node.child(rows.front().member);
    if (node.shape == Shape::list) child = &node.item();
    binding.children.push_back(join_rows(rows, *child));
  }
  return binding;
}

}  // namespace

const Binding& pad_binding() {
  static const Binding root = [] {
    std::span<const XmlBinding> rows = pad_xml_bindings();
    return join_rows(rows, schema(Kind::pad));
  }();
  return root;
}

}  // namespace biocodec::glue

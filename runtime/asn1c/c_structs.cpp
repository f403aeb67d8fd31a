#include "runtime/asn1c/c_structs.hpp"

#include <OCTET_STRING.h>
#include <asn_SET_OF.h>
#include <constr_SEQUENCE.h>

#include <algorithm>
#include <set>

namespace biocodec::runtime {
namespace {

static_assert(offsetof(Octets, data) == offsetof(OCTET_STRING_t, buf) &&
              offsetof(Octets, size) == offsetof(OCTET_STRING_t, size));
static_assert(offsetof(List, items) == offsetof(asn_anonymous_set_, array) &&
              offsetof(List, count) == offsetof(asn_anonymous_set_, count) &&
              offsetof(List, capacity) == offsetof(asn_anonymous_set_, size));

// A descriptor copies its base type's into itself at its first use, without a lock. Freeing a null
// pointer is such a use; a chain of type references takes one for each link.
void finish_descriptor(asn_TYPE_descriptor_t& type) {
  asn_struct_free_f* before = nullptr;
  while (before != type.free_struct) {
    before = type.free_struct;
    type.free_struct(&type, nullptr, 0);
  }
}

void adopt(Node& node, asn_TYPE_descriptor_t& type, std::set<const Node*>& done) {
  finish_descriptor(type);
  if (node.holds_bytes()) node.size = sizeof(OCTET_STRING_t);
  if (!node.is_constructed()) return;
  // The specifics of SEQUENCE, SEQUENCE OF and CHOICE all start with the size.
  node.size = static_cast<std::size_t>(*static_cast<const int*>(type.specifics));
  if (!done.insert(node.children.data()).second) return;
  for (Node& child : node.children) {
    const std::span members(type.elements, static_cast<std::size_t>(type.elements_count));
    const auto member = std::ranges::find_if(members, [&](const asn_TYPE_member_t& candidate) {
      return child.is_item || child.name == candidate.name;
    });
    if (member == members.end() || (child.optional && (member->flags & ATF_POINTER) == 0)) {
      throw Error(
          ErrorCategory::system,
          child.descriptor->origin + ": asn1c's C has no place for " + child.descriptor->name);
    }
    child.offset = static_cast<std::size_t>(member->memb_offset);
    // asn1c has a double or a long for these, which has room for a pointer to their bytes.
    child.indirect =
        (member->flags & ATF_POINTER) != 0 || child.is_wide || child.shape == Shape::real;
    adopt(child, *member->type, done);
  }
}

}  // namespace

void adopt_c_structs(Node& root, asn_TYPE_descriptor_s& descriptor) {
  std::set<const Node*> done;
  adopt(root, descriptor, done);
}

}  // namespace biocodec::runtime

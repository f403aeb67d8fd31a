// Holds each node against asn1c's descriptor of the same member, and takes its place from there.

#include "glue/c_structs.hpp"

#include <BOOLEAN.h>
#include <INTEGER.h>
#include <NativeInteger.h>
#include <OCTET_STRING.h>
#include <asn_SET_OF.h>
#include <constr_CHOICE.h>
#include <constr_SEQUENCE.h>
#include <constr_SET_OF.h>
#include <fmt/core.h>

#include <set>

namespace biocodec::glue {
namespace {

using runtime::List;
using runtime::Node;
using runtime::Octets;
using runtime::Shape;

static_assert(offsetof(Octets, data) == offsetof(OCTET_STRING_t, buf) &&
              offsetof(Octets, size) == offsetof(OCTET_STRING_t, size));
static_assert(offsetof(Octets, data) == offsetof(INTEGER_t, buf) &&
              offsetof(Octets, size) == offsetof(INTEGER_t, size));
static_assert(offsetof(List, items) == offsetof(asn_anonymous_set_, array) &&
              offsetof(List, count) == offsetof(asn_anonymous_set_, count) &&
              offsetof(List, capacity) == offsetof(asn_anonymous_set_, size));

/// What asn1c declares a member as.
enum class CStorage { flag, machine_word, bytes, string, structure, list, choice, other };

// A descriptor copies its base type's into itself at its first use, without a lock. Freeing a null
// pointer is such a use; a chain of type references takes one for each link.
void finish_descriptor(asn_TYPE_descriptor_t& type) {
  asn_struct_free_f* before = nullptr;
  while (before != type.free_struct) {
    before = type.free_struct;
    type.free_struct(&type, nullptr, 0);
  }
}

// A descriptor does not name its C type, but each C type has its own function to free it.
CStorage storage_of(const asn_TYPE_descriptor_t& type) {
  if (type.free_struct == BOOLEAN_free) return CStorage::flag;
  if (type.free_struct == NativeInteger_free) return CStorage::machine_word;
  if (type.free_struct == ASN__PRIMITIVE_TYPE_free) return CStorage::bytes;
  if (type.free_struct == OCTET_STRING_free) return CStorage::string;
  if (type.free_struct == SEQUENCE_free) return CStorage::structure;
  if (type.free_struct == SET_OF_free) return CStorage::list;
  return type.free_struct == CHOICE_free ? CStorage::choice : CStorage::other;
}

CStorage storage_of(const Node& node) {
  switch (node.shape) {
    case Shape::boolean:
    case Shape::null: return CStorage::flag;
    case Shape::integer: return node.is_wide ? CStorage::bytes : CStorage::machine_word;
    case Shape::enumerated: return CStorage::machine_word;
    case Shape::real:
    case Shape::identifier: return CStorage::bytes;
    case Shape::sequence: return CStorage::structure;
    case Shape::list: return CStorage::list;
    case Shape::choice: return CStorage::choice;
    default: return CStorage::string;
  }
}

[[noreturn]] void refuse(const Node& node, std::string_view cause) {
  throw Error(ErrorCategory::system, fmt::format("{}: {}: {}; use this module through --schema",
                                                 node.descriptor->origin, node.name, cause));
}

void adopt(Node& node, asn_TYPE_descriptor_t& type, std::set<const Node*>& done) {
  finish_descriptor(type);
  const CStorage storage = storage_of(type);
  // The runtime has both forms. Where asn1c has a long, a larger number is refused as it is read.
  if (node.shape == Shape::integer) node.is_wide = storage == CStorage::bytes;
  if (storage != storage_of(node)) {
    refuse(node, "asn1c holds this " + node.descriptor->type_name +
                     " in a C type that the runtime cannot fill");
  }
  if (node.holds_bytes()) node.size = sizeof(OCTET_STRING_t);
  if (!node.is_constructed()) return;
  // The specifics of SEQUENCE, SEQUENCE OF and CHOICE all start with the size.
  node.size = static_cast<std::size_t>(*static_cast<const int*>(type.specifics));
  if (!done.insert(node.children.data()).second) return;

  const std::span members(type.elements, static_cast<std::size_t>(type.elements_count));
  if (members.size() != node.children.size()) refuse(node, "asn1c's C has other members");
  for (Node& child : node.children) {
    // In the same order, since a CHOICE holds the index of its alternative.
    const asn_TYPE_member_t& member = members[node.index_of(child)];
    child.offset = static_cast<std::size_t>(member.memb_offset);
    child.indirect = (member.flags & ATF_POINTER) != 0;
    if ((!child.is_item && child.name != member.name) || (child.optional && !child.indirect)) {
      refuse(child, "asn1c's C has no place for it");
    }
    adopt(child, *member.type, done);
  }
}

}  // namespace

void adopt_c_structs(Node& root, asn_TYPE_descriptor_s& descriptor) {
  std::set<const Node*> done;
  adopt(root, descriptor, done);
}

}  // namespace biocodec::glue

#include "glue/schema/node.hpp"

#include <BOOLEAN.h>
#include <INTEGER.h>
#include <OCTET_STRING.h>
#include <constr_CHOICE.h>
#include <constr_SEQUENCE.h>
#include <constr_SET_OF.h>

#include <algorithm>
#include <stdexcept>

namespace biocodec::glue {
namespace {

constexpr int max_nesting = 24;

[[noreturn]] void refuse_type(const Node& node, const std::string& cause) {
  throw std::runtime_error(node.member_id + ": " + cause);
}

// A descriptor copies its base type's functions into itself at its first use, without a lock.
// Freeing a null pointer is such a use; a chain of type references takes one for each link.
void finish_descriptor(asn_TYPE_descriptor_t& type) {
  asn_struct_free_f* before = nullptr;
  while (before != type.free_struct) {
    before = type.free_struct;
    type.free_struct(&type, nullptr, 0);
  }
}

void set_shape(Node& node) {
  const asn_TYPE_descriptor_t& type = *node.descriptor;
  if (type.all_tags_count == 0) {
    node.shape = Shape::choice;
    return;
  }
  if (type.tags_count > 1) refuse_type(node, "a type with an EXPLICIT tag is not supported");
  const auto text = [&](Alphabet alphabet) {
    node.shape = Shape::text;
    node.alphabet = alphabet;
  };
  // X.680, Table 1. A SET's tag is passed over, as the generator puts it on a SEQUENCE.
  const std::span tags(type.all_tags, static_cast<std::size_t>(type.all_tags_count));
  const auto universal = std::ranges::find_if(tags, [](ber_tlv_tag_t tag) {
    return BER_TAG_CLASS(tag) == ASN_TAG_CLASS_UNIVERSAL && BER_TAG_VALUE(tag) != 17;
  });
  switch (universal == tags.end() ? 0 : BER_TAG_VALUE(*universal)) {
    case 1: node.shape = Shape::boolean; break;
    case 2: node.shape = Shape::integer; break;
    case 4: node.shape = Shape::octets; break;
    case 10: node.shape = Shape::enumerated; break;
    case 12: text(Alphabet::utf8); break;
    case 19: text(Alphabet::printable); break;
    case 22: text(Alphabet::ia5); break;
    case 24: node.shape = Shape::time; break;
    case 26: text(Alphabet::visible); break;
    case 16:
      node.shape = type.elements_count == 1 && *type.elements[0].name == '\0' ? Shape::list
                                                                              : Shape::sequence;
      break;
    default: refuse_type(node, std::string("the type ") + type.name + " is not supported");
  }
}

void set_range(Node& node, asn_per_constraints_t* constraints) {
  if (constraints == nullptr || node.shape == Shape::enumerated) return;
  const auto& given = node.shape == Shape::integer ? constraints->value : constraints->size;
  node.range.extensible = (given.flags & asn_per_constraint_s::APC_EXTENSIBLE) != 0;
  if ((given.flags & asn_per_constraint_s::APC_CONSTRAINED) != 0) {
    node.range.min = given.lower_bound;
    node.range.max = given.upper_bound;
    if (given.range_bits > 32) refuse_type(node, "a range wider than 32 bits is not supported");
  } else if (given.lower_bound != 0) {
    refuse_type(node, "asn1c's UPER needs an upper bound here");
  }
}

void set_size_and_names(Node& node, std::span<const Instruction> table) {
  const void* specifics = node.descriptor->specifics;
  switch (node.shape) {
    case Shape::boolean: node.size = sizeof(BOOLEAN_t); break;
    case Shape::integer:
      node.size = sizeof(long);
      for (const Instruction& row : table) {
        if (row.keyword != "NUMBER") continue;
        if (row.target != node.type_name && row.target != node.member_id) continue;
        const std::size_t gap = row.arguments.find(' ');
        node.numbers.push_back(
            {row.arguments.substr(0, gap), std::stoll(std::string(row.arguments.substr(gap)))});
      }
      break;
    case Shape::enumerated: {
      node.size = sizeof(long);
      const auto& map = *static_cast<asn_INTEGER_specifics_t*>(specifics);
      node.extensible = map.extension != 0;
      for (int i = 0; i < map.map_count; ++i) {
        node.numbers.push_back({map.value2enum[i].enum_name, map.value2enum[i].nat_value});
      }
      break;
    }
    case Shape::sequence: {
      const auto& sequence = *static_cast<asn_SEQUENCE_specifics_t*>(specifics);
      node.size = static_cast<std::size_t>(sequence.struct_size);
      node.extensible = sequence.ext_before >= 0;
      node.unordered = find_instruction(node, "SET", table) != nullptr;
      break;
    }
    case Shape::list:
      node.size =
          static_cast<std::size_t>(static_cast<asn_SET_OF_specifics_t*>(specifics)->struct_size);
      break;
    case Shape::choice:
      node.size =
          static_cast<std::size_t>(static_cast<asn_CHOICE_specifics_t*>(specifics)->struct_size);
      break;
    default: node.size = sizeof(OCTET_STRING_t);
  }
}

void complete(Node& node, asn_per_constraints_t* constraints, std::span<const Instruction> table,
              int depth) {
  if (depth > max_nesting) refuse_type(node, "a recursive type is not supported");
  asn_TYPE_descriptor_t& type = *node.descriptor;
  finish_descriptor(type);
  node.type_name = type.name;
  set_shape(node);
  set_range(node, constraints != nullptr ? constraints : type.per_constraints);
  set_size_and_names(node, table);

  // asn1c names a type that is defined in place after its member, so in lower case.
  const bool in_place = type.name[0] >= 'a' && type.name[0] <= 'z';
  const std::string owner = in_place ? node.member_id : std::string(node.type_name);
  node.children.resize(static_cast<std::size_t>(type.elements_count));
  for (Node& child : node.children) {
    const asn_TYPE_member_t& member = type.elements[node.index_of(child)];
    child.is_item = node.shape == Shape::list;
    child.name = child.is_item ? member.type->xml_tag : member.name;
    child.member_id = owner + "." + std::string(child.name);
    child.descriptor = member.type;
    child.offset = static_cast<std::size_t>(member.memb_offset);
    child.indirect = (member.flags & ATF_POINTER) != 0;
    child.optional = member.optional != 0;
    child.tag = member.tag;
    child.explicit_tag = member.tag_mode == 1;
    if (member.default_value != nullptr || (child.optional && !child.indirect)) {
      refuse_type(child, "DEFAULT is not supported; use OPTIONAL");
    }
    complete(child, member.per_constraints, table, depth + 1);
    if (child.shape == Shape::choice && !child.explicit_tag) {
      refuse_type(child, "a CHOICE needs a tag here");
    }
  }
  // asn1c compiles a SET as a SEQUENCE, which gives the same DER and UPER only in tag order.
  if (node.unordered && !std::ranges::is_sorted(node.children, {}, &Node::tag)) {
    refuse_type(node, "the members of a SET must be written in ascending order of their tags");
  }
}

}  // namespace

const Node* Node::child(std::string_view child_name) const {
  const auto found = std::ranges::find(children, child_name, &Node::name);
  return found == children.end() ? nullptr : &*found;
}

std::optional<std::string_view> Node::name_of(std::int64_t value) const {
  const auto found = std::ranges::find(numbers, value, &NamedNumber::value);
  if (found == numbers.end()) return std::nullopt;
  return found->name;
}

std::optional<std::int64_t> Node::number_named(std::string_view number_name) const {
  const auto found = std::ranges::find(numbers, number_name, &NamedNumber::name);
  if (found == numbers.end()) return std::nullopt;
  return found->value;
}

const Instruction* find_instruction(const Node& node, std::string_view keyword,
                                    std::span<const Instruction> table) {
  const Instruction* on_type = nullptr;
  for (const Instruction& row : table) {
    if (row.keyword != keyword) continue;
    if (row.target == node.member_id) return &row;
    if (row.target == node.type_name) on_type = &row;
  }
  return on_type;
}

Node describe(asn_TYPE_descriptor_t& root, std::span<const Instruction> table) {
  Node node;
  node.descriptor = &root;
  node.name = root.xml_tag;
  node.member_id = root.name;
  node.tag = root.tags_count > 0 ? root.tags[0] : 0;
  complete(node, nullptr, table, 0);
  return node;
}

}  // namespace biocodec::glue

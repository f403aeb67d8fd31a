// Writes the normalised module. What asn1c would get wrong is left out of it, and goes into an
// amendment.

#include "asn1/emit/c_types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "asn1/emit/c_amendments.hpp"
#include "asn1/emit/c_runtime.hpp"
#include "asn1/emit/names.hpp"
#include "asn1/runtime/ber/ber.hpp"
#include "base/strings.hpp"

namespace biocodec::emit {
namespace {

using runtime::Tag;
using Tags = std::span<const Tag>;

// asn1c's C for a SET with no members does not compile. It gets a SEQUENCE, which a tag then makes
// a SET.
Tag universal_for_asn1c(const Node& node) {
  return node.shape == Shape::sequence && node.children.empty() ? runtime::universal::sequence
                                                                : node.descriptor->universal;
}

std::string keyword_of(const Node& node) {
  static const auto& names = *new std::map<Tag, std::string>{{1, "BOOLEAN"},
                                                             {2, "INTEGER"},
                                                             {3, "BIT STRING"},
                                                             {4, "OCTET STRING"},
                                                             {5, "NULL"},
                                                             {6, "OBJECT IDENTIFIER"},
                                                             {7, "ObjectDescriptor"},
                                                             {9, "REAL"},
                                                             {10, "ENUMERATED"},
                                                             {12, "UTF8String"},
                                                             {13, "RELATIVE-OID"},
                                                             {16, "SEQUENCE"},
                                                             {17, "SET"},
                                                             {18, "NumericString"},
                                                             {19, "PrintableString"},
                                                             {20, "TeletexString"},
                                                             {21, "VideotexString"},
                                                             {22, "IA5String"},
                                                             {23, "UTCTime"},
                                                             {24, "GeneralizedTime"},
                                                             {25, "GraphicString"},
                                                             {26, "VisibleString"},
                                                             {27, "GeneralString"},
                                                             {28, "UniversalString"},
                                                             {30, "BMPString"}};
  if (node.descriptor->universal == 0) return node.shape == Shape::choice ? "CHOICE" : "ANY";
  return names.at(universal_for_asn1c(node));
}

std::vector<Tag> built_in_tags(const Node& node) {
  return node.descriptor->universal == 0 ? std::vector<Tag>()
                                         : std::vector{universal_for_asn1c(node)};
}

// What makes a type with the tags `inner` one with the tags `wanted`. Absent if one tag does not
// do, which is all that asn1c takes at one place.
std::optional<std::string> tag_prefix(Tags wanted, Tags inner) {
  if (std::ranges::equal(wanted, inner)) return "";
  if (wanted.empty()) return std::nullopt;
  if (std::ranges::equal(wanted.subspan(1), inner)) {
    return runtime::tag_name(wanted[0]) + " EXPLICIT ";
  }
  if (inner.empty() || !std::ranges::equal(wanted.subspan(1), inner.subspan(1))) {
    return std::nullopt;
  }
  return runtime::tag_name(wanted[0]) + " IMPLICIT ";
}

// asn1c takes a tag on a CHOICE or ANY for explicit, also where that type has a tag of its own to
// replace.
bool can_be_tagged(const Node& node, Tags wanted, Tags inner) {
  const auto prefix = tag_prefix(wanted, inner);
  return prefix && (node.descriptor->universal != 0 || !prefix->ends_with("IMPLICIT "));
}

bool has_same_constraints(const Descriptor& one, const Descriptor& other) {
  return (one.comment == opaque_content) == (other.comment == opaque_content) &&
         one.root == other.root && one.extensible_root == other.extensible_root &&
         one.permitted == other.permitted && one.alphabet == other.alphabet &&
         one.per_alphabet == other.per_alphabet && one.least_real == other.least_real &&
         one.greatest_real == other.greatest_real;
}

std::string with_hyphens(std::string name) {
  std::ranges::replace(name, '_', '-');
  return name;
}

// asn1c makes a C name of each item, which some would share with a function or typedef of the type.
std::string safe_name(std::string_view name, bool is_item, CType& owner) {
  const auto is_taken = [&](std::string_view list) {
    return std::ranges::count(words(list), name) > 0;
  };
  const bool is_unsafe = is_item ? is_taken(
                                       "t e free print constraint decode-ber encode-der decode-xer "
                                       "encode-xer decode-uper encode-uper")
                                 : is_reserved(with_underscores(name));
  std::string safe = with_hyphens(std::string(name)) + (is_unsafe ? "-0" : "");
  if (safe != name) owner.renamed.emplace_back(safe, name);
  return safe;
}

// As constants for C. An enumeration goes in ascending order with no marker, and its amendment has
// the order of PER.
std::string numbers_text(const Node& node, CType& owner) {
  std::vector<runtime::NamedNumber> numbers = node.body->numbers;
  std::ranges::sort(numbers, {}, &runtime::NamedNumber::value);
  std::vector<std::string> items;
  items.reserve(numbers.size());
  for (const runtime::NamedNumber& number : numbers) {
    items.push_back(fmt::format("{}({})", safe_name(number.name, true, owner), number.value));
  }
  return items.empty() ? "" : " { " + join(items) + " }";
}

}  // namespace

CTypes::CTypes(const Forest& forest) : forest_(forest) {
  for (const auto& [file, text] : c_runtime_files()) {
    taken_.emplace(
        with_underscores(file.substr(file.rfind('/') + 1, file.rfind('.') - file.rfind('/') - 1)));
  }
  for (const Node& node : forest.definitions()) {
    by_definition_[&node] =
        &add(std::string(node.name), std::string(node.name), node, node.descriptor->tags);
  }
  // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
  for (std::size_t k = 0; k < types_.size(); ++k) write(types_[k]);
}

std::string CTypes::module_text() const {
  std::string text =
      "-- Made by `biocodec compile` for asn1c. The amendments in types.c hold what this leaves "
      "out.\nTypes DEFINITIONS ::= BEGIN\n";
  for (const CType& type : types_) text += fmt::format("\n{} ::= {}\n", type.name, type.text);
  return text + "\nEND\n";
}

CType& CTypes::add(const std::string& name, const std::string& place, const Node& node,
                   std::vector<Tag> tags) {
  // A file is named after each type.
  constexpr std::size_t longest_name = 200;
  std::string stem = with_hyphens(name.substr(0, longest_name));
  while (stem.ends_with('-')) stem.pop_back();
  std::string own = stem;
  for (int k = 0;
       is_reserved(with_underscores(own)) || !taken_.insert(with_underscores(own)).second; ++k) {
    own = fmt::format("{}-{}", stem, k);
  }
  return types_.emplace_back(CType{own, place, &node, std::move(tags)});
}

// One that has the node's constraints, and that one tag at most gives these tags.
const CType* CTypes::named_type_for(const Node& node, Tags tags) {
  const auto fits = [&](const CType* type) {
    return has_same_constraints(*type->node->descriptor, *node.descriptor) &&
           type->node->descriptor->universal == node.descriptor->universal &&
           type->node->shape == node.shape && can_be_tagged(node, tags, type->tags);
  };
  for (const Node* definition : forest_.namesakes(node)) {
    if (fits(by_definition_.at(definition))) return by_definition_.at(definition);
  }
  for (auto [next, last] = inline_types_.equal_range(node.body); next != last; ++next) {
    if (fits(next->second)) return next->second;
  }
  return nullptr;
}

std::string CTypes::use(const Node& member, const CType& owner) {
  const Tags tags = member.descriptor->tags;
  const CType* type = named_type_for(member, tags);
  const auto prefix = tag_prefix(tags, built_in_tags(member));
  if (type == nullptr && prefix && is_plain_for_asn1c(member)) {
    return *prefix + keyword_of(member) + plain_constraint(member);
  }
  if (type == nullptr) {
    const std::string name = member.is_item ? "item" : std::string(member.name);
    type = &add(owner.name + "-" + name, owner.place + (member.is_item ? "[]" : "." + name), member,
                prefix ? built_in_tags(member) : std::vector(tags.begin() + 1, tags.end()));
    // Leaves with no braces all share the empty body, and are better named after their own members.
    if (member.descriptor->body != 0) inline_types_.emplace(member.body, type);
  }
  return tag_prefix(tags, type->tags).value_or("") + type->name;
}

std::string CTypes::members(const Node& node, CType& owner) {
  const bool is_choice = node.shape == Shape::choice;
  const runtime::Body& body = *node.body;
  std::vector<std::string> lines;
  bool has_marker = false;
  for (std::size_t k = 0; k < node.children.size(); ++k) {
    // asn1c has the order of a CHOICE right only if that is the order of its definition.
    const Node& member = node.children[is_choice ? body.per_order[k] : k];
    const bool is_beyond_root = member.descriptor->addition != 0 ||
                                (body.extensible && !is_choice && k >= body.insertion_point);
    // There is no second marker, as asn1c would move what follows that. The amendment knows it for
    // part of the root.
    if (is_beyond_root && !std::exchange(has_marker, true)) lines.emplace_back("...");
    lines.push_back(fmt::format("{} {}{}", safe_name(member.name, false, owner), use(member, owner),
                                member.optional && !is_choice ? " OPTIONAL" : ""));
  }
  if (body.extensible && !has_marker) lines.emplace_back("...");
  return lines.empty() ? " {}" : " {\n    " + join(lines, ",\n    ") + "\n}";
}

std::string CTypes::built_in(const Node& node, CType& owner) {
  if (node.shape == Shape::list) return keyword_of(node) + " OF " + use(node.item(), owner);
  if (node.is_constructed()) return keyword_of(node) + members(node, owner);
  return keyword_of(node) + numbers_text(node, owner) +
         (needs_amendment(node) ? "" : plain_constraint(node));
}

void CTypes::write(CType& type) {
  const Node& node = *type.node;
  if (const auto prefix = tag_prefix(type.tags, built_in_tags(node))) {
    type.text = *prefix + built_in(node, type);
    return;
  }
  type.base =
      &add(type.name + "-inner", type.place, node, {type.tags.begin() + 1, type.tags.end()});
  type.text = tag_prefix(type.tags, type.base->tags).value_or("") + type.base->name;
}

}  // namespace biocodec::emit

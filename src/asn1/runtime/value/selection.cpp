// Follows the path of a component relation constraint, and looks the identifier up.

#include "asn1/runtime/value/selection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/rules.hpp"
#include "asn1/runtime/value/text.hpp"
#include "biocodec/text.hpp"

namespace biocodec::runtime {
namespace {

// Absent for text, in which bytes are hex of no known encoding.
std::optional<Encoding> binary_rules(std::optional<Encoding> encoding) {
  if (encoding == Encoding::standard || encoding == Encoding::ber || encoding == Encoding::der) {
    return Encoding::der;
  }
  if (encoding == Encoding::aper_unpadded || encoding == Encoding::aper) return Encoding::aper;
  return encoding == Encoding::uper ? encoding : std::nullopt;
}

struct SelectionChecker {
  const Value& value;
  Encoding target;
  Diagnostics* diagnostics;
  std::vector<Located> around{};
  std::string path{};

  void check_plain_bytes(const Node& node) const {
    if (plain_bytes_suit(value, target)) return;
    const std::optional<Encoding> from = binary_rules(value.read_from);
    if (from && binary_rules(target) && !node.is_containing()) {
      throw Error(ErrorCategory::unrepresentable,
                  fmt::format("its type is not known, so its bytes in {} cannot become {}",
                              name_of(*from), name_of(target)),
                  {path}, Code("unknown-content"));
    }
    if (diagnostics == nullptr) return;
    warn(*diagnostics, "unknown-content",
         "its content is not decoded, so its bytes stay in the encoding that they came in", {path});
  }

  void check(const Node& node, void* at) {
    if (node.is_selected()) {
      const auto owner = find_key_owner(node, around, &Located::node);
      const Located key = owner ? find_key(node, around[*owner]) : Located();
      const Node* picked = alternative_for(node, key);
      const Node& held = chosen(node, at);
      if (picked == nullptr) {
        throw Error(ErrorCategory::unrepresentable, key_mismatch(node, key).sentence(), {path});
      }
      if (&held != picked && &held != &node.plain_bytes()) {
        const Mismatch mismatch{std::string(held.name),
                                fmt::format("{}, as its identifier says", picked->name)};
        throw Error(ErrorCategory::unrepresentable, mismatch.sentence(), {path});
      }
      if (&held == &node.plain_bytes() && at != node.default_value) check_plain_bytes(node);
    }
    around.push_back({&node, at});
    for_each_child(node, at, [&](const Node& child, void* part, std::size_t index) {
      if (!child.is_constructed() || part == child.default_value) return;
      const std::size_t length = path.size();
      extend_path(path, child, index);
      check(child, part);
      path.resize(length);
    });
    around.pop_back();
  }
};

}  // namespace

Located find_key(const Node& selected, Located owner) {
  for (const std::string& name : selected.body->selection.value().path) {
    const Node* member = owner.at != nullptr ? owner.node->child(name) : nullptr;
    if (member == nullptr ||
        (owner.node->shape == Shape::choice &&
         alternative_at(owner.at) != static_cast<int>(owner.node->index_of(*member) + 1))) {
      return {};
    }
    void* at = member_of(owner.at, *member);
    owner = {member, at != nullptr ? at : member->default_value};
  }
  const bool is_unknown = owner.at != nullptr && owner.node->shape == Shape::choice &&
                          alternative_at(owner.at) == unknown_alternative;
  return is_unknown ? Located() : owner;
}

const Node* alternative_for(const Node& selected, Located key) {
  const Selection& selection = selected.body->selection.value();
  if (selection.path.empty()) return &selected.children.front();
  if (key.at == nullptr) return &selected.plain_bytes();
  return alternative_for(selected, contents_of(*key.node, key.at));
}

const Node* alternative_for(const Node& selected, ByteView key_contents) {
  const Selection& selection = selected.body->selection.value();
  const auto found = std::ranges::partition_point(selection.keys, [&](const Selection::Key& key) {
    return std::ranges::lexicographical_compare(key.contents, key_contents);
  });
  if (found != selection.keys.end() && std::ranges::equal(found->contents, key_contents)) {
    return &selected.children[found->alternative];
  }
  return selection.extensible ? &selected.plain_bytes() : nullptr;
}

Mismatch key_mismatch(const Node& selected, Located key) {
  return {
      fmt::format("the {} {}", key.node->name,
                  key.node->is_constructed() ? "of another object" : leaf_text(*key.node, key.at)),
      "one of the object set at " + selected.descriptor->origin};
}

bool plain_bytes_suit(const Value& value, Encoding target) {
  return !value.read_from || binary_rules(value.read_from) == binary_rules(target);
}

void check_selections(const Value& value, Encoding target, Diagnostics* diagnostics) {
  SelectionChecker{value, target, diagnostics}.check(value.type(), value.root());
}

}  // namespace biocodec::runtime

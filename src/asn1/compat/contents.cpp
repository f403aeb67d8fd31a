// Rules are compared by their form, and objects by their identifiers.

#include "asn1/compat/contents.hpp"

#include <algorithm>
#include <set>

#include "asn1/runtime/value/rules.hpp"

namespace biocodec::compat {
namespace {

using runtime::Node;
using runtime::Rule;
using runtime::Selection;

struct RuleComparison {
  const runtime::Tables& first;
  const runtime::Tables& second;
  mutable std::set<std::pair<std::size_t, std::size_t>>
      taken_as_same{};  ///< Rules are shared, and may recur.

  bool are_same(const std::vector<std::size_t>& one, const std::vector<std::size_t>& other) const {
    return std::ranges::equal(one, other, [&](std::size_t a, std::size_t b) {
      if (!taken_as_same.emplace(a, b).second || is_same(first.rules[a], second.rules[b])) {
        return true;
      }
      taken_as_same.clear();
      return false;
    });
  }

  bool is_same(const Rule& one, const Rule& other) const {
    if (one.kind != other.kind || one.text != other.text || one.contents != other.contents ||
        !are_same(one.parts, other.parts)) {
      return false;
    }
    if (!one.narrowed || !other.narrowed) return true;
    const runtime::Descriptor& a = *one.narrowed;
    const runtime::Descriptor& b = *other.narrowed;
    return a.permitted == b.permitted && a.alphabet == b.alphabet && a.least_real == b.least_real &&
           a.greatest_real == b.greatest_real;
  }
};

// Null if the identifier is not allowed.
const Node* picked_by(const Node& node, const Bytes& identifier) {
  const Selection& selection = node.body->selection.value();
  const auto found = std::ranges::find(selection.keys, identifier, &Selection::Key::contents);
  if (found != selection.keys.end()) return &node.children[found->alternative];
  return selection.extensible ? &node.plain_bytes() : nullptr;
}

}  // namespace

bool has_no_other_rules(const Node& writer, const Node& reader) {
  const RuleComparison comparison{*writer.tables, *reader.tables};
  return !runtime::has_checked_rules(reader) ||
         std::ranges::all_of(reader.descriptor->rules, [&](std::size_t theirs) {
           return std::ranges::any_of(writer.descriptor->rules, [&](std::size_t own) {
             return comparison.are_same({own}, {theirs});
           });
         });
}

ContentMatch match_contents(const Node& writer, const Node& reader) {
  const Selection& own = writer.body->selection.value();
  const Selection& theirs = reader.body->selection.value();
  ContentMatch match{{},
                     own.path == theirs.path && own.levels == theirs.levels,
                     own.extensible && !theirs.extensible};
  std::set<std::pair<const Node*, const Node*>> pairs{
      {&writer.plain_bytes(), &reader.plain_bytes()}};
  const auto add = [&](const Node* written, const Node* read) {
    if (written == nullptr) return;
    match.reader_refuses |= read == nullptr;
    const bool is_bytes = written == &writer.plain_bytes();
    if (read == nullptr || is_bytes == (read == &reader.plain_bytes())) {
      if (read != nullptr) pairs.emplace(written, read);
      return;
    }
    (is_bytes ? match.reader_decodes_bytes : match.reader_keeps_bytes) = true;
  };
  if (own.path.empty()) add(&writer.children.front(), &reader.children.front());
  for (const Selection* selection : {&own, &theirs}) {
    for (const Selection::Key& key : selection->keys) {
      add(picked_by(writer, key.contents), picked_by(reader, key.contents));
    }
  }
  match.pairs.assign(pairs.begin(), pairs.end());
  return match;
}

}  // namespace biocodec::compat

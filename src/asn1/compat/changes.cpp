// Walks two editions of a type. Where they differ, a rule must say what each encoding makes of it;
// a difference with no rule has an unknown effect.

#include <fmt/core.h>

#include <algorithm>

#include "asn1/compat/aspects.hpp"
#include "asn1/compat/change_finder.hpp"

namespace biocodec::compat {

void ChangeFinder::compare(const Node& before, const Node& after, const std::string& path) {
  using enum runtime::Shape;
  struct RuleEntry {
    Aspect aspect;
    std::vector<runtime::Shape> shapes;                     ///< For which it holds.
    void (ChangeFinder::*apply)(const Node&, const Node&);  ///< Null if no encoding is touched.
  };
  static const std::vector all{boolean,    integer, enumerated, null, real,     bits, octets,
                               identifier, text,    time,       any,  sequence, list, choice};
  static const std::vector<RuleEntry> rules{
      {Aspect::name, all, &ChangeFinder::compare_name},
      {Aspect::tags, all, &ChangeFinder::compare_tags},
      {Aspect::presence, all, &ChangeFinder::compare_presence},
      {Aspect::builtin, {list}, &ChangeFinder::compare_sorting},
      {Aspect::builtin, {text}, &ChangeFinder::compare_alphabet},
      {Aspect::builtin, {sequence, choice}, &ChangeFinder::compare_parts},
      {Aspect::range, {integer, bits, octets, text, list}, &ChangeFinder::compare_range},
      {Aspect::range, {enumerated, choice}, &ChangeFinder::compare_parts},
      {Aspect::real_range, {real}, &ChangeFinder::compare_real_range},
      {Aspect::alphabet, {text}, &ChangeFinder::compare_alphabet},
      {Aspect::rules, all, &ChangeFinder::compare_rules},
      {Aspect::layout, all, &ChangeFinder::compare_layout},
      {Aspect::named_numbers, {integer}, nullptr},  // An INTEGER is written in digits.
      {Aspect::named_numbers, {bits}, &ChangeFinder::compare_named_bits},
      {Aspect::named_numbers, {enumerated}, &ChangeFinder::compare_parts},
      {Aspect::padding, {bits, octets, text}, &ChangeFinder::compare_padding},
      {Aspect::parts, {enumerated, sequence, list, choice}, &ChangeFinder::compare_parts},
  };

  if (places_[0].path.size() > runtime::max_nesting) {
    throw Error(ErrorCategory::usage,
                fmt::format("{}: types that are nested over {} levels deep cannot be compared",
                            before.descriptor->origin, runtime::max_nesting));
  }
  path_ = path;
  const runtime::Descriptor& was = *before.descriptor;
  const runtime::Descriptor& is = *after.descriptor;
  const bool is_other_primitive =
      was.universal != is.universal && (before.shape == identifier || before.shape == time);
  if (before.is_containing() != after.is_containing() && was.universal == is.universal) {
    return add("it gains or loses CONTAINING", everywhere(Readability::unknown));
  }
  if (before.shape != after.shape || is_other_primitive ||
      before.is_selected() != after.is_selected()) {
    return add(fmt::format("its type changes from {} to {}", was.type_name, is.type_name),
               everywhere(Readability::broken));
  }
  std::vector<decltype(RuleEntry::apply)> applied{nullptr};
  for (const Aspect aspect : differing_aspects(before, after)) {
    path_ = path;
    const auto rule = std::ranges::find_if(rules, [&](const RuleEntry& entry) {
      return entry.aspect == aspect && std::ranges::count(entry.shapes, before.shape) > 0;
    });
    if (rule == rules.end()) {
      add(fmt::format("no rule covers the change of its {}", words_for(aspect)),
          everywhere(Readability::unknown));
    } else if (std::ranges::find(applied, rule->apply) == applied.end()) {
      applied.push_back(rule->apply);
      (this->*rule->apply)(before, after);
    }
  }
}

void ChangeFinder::compare_parts(const Node& before, const Node& after) {
  using enum runtime::Shape;
  if (before.shape == enumerated) return compare_items(before, after);
  // Whether an item can be left out depends on its list.
  const auto drops = [&](const Node& node) {
    return node.shape == list
               ? node.range.min <= 0 && !node.has_holes && node.descriptor->rules.empty()
               : node.shape == choice && can_drop(node);
  };
  if (!seen_
           .emplace(before.children.data(), after.children.data(), drops(before), drops(after),
                    before.descriptor->universal, after.descriptor->universal,
                    before.descriptor->rules, after.descriptor->rules)
           .second &&
      !before.children.empty() && !after.children.empty()) {
    return;
  }
  if (before.shape == list) return descend(before.item(), after.item(), path_ + "[]");
  if (before.is_selected()) return compare_contents(before, after);
  compare_members(before, after);
}

void ChangeFinder::descend(const Node& before, const Node& after, const std::string& path) {
  places_[0].path.push_back(&before);
  places_[1].path.push_back(&after);
  compare(before, after, path);
  for (runtime::Pin& place : places_) place.path.pop_back();
}

bool ChangeFinder::can_drop(const Node& node) const {
  const std::size_t side = node.tables == roots_[0]->tables ? 0 : 1;
  const auto& path = places_.at(side).path;
  if (path.empty()) return false;
  const Node& parent = path.size() > 1 ? *path[path.size() - 2] : *roots_.at(side);
  if (node.is_item) {
    return parent.range.min <= 0 && !parent.has_holes && parent.descriptor->rules.empty();
  }
  return parent.shape == runtime::Shape::sequence && node.optional &&
         node.default_value == nullptr && (node.descriptor->optional || !node.descriptor->in_group);
}

Readability Effect::in(Encoding encoding, bool has_layout) const {
  switch (encoding) {
    case Encoding::standard: return has_layout ? layout : der;
    case Encoding::uper: return uper;
    case Encoding::aper: return aper;
    case Encoding::der: return der;
    case Encoding::xer: return xer;
    case Encoding::jer: return jer;
    case Encoding::xml: return xml;
    default: return Readability::unknown;
  }
}

std::vector<Change> find_changes(const runtime::Type& before, const runtime::Type& after) {
  ChangeFinder finder(before.root(), after.root());
  finder.compare(before.root(), after.root(), before.root().descriptor->name);
  if (before.has_layout() != after.has_layout()) {
    const Effect effect{.layout = Readability::broken};
    finder.changes.push_back({before.root().descriptor->name,
                              "its standard encoding is DER in one edition only",
                              {effect, effect},
                              {}});
  }
  return std::move(finder.changes);
}

}  // namespace biocodec::compat

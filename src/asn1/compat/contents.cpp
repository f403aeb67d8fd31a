// Rules are compared by what follows from them, and objects by their identifiers.

#include "asn1/compat/contents.hpp"

#include <algorithm>
#include <set>

#include "asn1/compat/agreement.hpp"
#include "asn1/compiler/intervals.hpp"
#include "asn1/runtime/value/demands.hpp"
#include "asn1/runtime/value/rules.hpp"
#include "asn1/runtime/value/selection.hpp"

namespace biocodec::compat {
namespace {

using runtime::Node;
using runtime::Rule;
using runtime::Selection;

bool lies_within(const runtime::Descriptor& inner, const runtime::Descriptor& outer) {
  using compiler::IntervalSet;
  return IntervalSet::permitted_by(outer).includes(IntervalSet::permitted_by(inner)) &&
         IntervalSet(outer.alphabet).includes(IntervalSet(inner.alphabet)) &&
         outer.least_real <= inner.least_real && inner.greatest_real <= outer.greatest_real;
}

// Shows that a rule of the reader follows from rules of the writer, the facts. False means "not
// shown".
class RuleProof {
 public:
  using Rules = std::vector<std::size_t>;

  RuleProof(const Node& writer, const Node& reader)
      : own_(writer.tables->rules), theirs_(reader.tables->rules) {}

  bool all_follow(const Node& writer, const Node& reader, Rules facts, const Rules& goals) {
    facts.insert(facts.end(), writer.descriptor->rules.begin(), writer.descriptor->rules.end());
    return std::ranges::all_of(
        goals, [&](std::size_t goal) { return follows(writer, reader, facts, theirs_[goal]); });
  }

 private:
  using Kind = Rule::Kind;

  bool follows(const Node& writer, const Node& reader, Rules facts, const Rule& goal) {
    constexpr std::size_t deepest = 200;
    if (depth_ == deepest || !spend()) return false;
    for (std::size_t k = 0; k < facts.size() && spend(); ++k) {
      const Rule& fact = own_[facts[k]];
      if (fact.kind != Kind::all_of) continue;
      for (const std::size_t part : fact.parts) {
        if (std::ranges::count(facts, part) == 0) facts.push_back(part);
      }
    }
    ++depth_;
    const bool result = follows_directly(writer, reader, facts, goal) ||
                        follows_by_cases(writer, reader, facts, goal);
    --depth_;
    return result;
  }

  // Of "a or b", it must follow from each.
  bool follows_by_cases(const Node& writer, const Node& reader, Rules facts, const Rule& goal) {
    std::erase_if(facts, [&](std::size_t k) { return own_[k].kind == Kind::all_of; });
    const auto either =
        std::ranges::find_if(facts, [&](std::size_t k) { return own_[k].kind == Kind::any_of; });
    if (either == facts.end()) return false;
    return std::ranges::all_of(own_[*either].parts, [&](std::size_t part) {
      *either = part;
      return follows(writer, reader, facts, goal);
    });
  }

  bool follows_directly(const Node& writer, const Node& reader, const Rules& facts,
                        const Rule& goal) {
    const auto has_fact = [&](auto suits) {
      return std::ranges::any_of(
          facts, [&](std::size_t k) { return own_[k].kind == goal.kind && suits(own_[k]); });
    };
    const auto part_follows = [&](std::size_t k) {
      return follows(writer, reader, facts, theirs_[k]);
    };
    switch (goal.kind) {
      case Kind::all_of: return std::ranges::all_of(goal.parts, part_follows);
      case Kind::any_of: return std::ranges::any_of(goal.parts, part_follows);
      case Kind::unchecked:
      case Kind::value:
        return has_fact([&](const Rule& fact) {
          return fact.text == goal.text && fact.contents == goal.contents;
        });
      case Kind::narrowed:
        return !goal.narrowed || lies_within(*writer.descriptor, *goal.narrowed) ||
               has_fact([&](const Rule& fact) {
                 return fact.narrowed && lies_within(*fact.narrowed, *goal.narrowed);
               });
      case Kind::none_of:
        // What the reader rules out, the writer does too.
        return has_fact([&](const Rule& fact) {
          RuleProof reverse(reader, writer);
          reverse.depth_ = depth_;
          reverse.steps_left_ = steps_left_ /= 2;
          return goal.parts.size() == 1 &&
                 reverse.all_follow(reader, writer, goal.parts, fact.parts);
        });
      case Kind::each_item:
        return all_follow(writer.item(), reader.item(), parts_about("", facts), goal.parts);
      case Kind::present:
      case Kind::absent:
      case Kind::member: return follows_for_member(writer, reader, facts, goal);
    }
    return false;
  }

  bool follows_for_member(const Node& writer, const Node& reader, const Rules& facts,
                          const Rule& goal) {
    const Node& theirs = *reader.child(goal.text);
    const Node* own = counterpart(reader, theirs, writer);
    const auto is_stated = [&](Kind kind) {
      return std::ranges::any_of(
          facts, [&](std::size_t k) { return own_[k].kind == kind && own_[k].text == own->name; });
    };
    if (own == nullptr || is_stated(Kind::absent)) {
      // A reader puts the default in its place.
      return goal.kind == Kind::absent ||
             (goal.kind == Kind::member && (theirs.default_value == nullptr || goal.parts.empty()));
    }
    const bool is_present =
        is_stated(Kind::present) || (writer.shape == runtime::Shape::sequence && !own->optional);
    return goal.kind != Kind::absent && (goal.kind == Kind::member || is_present) &&
           own->shape == theirs.shape &&
           all_follow(*own, theirs, parts_about(own->name, facts), goal.parts);
  }

  // What the facts say of a member's value, or with no name of each item.
  Rules parts_about(std::string_view name, const Rules& facts) const {
    Rules parts;
    for (const std::size_t k : facts) {
      const Rule& fact = own_[k];
      const bool is_inner =
          fact.kind == Kind::present || fact.kind == Kind::member || fact.kind == Kind::each_item;
      if (is_inner && fact.text == name) {
        parts.insert(parts.end(), fact.parts.begin(), fact.parts.end());
      }
    }
    return parts;
  }

  // Rules are shared, so a short module can stand for a tree of any size.
  bool spend() { return steps_left_ > 0 && steps_left_-- > 0; }

  const std::vector<Rule>& own_;
  const std::vector<Rule>& theirs_;
  std::size_t steps_left_ = 1'000'000;
  std::size_t depth_ = 0;
};

}  // namespace

bool keeps_to_rules(const Node& writer, const Node& reader) {
  return RuleProof(writer, reader).all_follow(writer, reader, {}, reader.descriptor->rules);
}

bool is_ruled_out(const Node& parent, const Node& member) {
  // A reader would put the default in its place.
  return member.default_value == nullptr && runtime::Demands(parent).rules_out(member);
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
      add(runtime::alternative_for(writer, key.contents),
          runtime::alternative_for(reader, key.contents));
    }
  }
  match.pairs.assign(pairs.begin(), pairs.end());
  return match;
}

}  // namespace biocodec::compat

// The rules of changes.cpp give the verdicts. Values are then exchanged between the two types,
// which gives the examples, and finds what the rules do not see: a changed XSD, or a stated length.

#include "asn1/compat/compatibility.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "asn1/compat/changes.hpp"
#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/diagnostics.hpp"

namespace biocodec::compat {
namespace {

using runtime::Node;
using runtime::Pin;
using runtime::Shape;
using runtime::Type;
using runtime::Value;
using enum Readability;

struct Side {
  const Value& whole;
  const Node& node;
  void* at;

  Side part(const Node& child, void* place) const { return {whole, child, place}; }
};

Readability agreement(const Side& sent, const Side& read);

Readability agreement_of_members(const Side& sent, const Side& read) {
  Readability result = same;
  for (const Node& member : sent.node.children) {
    const Node* other = counterpart(sent.node, member, read.node);
    void* given = member_of(sent.at, member);
    void* got = other != nullptr ? member_of(read.at, *other) : nullptr;
    if (member.layout.is_derived || (given == nullptr && got == nullptr)) continue;
    if (given == nullptr) return broken;
    if (got != nullptr) {
      result = std::max(result, agreement(sent.part(member, given), read.part(*other, got)));
    } else if (other != nullptr || is_written(sent.at, member)) {
      result = std::max(result, partial);
    }
  }
  for (const Node& member : read.node.children) {
    if (counterpart(read.node, member, sent.node) == nullptr && is_written(read.at, member)) {
      return broken;
    }
  }
  return result;
}

Readability agreement_of_items(const Side& sent, const Side& read) {
  if (item_count(sent.whole, sent.node, sent.at) != item_count(read.whole, read.node, read.at)) {
    return broken;
  }
  std::optional<runtime::RowCursor> rows;
  if (read.node.layout.columns) rows.emplace(read.node.item(), read.whole.table_of(read.at));
  Readability result = same;
  for_each_item(sent.whole, sent.node, sent.at, [&](void* item, std::size_t index) {
    const auto against = [&](void* other) {
      return agreement(sent.part(sent.node.item(), item), read.part(read.node.item(), other));
    };
    Readability best = against(rows ? rows->at(index) : runtime::items_at(read.at)[index]);
    for (void* other :
         sent.node.is_set() && best == broken ? runtime::items_at(read.at) : std::span<void*>()) {
      best = std::min(best, against(other));
    }
    result = std::max(result, best);
  });
  return result;
}

Readability agreement(const Side& sent, const Side& read) {
  if (sent.node.shape != read.node.shape) return broken;
  switch (sent.node.shape) {
    case Shape::sequence: return agreement_of_members(sent, read);
    case Shape::list: return agreement_of_items(sent, read);
    case Shape::choice: {
      const Node& given = chosen(sent.node, sent.at);
      const Node& got = chosen(read.node, read.at);
      if (counterpart(sent.node, given, read.node) != &got) return broken;
      return agreement(sent.part(given, member_of(sent.at, given)),
                       read.part(got, member_of(read.at, got)));
    }
    case Shape::enumerated: {
      const auto item = std::ranges::find(sent.node.body->numbers, runtime::number_at(sent.at),
                                          &runtime::NamedNumber::value);
      const runtime::NamedNumber* other = counterpart(sent.node, *item, read.node);
      return other != nullptr && other->value == runtime::number_at(read.at) ? same : broken;
    }
    case Shape::bits: return same_value(sent.node, sent.at, read.at) ? same : broken;
    default: return leaf_text(sent.node, sent.at) == leaf_text(read.node, read.at) ? same : broken;
  }
}

std::string shortened(const Value& value) {
  constexpr std::size_t longest = 400;
  const std::string text = runtime::jer_line(value, value.type(), value.root());
  return printable(text.substr(0, longest)) + (text.size() > longest ? "..." : "");
}

struct Outcome {
  Readability result = same;
  std::string example{};
  std::string path{};
};

Outcome exchange(const Type& writer, const Type& reader, Value& value, Encoding encoding) {
  Bytes bytes;
  try {
    bytes = runtime::encode(writer, value, encoding);
  } catch (const Error& error) {
    if (error.category() != ErrorCategory::unrepresentable) throw;
    return {};
  }
  const Limits limits{.xml_depth = 256, .json_depth = 256};
  try {
    Diagnostics remarks;
    const Value read = runtime::decode({reader, encoding, bytes, limits}, &remarks);
    const Readability result =
        agreement({value, writer.root(), value.root()}, {read, reader.root(), read.root()});
    const auto form = std::ranges::find(remarks, "encoding-form", &Diagnostic::code);
    if (result != broken && form != remarks.end()) {
      return {broken, shortened(value) + " is " + form->text, form->place.path};
    }
    return {result, result == same ? "" : shortened(value) + " reads as " + shortened(read)};
  } catch (const Error& error) {
    if (!is_fault_of_input(error) && error.category() != ErrorCategory::over_limit) throw;
    return {broken,
            shortened(value) + " is refused: " + at_place({error.place().path}, error.cause()),
            error.place().path};
  }
}

bool is_small(const Pin& pin, const Node& root) {
  const Node& node = pin.path.empty() ? root : *pin.path.back();
  return node.shape <= Shape::enumerated || !pin.number || *pin.number <= 300;
}

void add_to_totals(SchemaComparison& comparison, const EncodingEffect& effect) {
  const auto known =
      std::ranges::find(comparison.effects, effect.encoding, &EncodingEffect::encoding);
  EncodingEffect& total =
      known != comparison.effects.end() ? *known : comparison.effects.emplace_back(effect);
  total.old_data = std::max(total.old_data, effect.old_data);
  total.new_data = std::max(total.new_data, effect.new_data);
}

class TypeComparison {
 public:
  TypeComparison(const Type& before, const Type& after) : types_{&before, &after} {
    for (const Encoding encoding : runtime::encodings_of(before)) {
      // Canonical XER is XER, and one without an XSD says nothing about XML.
      if (encoding != Encoding::cxer && (encoding != Encoding::xml || after.binding() != nullptr)) {
        worst_.push_back({encoding});
      }
    }
  }

  void run(SchemaComparison& comparison) {
    const std::size_t earlier = comparison.changes.size();
    for (const Change& change : find_changes(*types_[0], *types_[1])) {
      SchemaChange& reported =
          comparison.changes.emplace_back(SchemaChange{change.path, change.reason, blank()});
      for (std::size_t side = 0; side < 2; ++side) {
        std::vector<Value> candidates = candidates_for(change.places[side], side);
        for (EncodingEffect& effect : reported.effects) {
          const Readability ruled = change.effects[side].in(
              effect.encoding, types_[0]->has_layout() || types_[1]->has_layout());
          note(effect, side,
               {ruled, ruled == broken ? worst_of(candidates, side, effect.encoding).example : ""});
        }
      }
    }
    if (comparison.changes.size() > earlier || types_[0]->binding() != nullptr) search(comparison);
    for (const EncodingEffect& effect : worst_) add_to_totals(comparison, effect);
  }

 private:
  static Readability& verdict(EncodingEffect& effect, std::size_t side) {
    return side == 0 ? effect.old_data : effect.new_data;
  }

  std::vector<EncodingEffect> blank() const {
    std::vector<EncodingEffect> effects;
    for (const EncodingEffect& effect : worst_) effects.push_back({effect.encoding});
    return effects;
  }

  void note(EncodingEffect& effect, std::size_t side, const Outcome& outcome) {
    verdict(effect, side) = outcome.result;
    (side == 0 ? effect.old_example : effect.new_example) = outcome.example;
    Readability& worst =
        verdict(*std::ranges::find(worst_, effect.encoding, &EncodingEffect::encoding), side);
    worst = std::max(worst, outcome.result);
  }

  void add_pinned(std::vector<Value>& values, const Pin& pin, std::size_t side) {
    if (auto value = random_.pinned(*types_[side], pin)) values.push_back(std::move(*value));
  }

  // Small ones first: at the place, with each thing within it, and around it.
  std::vector<Value> candidates_for(const Pin& place, std::size_t side) {
    constexpr std::size_t most = 60;
    const Node& root = types_[side]->root();
    std::vector<Value> values;
    add_pinned(values, place, side);
    for (Pin pin : runtime::edge_pins(place.path.empty() ? root : *place.path.back())) {
      pin.path.insert(pin.path.begin(), place.path.begin(), place.path.end());
      if (values.size() < most && is_small(pin, root)) add_pinned(values, pin, side);
    }
    if (!place.path.empty()) add_pinned(values, {{place.path.begin(), place.path.end() - 1}}, side);
    for (std::size_t i = 0; i < most / 3; ++i) add_pinned(values, place, side);
    add_random(values, side, most / 3);
    return values;
  }

  void add_random(std::vector<Value>& values, std::size_t side, std::size_t count) {
    while (count-- > 0) {
      if (auto value = random_.next(*types_[side])) values.push_back(std::move(*value));
    }
  }

  Outcome worst_of(std::vector<Value>& values, std::size_t side, Encoding encoding) const {
    Outcome worst;
    for (Value& value : values) {
      Outcome outcome = exchange(*types_[side], *types_[1 - side], value, encoding);
      if (outcome.result > worst.result) worst = std::move(outcome);
      if (worst.result == broken) break;
    }
    return worst;
  }

  void search(SchemaComparison& comparison) {
    constexpr std::size_t most_pins = 2000;
    const std::string& name = types_[0]->root().descriptor->name;
    SchemaChange found{name, "", blank()};
    for (std::size_t side = 0; side < 2; ++side) {
      std::vector<Value> values;
      for (const Pin& pin : runtime::edge_pins(types_[side]->root())) {
        if (values.size() < most_pins && is_small(pin, types_[side]->root())) {
          add_pinned(values, pin, side);
        }
      }
      add_random(values, side, 40);
      for (std::size_t k = 0; k < worst_.size(); ++k) {
        if (verdict(worst_[k], side) == broken) continue;
        const Outcome outcome = worst_of(values, side, worst_[k].encoding);
        if (outcome.result <= verdict(worst_[k], side)) continue;
        note(found.effects[k], side, outcome);
        if (found.reason.empty() && !outcome.path.empty()) found.path += "." + outcome.path;
        found.reason = worst_[k].encoding == Encoding::xml && found.reason.empty()
                           ? "the XSD changes"
                           : "exchanging values shows a further effect";
      }
    }
    if (!found.reason.empty()) comparison.changes.push_back(std::move(found));
  }

  std::array<const Type*, 2> types_;
  std::vector<EncodingEffect> worst_;
  runtime::RandomValues random_{1};
};

}  // namespace

// Those that no other uses, and of types that only use each other, one.
static std::set<const runtime::Definition*> outermost_types(const runtime::Tables& tables) {
  std::set<const runtime::Definition*> found;
  std::vector<bool> is_reached(tables.bodies.size());
  is_reached[0] = true;
  for (const bool wants_roots : {true, false}) {
    for (const runtime::Definition& definition : tables.definitions) {
      if (wants_roots ? !definition.is_root : is_reached[definition.type.body]) continue;
      found.insert(&definition);
      for (std::vector<std::size_t> open{definition.type.body}; !open.empty();) {
        const std::size_t body = open.back();
        open.pop_back();
        if (is_reached[body]) continue;
        is_reached[body] = true;
        for (const runtime::Descriptor& member : tables.bodies[body].members) {
          open.push_back(member.body);
        }
      }
    }
  }
  return found;
}

SchemaComparison compare(const runtime::Schema& before, const runtime::Schema& after,
                         const std::string& type) {
  const runtime::Definition* only = type.empty() ? nullptr : before.find(type);
  if (!type.empty() && only == nullptr) {
    throw Error(ErrorCategory::usage, "the old schema has no type " + quote(type));
  }
  SchemaComparison comparison;
  const std::set<const runtime::Definition*> outermost = outermost_types(before.tables());
  for (const runtime::Definition& old_type : before.tables().definitions) {
    if (only != nullptr ? &old_type != only : !outermost.contains(&old_type)) continue;
    const runtime::Definition* new_type = after.find(old_type.module + "." + old_type.type.name);
    if (new_type == nullptr) new_type = after.find(old_type.type.name);
    const bool has_module = std::ranges::count(after.tables().definitions, old_type.module,
                                               &runtime::Definition::module) > 0;
    if (new_type == nullptr && !has_module && only == nullptr) continue;
    comparison.types.push_back(before.name_of(old_type));
    if (new_type != nullptr) {
      TypeComparison(before.type(old_type), after.type(*new_type)).run(comparison);
      continue;
    }
    SchemaChange& change = comparison.changes.emplace_back(
        SchemaChange{old_type.type.name, "the type is removed or renamed"});
    for (const Encoding encoding : runtime::encodings_of(before.type(old_type))) {
      if (encoding != Encoding::cxer) {
        add_to_totals(comparison, change.effects.emplace_back(EncodingEffect{encoding, broken}));
      }
    }
  }
  if (comparison.types.empty()) {
    throw Error(ErrorCategory::usage, "the two schemas have no module or type in common");
  }
  return comparison;
}

}  // namespace biocodec::compat

// The rules give the verdicts. Values are then exchanged between the two types. That gives the
// examples, and can make a verdict worse, but never better.

#include "asn1/compat/compatibility.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "asn1/compat/agreement.hpp"
#include "asn1/compat/change_finder.hpp"
#include "asn1/compat/xsd_changes.hpp"
#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/jer/jer.hpp"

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

// Bytes that are misread may give a value that has no text.
std::string shortened(const Value& value) {
  constexpr std::size_t longest = 400;
  const std::string text = runtime::jer_line_or_cause(value, value.type(), value.root());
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
  total.old_data = worse(total.old_data, effect.old_data);
  total.new_data = worse(total.new_data, effect.new_data);
}

// The same effect on old data in each of the encodings, for a type that cannot be compared.
void add_lost_type(SchemaComparison& comparison, SchemaChange change,
                   const std::vector<Encoding>& encodings, Readability result) {
  for (const Encoding encoding : encodings) {
    if (encoding == Encoding::cxer) continue;
    add_to_totals(comparison, change.effects.emplace_back(EncodingEffect{
                                  encoding, result, result == unknown ? unknown : same}));
  }
  comparison.changes.push_back(std::move(change));
}

bool states_lengths(const Node& node) {
  return node.layout.is_length || std::ranges::any_of(node.children, states_lengths);
}

class TypeComparison {
 public:
  TypeComparison(const Type& before, const Type& after) : types_{&before, &after} {
    const std::vector<Encoding> kept = runtime::encodings_of(after);
    for (const Encoding encoding : runtime::encodings_of(before)) {
      const bool is_kept = std::ranges::count(kept, encoding) > 0;
      // Canonical XER is XER, and an edition without an XSD says nothing about XML.
      if (encoding == Encoding::cxer || (encoding == Encoding::xml && !is_kept)) continue;
      is_kept ? worst_.push_back({encoding}) : lacking_.push_back(encoding);
    }
  }

  void run(SchemaComparison& comparison) {
    const std::size_t earlier = comparison.changes.size();
    for (const Change& change : all_changes()) {
      SchemaChange& reported =
          comparison.changes.emplace_back(SchemaChange{change.path, change.reason, blank()});
      for (std::size_t side = 0; side < 2; ++side) {
        std::vector<Value> candidates = candidates_for(change.places[side], side);
        for (EncodingEffect& effect : reported.effects) {
          const Readability ruled = change.effects[side].in(
              effect.encoding, types_[0]->has_layout() || types_[1]->has_layout());
          Outcome seen = worst_of(candidates, side, effect.encoding);
          // Where the rule says that this change is harmless, a value may break for another.
          if (ruled == same || ruled == partial || seen.result != broken) seen = {ruled};
          note(effect, side, seen);
        }
      }
    }
    if (comparison.changes.size() > earlier || types_[0]->binding() != nullptr) search(comparison);
    for (const EncodingEffect& effect : worst_) add_to_totals(comparison, effect);
    if (lacking_.empty()) return;
    add_lost_type(comparison,
                  {types_[0]->root().descriptor->name, "the new schema lacks an encoding"},
                  lacking_, unknown);
  }

 private:
  std::vector<Change> all_changes() const {
    std::vector<Change> changes = find_changes(*types_[0], *types_[1]);
    const auto add = [&](const char* reason, const std::array<Effect, 2>& effects) {
      changes.push_back({types_[0]->root().descriptor->name, reason, effects, {}});
    };
    // The other encodings hold lengths that are true of the standard one.
    std::array<Effect, 2> on_lengths;
    for (std::size_t side = 0; side < 2; ++side) {
      const auto moves_bits = [&](const Change& change) {
        return change.effects[side].layout != same;
      };
      if (types_[1 - side]->has_layout() && states_lengths(types_[1 - side]->root()) &&
          std::ranges::any_of(changes, moves_bits)) {
        on_lengths[side] = {unknown, unknown, unknown, unknown, unknown};
      }
    }
    if (on_lengths[0].der != same || on_lengths[1].der != same) {
      add("the lengths that it states may change", on_lengths);
    }
    if (types_[0]->binding() == nullptr || types_[1]->binding() == nullptr) return changes;
    const auto in_xml = [&](std::size_t side) {
      return Effect{
          .xml = takes_all_documents(types_[1 - side]->tables().xsd, types_[side]->tables().xsd)
                     ? same
                     : unknown};
    };
    if (in_xml(0).xml != same || in_xml(1).xml != same) {
      add("the XSD changes", {in_xml(0), in_xml(1)});
    }
    return changes;
  }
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
    worst = worse(worst, outcome.result);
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
        if (worse(outcome.result, verdict(worst_[k], side)) == verdict(worst_[k], side)) continue;
        note(found.effects[k], side, outcome);
        if (found.reason.empty() && !outcome.path.empty()) found.path += "." + outcome.path;
        found.reason = "exchanging values shows a further effect";
      }
    }
    if (!found.reason.empty()) comparison.changes.push_back(std::move(found));
  }

  std::array<const Type*, 2> types_;
  std::vector<EncodingEffect> worst_;
  std::vector<Encoding> lacking_;  ///< In the new edition.
  runtime::RandomValues random_{1};
};

const runtime::LeftOut* left_out(const runtime::Tables& tables, const std::string& name) {
  const auto found = std::ranges::find_if(tables.types_left_out, [&](const runtime::LeftOut& type) {
    return type.name == name || type.name.ends_with("." + name);
  });
  return found != tables.types_left_out.end() ? &*found : nullptr;
}

// Those that no other uses, and of types that only use each other, one.
std::set<const runtime::Definition*> outermost_types(const runtime::Tables& tables) {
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

}  // namespace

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
    const runtime::LeftOut* lost = left_out(after.tables(), old_type.type.name);
    if (new_type == nullptr && lost == nullptr && !has_module && only == nullptr) continue;
    comparison.types.push_back(before.name_of(old_type));
    if (new_type != nullptr) {
      TypeComparison(before.type(old_type), after.type(*new_type)).run(comparison);
      continue;
    }
    add_lost_type(
        comparison,
        {old_type.type.name, lost != nullptr ? "the new schema leaves it out: " + lost->cause
                                             : "the type is removed or renamed"},
        runtime::encodings_of(before.type(old_type)), lost != nullptr ? unknown : broken);
  }
  if (only == nullptr && !before.tables().types_left_out.empty() &&
      before.tables().modules != after.tables().modules) {
    const std::vector<runtime::LeftOut>& lost = before.tables().types_left_out;
    add_lost_type(
        comparison,
        {lost.front().name,
         fmt::format("the old schema leaves out {} types, which cannot be compared", lost.size())},
        {Encoding::standard, Encoding::uper, Encoding::aper, Encoding::der, Encoding::xer,
         Encoding::jer},
        unknown);
  }
  if (comparison.types.empty()) {
    throw Error(ErrorCategory::usage, "the two schemas have no module or type in common");
  }
  return comparison;
}

}  // namespace biocodec::compat

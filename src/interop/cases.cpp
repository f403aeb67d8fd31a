// Makes test cases for a type: seeded, hard, from a later edition, and invalid.

#include "interop/cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/value/random.hpp"
#include "asn1/runtime/value/text.hpp"
#include "interop/random_records.hpp"

namespace biocodec::interop {
namespace {

using runtime::Node;
using runtime::Pin;
using runtime::Shape;
using runtime::Value;

const Node& target_of(const Pin& pin, const Node& root) {
  return pin.path.empty() ? root : *pin.path.back();
}

// Null if the value lacks the place, or if it is a cell of a table.
void* place_of(const Pin& pin, const Value& value) {
  void* at = value.root();
  for (const Node* step : pin.path) {
    if (at == nullptr || (step->is_item && runtime::items_at(at).empty())) return nullptr;
    at = step->is_item ? runtime::items_at(at)[0] : member_of(at, *step);
  }
  return at;
}

std::size_t mandatory_parts(const Node& node, std::size_t depth = 0) {
  std::size_t count = 1;
  for (const Node& child : node.children) {
    if (!child.optional) count += depth < 4 ? mandatory_parts(child, depth + 1) : 100;
  }
  return count;
}

class Names {
 public:
  std::string unique(std::string name) {
    const int count = ++uses_[name];
    return count == 1 ? name : fmt::format("{}~{}", name, count);
  }

 private:
  std::map<std::string, int> uses_;
};

// Adds two members to each SEQUENCE and SET that may have more, with tags above all that it has.
runtime::Tables later_edition(runtime::Tables tables) {
  for (runtime::Body& body : tables.bodies) {
    if (!body.extensible || !body.numbers.empty() || body.insertion_point != body.members.size()) {
      continue;
    }
    runtime::Tag tag = runtime::context_class;
    std::size_t addition = 0;
    for (const runtime::Descriptor& member : body.members) {
      tag = std::max(tag, member.tags.empty() ? runtime::context_class + 1000 : member.tags[0] + 1);
      addition = std::max(addition, member.addition);
    }
    for (const char* name : {"laterMember", "lastMember"}) {
      body.per_order.push_back(body.members.size());
      body.members.push_back({.name = name,
                              .type_name = "OCTET STRING",
                              .shape = Shape::octets,
                              .universal = runtime::universal::octet_string,
                              .tags = {tag++},
                              .optional = true,
                              .addition = ++addition});
    }
  }
  return tables;
}

// Returns what was done to the value, which is then none of its type.
std::optional<std::string> break_constraint(const Node& node, void* at, std::size_t way,
                                            runtime::Arena& arena) {
  const std::vector<runtime::Interval>& permitted = node.descriptor->permitted;
  std::optional<BigInteger> beyond;
  if (!permitted.empty()) beyond = way == 0 ? permitted.back().max : permitted.front().min;
  const BigInteger number = beyond.value_or(0) + (way == 0 ? 1 : -1);
  const auto set = [&](const std::string& text, const char* name) {
    return parse_leaf(node, text, at, arena) ? std::optional<std::string>(name) : std::nullopt;
  };
  if (node.shape == Shape::integer && beyond) {
    return set(number.to_decimal(), way == 0 ? "above-range" : "below-range");
  }
  if (node.shape == Shape::octets && beyond && number >= 0 && number <= 1000) {
    return set(std::string(2 * number.to_int64().value_or(0), 'A'),
               way == 0 ? "too-long" : "too-short");
  }
  if (node.shape != Shape::text || !node.layout.fixed.empty()) return std::nullopt;
  const std::string text = leaf_text(node, at);
  if (way == 0) {
    return node.permitted_bytes['@']
               ? std::nullopt
               : set("@" + text.substr(text.empty() ? 0 : utf8_length(text)), "wrong-character");
  }
  const auto most = node.range.max;
  return most < 1000 && !text.empty() && is_utf8(text.substr(0, 1))
             ? set(std::string(most + 1, text[0]), "too-long")
             : std::nullopt;
}

}  // namespace

std::optional<Bytes> try_encode(const runtime::Type& type, Value& value, Encoding encoding) try {
  return runtime::encode(type, value, encoding);
} catch (const Error& error) {
  if (error.category() != ErrorCategory::unrepresentable) throw;
  return std::nullopt;
}

std::vector<Case> seeded_cases(const glue::RecordType& type, std::uint64_t seed,
                               std::size_t count) {
  // The factor keeps the values that a seed has given since the first release.
  const std::uint64_t own_seed = seed * 6 + static_cast<std::uint64_t>(type.entry().kind);
  RandomRecords records(own_seed);
  runtime::RandomValues values(own_seed);
  std::vector<Case> cases;
  while (cases.size() < count) {
    const std::string name = fmt::format("{:04}", cases.size());
    if (type.is_mapped()) {
      const auto model = std::make_shared<const Record>(records.next(type.entry()));
      cases.push_back({name, type.to_value(*model), model});
    } else if (auto value = values.next(type.type())) {
      cases.push_back({name, std::move(*value)});
    } else {
      throw Error(ErrorCategory::unrepresentable, "no value of " + type.name() + " could be made");
    }
  }
  return cases;
}

std::vector<Case> hard_cases(const glue::RecordType& type, std::uint64_t seed) {
  constexpr std::size_t most_cases = 1000;
  constexpr std::size_t most_parts = 6;
  const Node& root = type.type().root();
  runtime::RandomValues values(seed);
  std::set<std::string> done;
  std::vector<Case> cases;
  Names names;
  for (const Pin& pin : runtime::edge_pins(root)) {
    const Node& node = target_of(pin, root);
    const bool is_size = node.shape > Shape::enumerated && pin.number;
    const bool is_large = is_size && *pin.number > 1000;
    const bool is_alternative =
        !pin.path.empty() &&
        (pin.path.size() > 1 ? *pin.path.end()[-2] : root).shape == Shape::choice;
    const bool is_cell = pin.path.size() > 2 && pin.path.end()[-3]->layout.columns;
    const bool is_added = type.added_members().contains(&node);
    if ((!pin.number && !is_alternative && !is_added) || is_cell ||
        (is_large && mandatory_parts(node) > most_parts + 1)) {
      continue;
    }
    // One case for each form that the encodings take.
    const runtime::Descriptor& about = *node.descriptor;
    const std::string number = pin.number ? pin.number->to_decimal() : "";
    std::string form =
        fmt::format("{} {} {} {}", about.universal, runtime::intervals_text({about.root}),
                    about.extensible_root, number);
    if (is_large) {
      form = fmt::format("{} {}", about.universal, number);
    } else if (is_alternative || is_added || node.shape == Shape::enumerated) {
      form = fmt::format("{} {} {}", about.origin, about.name, number);
    }
    if (cases.size() == most_cases || done.contains(form)) continue;
    auto value = values.pinned(type.type(), pin);
    if (!value) continue;
    done.insert(form);
    std::string what = is_size ? "size-" + number : number;
    if (node.shape == Shape::enumerated) what = leaf_text(node, place_of(pin, *value));
    cases.push_back({names.unique(fmt::format("{}{}{}", node.name, what.empty() ? "" : "_", what)),
                     std::move(*value),
                     {},
                     is_large});
  }
  return cases;
}

std::vector<InputCase> extension_cases(const glue::RecordType& type, std::uint64_t seed) {
  constexpr std::size_t most_places = 10;
  const runtime::Type& own = type.type();
  if (own.has_layout()) return {};
  const runtime::Tables tables = later_edition(own.tables());
  const runtime::Definition root{.type = *own.root().descriptor};
  const runtime::Type later(tables, root);
  runtime::RandomValues values(seed);
  std::vector<InputCase> cases;
  Names names;
  std::size_t places = 0;
  for (Pin pin : runtime::edge_pins(later.root())) {
    if (pin.path.empty() || pin.path.back()->name != "lastMember" || pin.number != BigInteger(0)) {
      continue;
    }
    pin.path.pop_back();
    const Node& owner = target_of(pin, later.root());
    auto value = owner.shape == Shape::sequence && places < most_places ? values.pinned(later, pin)
                                                                        : std::nullopt;
    if (!value) continue;
    ++places;
    for (const auto& [name, digits] :
         {std::pair("laterMember", "01"), std::pair("lastMember", "0203")}) {
      const Node& member = *owner.child(name);
      parse_leaf(member, digits, add_member(place_of(pin, *value), member, value->arena),
                 value->arena);
    }
    const std::string name = names.unique(fmt::format("{}_unknown-members", owner.name));
    for (const Encoding encoding : runtime::encodings_of(later)) {
      InputCase input{name, encoding, runtime::encode(later, *value, encoding)};
      // A tag that another member could have would not be skipped.
      if (!runtime::fits({own, encoding, input.bytes, case_limits})) continue;
      runtime::Arena copy;
      input.value = std::make_shared<Value>(
          runtime::decode({own, encoding, copy.copy(input.bytes), case_limits}, nullptr));
      input.value->arena.adopt(std::move(copy));
      cases.push_back(std::move(input));
    }
  }
  return cases;
}

std::vector<InputCase> invalid_cases(const glue::RecordType& type, std::uint64_t seed) {
  const runtime::Type& own = type.type();
  runtime::RandomValues values(seed);
  std::vector<InputCase> cases;
  std::set<std::pair<std::string, Encoding>> done;
  // Only what this library refuses for that very reason, lengths and counts aside.
  const auto add = [&](const std::string& name, Encoding encoding, Bytes bytes,
                       const Node* broken_pin) {
    const runtime::Trace trace =
        runtime::trace({own, encoding, bytes, case_limits, 0, runtime::Derived::taken});
    const auto fault = std::ranges::find_if_not(trace.faults, &runtime::Fault::is_tolerable);
    if (fault == trace.faults.end()) return;
    const bool is_meant = broken_pin == nullptr || (fault->problem == runtime::Problem::bad_value &&
                                                    trace.fields[fault->field].node == broken_pin);
    if (!is_meant || !done.emplace(name, encoding).second) return;
    cases.push_back({name, encoding, bytes, trace.place_of(*fault).path, fault->sentence()});
  };
  std::vector<Case> seeded = seeded_cases(type, seed, 1);
  for (const Encoding encoding : type.encodings()) {
    const auto whole = try_encode(own, seeded[0].value, encoding);
    if (!whole) continue;
    add("cut-short", encoding, {whole->begin(), whole->begin() + std::ssize(*whole) * 2 / 3},
        nullptr);
    if (runtime::codec_for(own, encoding).encoding != Encoding::der) continue;
    Bytes retagged = *whole;
    retagged[0] ^= 0xC0;
    add("wrong-tag", encoding, retagged, nullptr);
  }
  std::set<const Node*> tried;
  for (Pin pin : runtime::edge_pins(own.root())) {
    constexpr std::size_t most_places = 200;
    const Node& node = target_of(pin, own.root());
    if (node.is_constructed() || tried.size() == most_places || !tried.insert(&node).second) {
      continue;
    }
    pin.number.reset();
    for (std::size_t way = 0; way < 2; ++way) {
      auto value = values.pinned(own, pin);
      void* at = value ? place_of(pin, *value) : nullptr;
      const auto name =
          at != nullptr ? break_constraint(node, at, way, value->arena) : std::nullopt;
      for (const Encoding encoding : name ? type.encodings() : std::vector<Encoding>()) {
        const runtime::Codec& codec = runtime::codec_for(own, encoding);
        if (codec.write != nullptr && encoding != Encoding::xml &&
            !done.contains({*name, encoding})) {
          add(*name, encoding, codec.write(own, *value), &node);
        }
      }
    }
  }
  return cases;
}

}  // namespace biocodec::interop

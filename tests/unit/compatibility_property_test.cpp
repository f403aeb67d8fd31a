// Random schemas are edited at random. An exchange of values must never contradict `compat`.

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <random>
#include <regex>
#include <set>

#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/random.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/binary_text.hpp"
#include "pipeline/source.hpp"
#include "tests/unit/random_module.hpp"
#include "tests/unit/support.hpp"

namespace biocodec::test {
namespace {

// The leaves of a value by their paths: what it means, whatever its encoding and its type's names.
using Leaves = std::map<std::string, std::string>;

std::string first_name(std::string_view name) {
  return std::string(name.substr(0, name.find("Renamed")));
}

// Whether a member at its default counts. If the other edition lacks it, nothing was said of it.
using IsShared = std::function<bool(const runtime::Node&)>;

IsShared shared_with(const std::string& other_module, bool follows_renaming) {
  return [&other_module, follows_renaming](const runtime::Node& member) {
    if (!follows_renaming) return mentions(other_module, fmt::format(" {} ", member.name));
    const std::string name = " " + first_name(member.name);
    return mentions(other_module, name + " ") || mentions(other_module, name + "Renamed ");
  };
}

void list_leaves(const runtime::Node& node, void* at, const std::string& path,
                 const IsShared& is_shared, Leaves& leaves) {
  if (!node.is_constructed()) {
    std::string text = first_name(leaf_text(node, at));
    leaves[path] = fmt::format("{} {}", static_cast<int>(node.shape), text);
    return;
  }
  leaves[path] = node.shape == runtime::Shape::list ? "list" : "";
  for_each_child(node, at, [&](const runtime::Node& child, void* part, std::size_t index) {
    const std::string name = first_name(child.name);
    if (child.default_value != nullptr && !is_written(at, child) && !is_shared(child)) return;
    list_leaves(child, part,
                path + (child.is_item ? "[]" : "." + (node.is_selected() ? "" : name)) +
                    std::to_string(index),
                is_shared, leaves);
  });
}

// Without the order of items, which a SET OF does not keep, and without zeros at the end of bits if
// `is_loose`.
std::multiset<std::string> meaning_of(const runtime::Value& value, const IsShared& is_shared,
                                      bool is_loose) {
  Leaves leaves;
  list_leaves(value.type(), value.root(), "", is_shared, leaves);
  std::multiset<std::string> meaning;
  for (auto [path, text] : leaves) {
    const bool is_bits =
        text.starts_with(fmt::format("{} ", static_cast<int>(runtime::Shape::bits)));
    while (is_loose && is_bits && text.back() == '0') text.pop_back();
    std::string place = path;
    std::erase_if(place, is_digit);
    meaning.insert(fmt::format("{}={}", place, text));
  }
  return meaning;
}

struct Edition {
  std::string text;
  Schema schema;

  const runtime::Type& type() const { return SchemaAccess::types(schema).of_type("T").type(); }
};

// At each boundary that either edition has, and on both sides of it.
std::vector<runtime::Value> values_for(const runtime::Type& type) {
  runtime::RandomValues random(7);
  std::vector<runtime::Value> values;
  std::set<const runtime::Node*> done;
  const auto add = [&](std::optional<runtime::Value> value) {
    if (value) values.push_back(std::move(*value));
  };
  for (runtime::Pin pin : runtime::edge_pins(type.root())) {
    const runtime::Node& node = pin.path.empty() ? type.root() : *pin.path.back();
    if (node.shape == runtime::Shape::integer || pin.number.value_or(0) <= 4 ||
        node.shape == runtime::Shape::enumerated) {
      add(random.pinned(type, pin));
    }
    if (!pin.number || node.shape == runtime::Shape::enumerated || !done.insert(&node).second) {
      continue;
    }
    for (const std::int64_t number : {-2, 1, 2, 3, 4, 5, 7, 8, 9, 255, 257}) {
      pin.number = number;
      const bool is_cheap = node.shape == runtime::Shape::integer ||
                            (number > 0 && (number <= 5 || node.shape != runtime::Shape::list ||
                                            !node.item().is_constructed()));
      if (is_cheap && permits(node, *pin.number)) add(random.pinned(type, pin));
    }
  }
  for (int k = 0; k < 20; ++k) add(random.next(type));
  return values;
}

// What the worst value does, and its bytes.
std::pair<Readability, std::string> exchange(const Edition& writer, const Edition& reader,
                                             std::vector<runtime::Value>& values,
                                             Encoding encoding) {
  std::pair<Readability, std::string> worst;
  for (runtime::Value& value : values) {
    Bytes bytes;
    Readability result = Readability::broken;
    try {
      bytes = runtime::encode(writer.type(), value, encoding);
      Diagnostics said;
      const runtime::Value read = runtime::decode(
          {reader.type(), encoding, bytes, {.xml_depth = 256, .json_depth = 256}}, &said);
      const bool has_named_bits = mentions(writer.text, "BIT STRING {");
      const auto meanings = [&](bool follows_renaming) {
        return std::pair(
            meaning_of(value, shared_with(reader.text, follows_renaming), has_named_bits),
            meaning_of(read, shared_with(writer.text, follows_renaming), has_named_bits));
      };
      const auto [sent, got] = meanings(true);
      if (sent == got && !warns(said, "encoding-form")) continue;
      const auto loses_a_part = [&](const auto& whole, const auto& rest) {
        if (warns(said, "unknown-member") || warns(said, "unknown-value")) {
          return std::ranges::includes(whole, rest);
        }
        // The content of an object that the reader lacks stays bytes.
        return whole != rest && mentions(writer.text, "C.&T") && mentions(reader.text, ", ... }");
      };
      // A member with a new name and a new place or type is as well one removed and one added.
      const auto [sent_by_name, got_by_name] = meanings(false);
      if (loses_a_part(sent, got) || (sent != got && sent_by_name == got_by_name) ||
          loses_a_part(sent_by_name, got_by_name)) {
        result = Readability::partial;
      }
    } catch (const Error&) {
      if (bytes.empty()) continue;
    }
    if (result > worst.first) {
      worst = {result, to_hex(bytes)};
    }
    if (result == Readability::broken) break;
  }
  return worst;
}

struct AlarmCount {
  int edits = 0;
  int safe = 0;  ///< Verdicts for which no value breaks or loses a part.
  int needless_alarms = 0;
};

void check(const Edition& before, const Edition& after, AlarmCount& tally) {
  const SchemaComparison comparison = compare_schemas(before.schema, after.schema, "T");
  for (const bool is_old : {true, false}) {
    const Edition& writer = is_old ? before : after;
    const Edition& reader = is_old ? after : before;
    std::vector<runtime::Value> values = values_for(writer.type());
    for (const EncodingEffect& effect : comparison.effects) {
      if (effect.encoding == Encoding::standard || values.empty()) continue;
      const Readability said = is_old ? effect.old_data : effect.new_data;
      const auto [seen, example] = exchange(writer, reader, values, effect.encoding);
      BOOST_TEST(seen <= said, name_of(effect.encoding)
                                   << ' ' << static_cast<int>(said) << ", from\n"
                                   << writer.text << "\nto\n"
                                   << reader.text << '\n'
                                   << example);
      tally.safe += seen == Readability::same ? 1 : 0;
      tally.needless_alarms += seen == Readability::same && said != seen ? 1 : 0;
      if (seen == Readability::same && said != seen) {
        BOOST_TEST_MESSAGE(
            "no value shows the alarm in "
            << name_of(effect.encoding) << (is_old ? " for old data: " : " for new data: ")
            << comparison.changes.front().path << ": " << comparison.changes.front().reason << '\n'
            << before.text << '\n'
            << after.text);
      }
    }
  }
  ++tally.edits;
}

std::optional<Edition> edition_of(RandomModule& module) try {
  const std::string tagging = module.tagging();
  const std::string text = module.text();
  return Edition{tagging + " TAGS " + text, schema_of(text, tagging)};
} catch (const Error&) {
  return std::nullopt;  // Such as two members with one tag.
}

}  // namespace

BOOST_AUTO_TEST_SUITE(compatibility_property_test)

BOOST_AUTO_TEST_CASE(no_verdict_is_contradicted_and_alarms_are_rarely_needless) {
  const char* wanted = std::getenv("BIOCODEC_EDITS");
  const std::int64_t edits =
      parse_integer(wanted != nullptr ? wanted : "").value_or(BIOCODEC_IS_SANITIZED ? 40 : 400);
  std::mt19937_64 engine(24);
  // `compat` judges a string by its size and alphabet, though a set of values may be narrower.
  AlarmCount plain;
  AlarmCount narrowed;
  while (plain.edits + narrowed.edits < edits) {
    const std::uint64_t seed = engine();
    RandomModule original(seed, {});
    const auto before = edition_of(original);
    for (int k = 0; before && k < 4; ++k) {
      std::map<std::string, std::uint64_t> changed;
      while (changed.size() < (k == 0 ? 2U : 1U)) {
        changed[original.places[engine() % original.places.size()]] = engine() % 1000;
      }
      RandomModule edited(seed, changed);
      const auto after = edition_of(edited);
      const auto used_part = [](const std::string& text) {
        const bool uses_others =
            std::regex_search(text.substr(0, text.find('\n')), std::regex("\\b[UC]\\b"));
        return uses_others ? text : text.substr(0, text.find('\n'));
      };
      if (!after || used_part(after->text) == used_part(before->text)) continue;
      const std::string both = used_part(before->text) + used_part(after->text);
      check(*before, *after,
            mentions(both, "WITH COMPONENTS") || mentions(both, "(\"12\"") ? narrowed : plain);
    }
  }
  for (const AlarmCount& tally : {plain, narrowed}) {
    BOOST_TEST_MESSAGE(tally.edits << " edits; " << tally.needless_alarms << " needless alarms in "
                                   << tally.safe << " safe cases");
  }
  if (edits < 400) return;  // Too few for a share.
  BOOST_TEST(15 * plain.needless_alarms < plain.safe);
  BOOST_TEST(7 * narrowed.needless_alarms < narrowed.safe);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace biocodec::test

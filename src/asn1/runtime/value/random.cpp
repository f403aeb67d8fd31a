// Fills a value at random, or so that it has a given place and number.

#include "asn1/runtime/value/random.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "asn1/runtime/standard/standard.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/constraints.hpp"
#include "asn1/runtime/value/defaults.hpp"
#include "asn1/runtime/value/demands.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/selection.hpp"
#include "asn1/runtime/value/text.hpp"

namespace biocodec::runtime {
namespace {

// Whether a value can do without types that are already around it.
bool can_end(const Node& node, std::vector<const Body*>& around) {
  if (!node.is_constructed() || (node.shape == Shape::list && permits(node, std::int64_t{0}))) {
    return true;
  }
  if (around.size() >= max_nesting || std::ranges::count(around, node.body) > 0) return false;
  around.push_back(node.body);
  const auto ends = [&](const Node& child) {
    return (child.optional && node.shape == Shape::sequence) || can_end(child, around);
  };
  const bool result = node.shape == Shape::choice ? std::ranges::any_of(node.children, ends)
                                                  : std::ranges::all_of(node.children, ends);
  around.pop_back();
  return result;
}

// Gives a leaf the value that has these contents octets in DER.
void set_contents(const Node& node, void* at, ByteView contents, Arena& arena) {
  if (node.shape == Shape::bits) {
    octets_at(at).point_at(arena.copy(contents.subspan(1)));
    octets_at(at).unused_bits = contents[0];
  } else if (node.holds_bytes()) {
    octets_at(at).point_at(arena.copy(contents));
  } else if (node.is_number()) {
    number_at(at) = BigInteger(contents).to_int64().value_or(0);
  } else if (node.shape == Shape::boolean) {
    flag_at(at) = contents[0] != 0 ? 1 : 0;
  }
}

class Filler {
 public:
  using Path = std::span<const Node* const>;

  Filler(std::mt19937_64& engine, Value& value, const Pin& pin, std::size_t budget)
      : engine_(engine), value_(value), pin_(pin), budget_(budget) {}

  // `rest` is what is left of the pin's path, if this lies on it.
  void fill(const Node& node, void* at, std::optional<Path> rest, RuleIndices inherited = {}) {
    if (around_.size() + 1 >= max_nesting) {
      throw Error(ErrorCategory::unrepresentable, "it has no end");
    }
    if (++filled_ > most_values) throw Error(ErrorCategory::unrepresentable, "it is too large");
    const BigInteger* pinned = rest && rest->empty() && pin_.number ? &*pin_.number : nullptr;
    // Chance alone would hardly meet a rule.
    const Demands demands(node, std::move(inherited),
                          [&](std::size_t count) { return below(count); });
    if (!node.is_constructed()) return fill_demanded_leaf(node, at, pinned, demands);
    const Node* wanted = rest && !rest->empty() ? rest->front() : nullptr;
    const auto fill_child = [&](const Node& child, void* place, bool is_first = true) {
      fill(child, place,
           rest && !rest->empty() && &child == rest->front() && is_first
               ? std::optional(rest->subspan(1))
               : std::nullopt,
           demands.on(child));
    };
    if (node.is_selected()) wanted = &pick_content(node, wanted);
    around_.push_back(node.body);
    places_.push_back({&node, at});
    if (node.shape == Shape::sequence) {
      fill_members(node, at, wanted, demands, fill_child);
    } else if (node.shape == Shape::choice) {
      const Node& alternative = wanted != nullptr ? *wanted : pick_alternative(node, demands);
      alternative_at(at) = static_cast<int>(node.index_of(alternative) + 1);
      fill_child(alternative, add_member(at, alternative, value_.arena));
    } else {
      const std::size_t count = std::max<std::size_t>(pick_size(as_demanded(node, demands), pinned),
                                                      wanted != nullptr ? 1 : 0);
      if (node.layout.columns) {
        fill_table(node.item(), at, count, wanted != nullptr ? rest->subspan(1) : Path());
      }
      for (std::size_t i = 0; i < count && !node.layout.columns; ++i) {
        fill_child(node.item(), value_.arena.append(at, node.item().size), i == 0);
      }
    }
    around_.pop_back();
    places_.pop_back();
  }

 private:
  // The first open type that goes by an identifier sets that to suit itself. Any other then follows
  // it.
  const Node& pick_content(const Node& node, const Node* wanted) {
    const auto owner = find_key_owner(node, places_, &Located::node);
    const Located key = owner ? find_key(node, places_[*owner]) : Located();
    std::vector<Selection::Key> keys = node.body->selection.value().keys;
    if (wanted != nullptr) {
      std::erase_if(keys, [&](const Selection::Key& one) {
        return &node.children[one.alternative] != wanted;
      });
    }
    if (key.at != nullptr && key.at != key.node->default_value && !keys.empty() &&
        settled_keys_.insert(key.at).second) {
      set_contents(*key.node, key.at, keys[below(keys.size())].contents, value_.arena);
    }
    const Node* picked = alternative_for(node, key);
    if (picked == nullptr) {
      throw Error(ErrorCategory::unrepresentable, "no object has this identifier");
    }
    return *picked;
  }
  // Not std::uniform_int_distribution, whose results differ between standard libraries.
  std::uint64_t below(std::uint64_t count) { return engine_() % count; }

  bool may_spend() {
    constexpr std::size_t deepest = 12;
    if (budget_ == 0 || around_.size() > deepest || below(2) == 0) return false;
    --budget_;
    return true;
  }

  template <class FillChild>
  void fill_members(const Node& node, void* at, const Node* wanted, const Demands& demands,
                    FillChild fill_child) {
    // An edition that has an addition has all the mandatory ones before it.
    std::size_t additions = wanted != nullptr ? wanted->descriptor->addition : 0;
    for (const Node& member : node.children) {
      if (member.descriptor->addition > additions &&
          (demands.needs(member) || (!demands.rules_out(member) && may_spend()))) {
        additions = member.descriptor->addition;
      }
    }
    for (const Node& member : node.children) {
      const Descriptor& about = *member.descriptor;
      const bool may_come = about.addition <= additions && !demands.rules_out(member);
      // Its default may not be what a rule asks for.
      const bool is_ruled = member.default_value != nullptr && !demands.on(member).empty();
      if (&member == wanted || demands.needs(member) ||
          (may_come && (!about.optional || is_ruled || may_spend()))) {
        fill_child(member, add_member(at, member, value_.arena));
      } else {
        set_pointer_at(at, member.offset, member.default_value);
      }
    }
    drop_defaults_of_absent_groups(node, at);
  }

  const Node& pick_alternative(const Node& node, const Demands& demands) {
    const std::size_t first = below(node.children.size());
    const bool is_free = may_spend();
    for (const bool only_outer : {false, true}) {
      for (std::size_t k = 0; k < node.children.size(); ++k) {
        const Node& candidate = node.children[(first + k) % node.children.size()];
        std::vector<const Body*> around = only_outer ? std::vector{node.body} : around_;
        if (demands.rules_out(candidate)) continue;
        if (is_free || can_end(candidate, around)) return candidate;
      }
    }
    return node.children[first];
  }

  BigInteger pick_number(const Node& node) {
    std::vector<BigInteger>& edges = edges_[&node];
    if (edges.empty()) edges = edges_of(node);
    if (edges.empty()) throw Error(ErrorCategory::unrepresentable, "it has no value");
    const BigInteger& edge = edges[below(edges.size())];
    if (node.shape == Shape::enumerated || below(4) == 0) return edge;
    const Interval& root = node.descriptor->root;
    const std::size_t bits = root.min && root.max ? (*root.max - *root.min).bit_width()
                                                  : 1 + below(node.is_wide ? 72 : 32);
    Bytes digits(bits);
    for (std::uint8_t& digit : digits) digit = static_cast<std::uint8_t>(below(2));
    const BigInteger offset = BigInteger::from_digits(digits, 2);
    const bool goes_up = root.min || (!root.max && below(2) == 0);
    const BigInteger number =
        goes_up ? root.min.value_or(0) + offset : root.max.value_or(0) - offset;
    return has_room_for(node, number) ? number : edge;
  }

  std::size_t pick_size(const Node& node, const BigInteger* pinned) {
    if (pinned != nullptr) return static_cast<std::size_t>(pinned->to_int64().value_or(0));
    const std::int64_t least = std::max({node.range.min, node.per_range.min, std::int64_t{0}});
    const bool is_cheap = node.shape != Shape::list || node.layout.columns;
    std::int64_t size = least;
    if (is_cheap) size += static_cast<std::int64_t>(below(budget_ > 0 ? 20 : 3));
    while (!is_cheap && size < least + 4 && may_spend()) ++size;
    constexpr std::int64_t most = 1 << 20;
    if (least > most) throw Error(ErrorCategory::unrepresentable, "it is too large");
    return static_cast<std::size_t>(
        permits(node, size) && (node.per_range.admits(size) || below(4) == 0) ? size : least);
  }

  void fill_table(const Node& row, void* at, std::size_t rows, Path pinned) {
    Table table{rows, 0, {}};
    for (const Node& member : row.children) {
      std::vector<int> cells(rows);
      for (int& cell : cells) {
        const auto span = static_cast<std::uint64_t>(member.range.max - member.range.min);
        cell = static_cast<int>(member.range.min +
                                (below(4) == 0 ? below(2) * span : below(span + 1)));
      }
      const bool is_pinned = !pinned.empty() && pinned[0] == &member;
      if (is_pinned && pin_.number) {
        cells[0] = static_cast<int>(pin_.number->to_int64().value_or(0));
      }
      if (!member.optional || is_pinned || below(2) == 0) {
        table.present |= 1U << row.index_of(member);
      }
      table.columns.emplace_back(cells);
    }
    value_.set_table(at, std::move(table));
  }

  std::string digits(std::size_t count, std::string_view choices) {
    std::string text;
    while (text.size() < count) text += choices[below(choices.size())];
    return text;
  }

  std::string pick_text(const Node& node, std::size_t size) {
    const Alphabet& alphabet = node.descriptor->alphabet;
    // ASN.1 leaves open what the bytes beyond ASCII mean in the strings that PER takes as octets.
    const bool is_open = node.descriptor->per_alphabet.empty() &&
                         node.descriptor->universal != universal::utf8_string;
    std::string text;
    for (std::size_t i = 0; i < size; ++i) {
      const auto [first, last] = alphabet[below(alphabet.size())];
      const auto plain = static_cast<std::uint32_t>(' ' + below(95));
      const auto any = static_cast<std::uint32_t>(first + below(last - first + 1));
      const bool is_odd = any < ' ' || (any & 0xFFFE) == 0xFFFE || is_open;
      const std::uint32_t character =
          any == 0xFFFE || any == 0xFFFF ? first : any;  // XML lacks these two.
      append_utf8(text,
                  node.permitted_bytes[plain] && (is_odd || below(2) == 0) ? plain : character);
    }
    return text;
  }

  std::string pick_real(const Descriptor& type) {
    const double number = below(8) == 0 ? 0
                                        : std::ldexp(static_cast<double>(below(2001)) - 1000,
                                                     static_cast<int>(below(41)) - 20);
    if (below(16) == 0 && type.greatest_real == HUGE_VAL) return "INF";
    return fmt::format("{}", std::clamp(number, type.least_real, type.greatest_real));
  }

  const Node& as_demanded(const Node& node, const Demands& demands) {
    const Descriptor* narrower = demands.narrower();
    if (narrower == nullptr) return node;
    const auto [entry, is_new] = narrowed_.try_emplace({&node, narrower});
    if (is_new) entry->second = narrowed(node, *narrower);
    return entry->second;
  }

  void fill_demanded_leaf(const Node& node, void* at, const BigInteger* pinned,
                          const Demands& demands) {
    fill_leaf(as_demanded(node, demands), at, pinned);
    const Bytes* contents = demands.contents();
    if (contents != nullptr && pinned == nullptr) set_contents(node, at, *contents, value_.arena);
  }

  void fill_leaf(const Node& node, void* at, const BigInteger* pinned) {
    const std::size_t size = has_size(node) ? pick_size(node, pinned) : 0;
    std::string text;
    switch (node.shape) {
      case Shape::boolean: text = below(2) == 0 ? "true" : "false"; break;
      case Shape::integer:
        text = (pinned != nullptr ? *pinned : pick_number(node)).to_decimal();
        break;
      case Shape::enumerated:
        number_at(at) = (pinned != nullptr ? *pinned : pick_number(node)).to_int64().value_or(0);
        return;
      case Shape::real: text = pick_real(*node.descriptor); break;
      case Shape::bits: text = digits(size, "01"); break;
      case Shape::octets: text = digits(2 * size, "0123456789ABCDEF"); break;
      case Shape::any: text = "0402" + digits(4, "0123456789ABCDEF"); break;
      case Shape::identifier:
        text = digits(1, "012") + "." + digits(1, "039");
        for (std::size_t arcs = below(4); arcs > 0; --arcs) {
          text += "." + std::to_string(below(2) == 0 ? below(128) : below(1U << 31));
        }
        break;
      case Shape::text:
        text = node.layout.fixed.empty() ? pick_text(node, size) : node.layout.fixed.front();
        break;
      case Shape::time:
        text = node.descriptor->universal == universal::utc_time ? "" : "20";
        for (const char* choices : {"01234", "0123456789", "0", "123456789", "012", "12345678",
                                    "01", "0123456789", "012345", "059", "012345", "059"}) {
          text += digits(1, choices);
        }
        text += 'Z';
        break;
      default: break;
    }
    parse_leaf(node, text, at, value_.arena);
  }

  std::mt19937_64& engine_;
  Value& value_;
  const Pin& pin_;
  std::size_t budget_;  ///< Of optional members and items.
  static constexpr std::size_t most_values = std::size_t{1} << 20;
  std::size_t filled_ = 0;
  std::vector<const Body*> around_;
  std::vector<Located> places_;  ///< The values of those.
  std::set<const void*> settled_keys_;
  std::map<const Node*, std::vector<BigInteger>> edges_;
  std::map<std::pair<const Node*, const Descriptor*>, Node> narrowed_;
};

}  // namespace

std::optional<Value> RandomValues::attempt(const Type& type, const Pin& pin,
                                           std::size_t budget) try {
  Value value(type.root());
  Filler(engine_, value, pin, budget).fill(type.root(), value.root(), pin.path);
  if (!type.has_layout()) {
    check_constraints(type.root(), value.root());
    if (type.has_selections()) check_selections(value, Encoding::der, nullptr);
    return value;
  }
  derive_fields(value, Derivation::choose_columns);
  // Alternatives that share a tag may read as each other.
  const Bytes bytes = write_standard(value);
  if (!type.root().layout.has_tlv) return value;
  Value again = decode_part(type.root(), bytes, {});
  return same_value(type.root(), value.root(), again.root()) ? std::optional(std::move(value))
                                                             : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

std::optional<Value> RandomValues::next(const Type& type) {
  constexpr std::size_t usual_budget = 60;
  std::optional<Value> value;
  for (std::size_t tries = 100; !value && tries > 0; --tries) {
    value = attempt(type, {}, tries > 50 ? usual_budget : tries / 5);
  }
  return value;
}

std::optional<Value> RandomValues::pinned(const Type& type, const Pin& pin, std::size_t extras) {
  std::optional<Value> value;
  for (std::size_t tries = 0; !value && tries < 40; ++tries) {
    value = attempt(type, pin, extras + (tries + 3) / 4);
  }
  return value;
}

}  // namespace biocodec::runtime

// Checks numbers, sizes and characters, and words what is wrong with them.

#include "asn1/runtime/value/constraints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "asn1/runtime/ber/identifier.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/rules.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/binary_text.hpp"

namespace biocodec::runtime {
namespace {

// An instruction may narrow what the type permits.
std::string permitted_text(const Node& node) {
  if (node.is_wide || node.has_holes) return intervals_text(node.descriptor->permitted);
  const std::int64_t min = std::max(node.range.min, node.is_number() ? Range{}.min : 0);
  if (node.is_number() || node.range.is_bounded()) return intervals_text({{min, node.range.max}});
  return intervals_text({{min}});
}

std::string alphabet_text(const Node& node, std::uint32_t stray) {
  const Descriptor& type = *node.descriptor;
  constexpr std::size_t printable_characters = 74;
  const std::size_t count = node.permitted_bytes.count();
  if (type.universal == universal::printable_string && count == printable_characters) {
    return "a PrintableString (letters, digits, space and '()+,-./:=?)";
  }
  if (type.universal == universal::ia5_string && count == 128) return "ASCII";
  if (type.universal == universal::visible_string && count == 95) return "visible ASCII";
  return fmt::format("characters of its alphabet, which lacks U+{:04X}", stray);
}

std::optional<Mismatch> check_text(const Node& node, void* value) {
  const ByteView bytes = octets_at(value).bytes();
  const std::vector<std::string>& fixed = node.layout.fixed;
  if (!fixed.empty()) {
    if (std::ranges::find(fixed, as_text(bytes)) != fixed.end()) return std::nullopt;
    return Mismatch{quote(as_text(bytes)), quote(fixed.front())};
  }
  const bool is_utf8_string = node.descriptor->universal == universal::utf8_string;
  if (is_utf8_string ? !is_utf8(as_text(bytes)) : bytes.size() % character_size(node) != 0) {
    return Mismatch{quote(as_text(bytes)), is_utf8_string ? "UTF-8" : "whole characters"};
  }
  std::int64_t count = 0;
  std::optional<std::uint32_t> stray;
  for_each_character(node, bytes, [&](std::uint32_t code) {
    const auto has_it = [&](CharacterRange in) { return in.first <= code && code <= in.last; };
    ++count;
    if (code < 256 ? !node.permitted_bytes[code]
                   : std::ranges::none_of(node.descriptor->alphabet, has_it)) {
      stray = code;
    }
  });
  if (!permits(node, count)) return size_mismatch(node, count);
  if (!stray) return std::nullopt;
  return Mismatch{quote(leaf_text(node, value)), alphabet_text(node, *stray)};
}

// X.690, 8.19.2: an arc is digits of seven bits, with no leading zero. Only the last lacks the top
// bit.
bool is_identifier(ByteView bytes) {
  const auto is_padding = [](std::uint8_t before, std::uint8_t byte) {
    return before < more_digits_bit && byte == more_digits_bit;
  };
  return !bytes.empty() && bytes.size() <= BigInteger::most_bytes &&
         bytes.front() != more_digits_bit && bytes.back() < more_digits_bit &&
         std::ranges::adjacent_find(bytes, is_padding) == bytes.end();
}

std::optional<Mismatch> check_real(const Descriptor& type, ByteView contents) {
  const double value = real_value(contents);
  const bool is_free = type.least_real == -HUGE_VAL && type.greatest_real == HUGE_VAL;
  if (is_free || (type.least_real <= value && value <= type.greatest_real)) return std::nullopt;
  return Mismatch{fmt::format("{}", value),
                  fmt::format("{} to {}", type.least_real, type.greatest_real)};
}

std::optional<Mismatch> check_size(const Node& node, std::size_t size) {
  if (permits(node, static_cast<std::int64_t>(size))) return std::nullopt;
  return size_mismatch(node, size);
}

}  // namespace

std::string intervals_text(const std::vector<Interval>& intervals) {
  std::vector<std::string> parts;
  constexpr std::size_t most_listed = 20;
  for (const auto& [min, max] :
       std::span(intervals).first(std::min(intervals.size(), most_listed))) {
    if (min && max) {
      parts.push_back(min->to_decimal() + (min == max ? "" : " to " + max->to_decimal()));
    } else if (min || max) {
      parts.push_back(min ? "at least " + min->to_decimal() : "at most " + max->to_decimal());
    }
  }
  if (intervals.size() > most_listed) {
    parts.push_back(fmt::format("{} more", intervals.size() - most_listed));
  }
  return parts.empty() ? "any" : join(parts, " or ");
}

Mismatch number_mismatch(const Node& node, const std::string& found) {
  if (node.shape == Shape::integer) return {found, permitted_text(node)};
  std::vector<std::string> names;
  for (const NamedNumber& number : node.body->numbers) {
    if (permits(node, number.value)) {
      names.push_back(fmt::format("{} ({})", number.name, number.value));
    }
  }
  return {found, "one of " + join(names)};
}

Mismatch size_mismatch(const Node& node, std::size_t size) {
  const char* unit = "bytes";
  if (node.shape == Shape::list) unit = "items";
  if (node.shape == Shape::bits) unit = "bits";
  if (node.shape == Shape::text) unit = "characters";
  return {fmt::format("{} {}", size, unit), permitted_text(node)};
}

bool permits(const Node& node, const BigInteger& value) {
  const std::vector<Interval>& permitted = node.descriptor->permitted;
  const auto ends_before = [&](const Interval& interval) {
    return interval.max && *interval.max < value;
  };
  const auto first = std::ranges::partition_point(permitted, ends_before);
  return permitted.empty() || (first != permitted.end() && first->contains(value));
}

bool is_in_no_hole(const Node& node, std::int64_t value) {
  return permits(node, BigInteger(value));
}

std::size_t significant_bits(const Node& node, const Octets& string) {
  std::size_t count = string.bit_count();
  while (!node.body->numbers.empty() && count > 0 && !string.bit(count - 1)) --count;
  return count;
}

std::size_t padded_bits(const Node& node, const Octets& string) {
  const auto count = static_cast<std::int64_t>(significant_bits(node, string));
  if (node.body->numbers.empty()) return count;
  for (const Interval& interval : node.descriptor->permitted) {
    const Range range = Range::of(interval);
    if (count <= range.max) return std::max({count, range.min, node.per_range.min});
  }
  return std::max(count, node.per_range.min);
}

std::optional<Mismatch> check_own_constraints(const Node& node, void* value) {
  if (node.is_number()) {
    const std::int64_t number = number_at(value);
    if (permits(node, number) && (node.shape == Shape::integer || node.name_of(number))) return {};
    return number_mismatch(node, std::to_string(number));
  }
  switch (node.shape) {
    case Shape::integer: {
      const BigInteger number(octets_at(value).bytes());
      if (number.bytes().size() > BigInteger::most_bytes) {
        return Mismatch{fmt::format("an integer of {} bytes", number.bytes().size()),
                        fmt::format("at most {}", BigInteger::most_bytes)};
      }
      return permits(node, number) ? std::nullopt
                                   : std::optional(number_mismatch(node, number.to_decimal()));
    }
    case Shape::real: return check_real(*node.descriptor, octets_at(value).bytes());
    case Shape::bits: return check_size(node, padded_bits(node, octets_at(value)));
    case Shape::octets: return check_size(node, octets_at(value).bytes().size());
    case Shape::identifier:
      if (is_identifier(octets_at(value).bytes())) return std::nullopt;
      return Mismatch{quote(to_hex(octets_at(value).bytes())), "the arcs of an identifier"};
    case Shape::text: return check_text(node, value);
    case Shape::list:
      return node.layout.columns ? std::nullopt : check_size(node, items_at(value).size());
    case Shape::choice:
      return alternative_at(value) != 0 ? std::nullopt
                                        : std::optional(Mismatch{"no alternative", "one"});
    default: return std::nullopt;
  }
}

void check_constraints(const Node& node, void* value) {
  if (const auto mismatch = check_own_constraints(node, value)) {
    throw Error(ErrorCategory::unrepresentable, mismatch->sentence());
  }
  for (const Node& child : node.shape == Shape::sequence ? node.children : std::span<Node>()) {
    // X.680, 25.15: a group is there whole or not at all.
    const auto shows_its_group = [&](const Node& other) {
      return other.descriptor->addition == child.descriptor->addition && is_written(value, other);
    };
    if (child.descriptor->optional || member_of(value, child) != nullptr) continue;
    if (child.optional &&
        !(child.descriptor->in_group && std::ranges::any_of(node.children, shows_its_group))) {
      continue;
    }
    throw Error(ErrorCategory::unrepresentable,
                fmt::format("found no {}, expected one", child.name));
  }
  for_each_child(node, value, [](const Node& child, void* member, std::size_t index) {
    within(child, index, [&] { check_constraints(child, member); });
  });
  if (const auto mismatch = check_rules(node, value)) {
    throw Error(ErrorCategory::unrepresentable, mismatch->sentence());
  }
}

}  // namespace biocodec::runtime

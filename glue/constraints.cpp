#include "glue/constraints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "glue/path.hpp"
#include "glue/text/strings.hpp"
#include "glue/text/time.hpp"

namespace biocodec::glue {
namespace {

// X.680, Table 10.
constexpr auto printable_characters = [] {
  std::array<bool, 256> table{};
  for (const char c : std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                       "0123456789 '()+,-./:=?")) {
    table[static_cast<unsigned char>(c)] = true;
  }
  return table;
}();

// What the text should have been, or null if it is that.
const char* broken_alphabet(Alphabet alphabet, ByteView text) {
  const auto unless_all = [&](auto allowed, const char* expected) {
    return std::ranges::all_of(text, allowed) ? nullptr : expected;
  };
  switch (alphabet) {
    case Alphabet::printable:
      return unless_all([](std::uint8_t c) { return printable_characters[c]; },
                        "a PrintableString (letters, digits, space and '()+,-./:=?)");
    case Alphabet::visible:
      return unless_all([](std::uint8_t c) { return c >= ' ' && c <= '~'; }, "visible ASCII");
    case Alphabet::ia5: return unless_all([](std::uint8_t c) { return c < 0x80; }, "ASCII");
    default: return is_utf8(as_text(text)) ? nullptr : "UTF-8";
  }
}

std::string range_text(const Range& range) {
  if (range.min == range.max) return std::to_string(range.min);
  return fmt::format("{} to {}", range.min, range.max);
}

}  // namespace

Mismatch number_mismatch(const Node& node, const std::string& found) {
  if (node.shape == Shape::integer) return {found, range_text(node.range)};
  std::vector<std::string> names;
  for (const NamedNumber& number : node.numbers) {
    names.push_back(fmt::format("{} ({})", number.name, number.value));
  }
  return {found, "one of " + join(names)};
}

Mismatch size_mismatch(const Node& node, std::size_t size) {
  return {fmt::format("{} {}", size, node.shape == Shape::list ? "items" : "bytes"),
          range_text({std::max<std::int64_t>(node.range.min, 0), node.range.max})};
}

std::optional<Mismatch> check_number(const Node& node, std::int64_t value) {
  if (node.shape == Shape::integer ? node.range.admits(value) : node.name_of(value).has_value()) {
    return std::nullopt;
  }
  return number_mismatch(node, std::to_string(value));
}

std::optional<Mismatch> check_string(const Node& node, ByteView bytes) {
  const std::vector<std::string>& fixed = node.layout.fixed;
  if (!fixed.empty()) {
    if (std::ranges::find(fixed, as_text(bytes)) != fixed.end()) return std::nullopt;
    return Mismatch{quote(as_text(bytes)), quote(fixed.front())};
  }
  if (!node.range.admits(static_cast<std::int64_t>(bytes.size()))) {
    return size_mismatch(node, bytes.size());
  }
  if (node.shape != Shape::text) return std::nullopt;
  const char* expected = broken_alphabet(node.alphabet, bytes);
  if (expected == nullptr) return std::nullopt;
  return Mismatch{quote(as_text(bytes)), expected};
}

std::optional<Mismatch> check_own_constraints(const Node& node, void* value) {
  if (node.is_number()) return check_number(node, number_at(value));
  if (node.is_string()) return check_string(node, bytes_of(string_at(value)));
  if (node.shape == Shape::list && !node.range.admits(std::ssize(items_at(value)))) {
    return size_mismatch(node, items_at(value).size());
  }
  return std::nullopt;
}

void check_constraints(const Node& node, void* value) {
  if (const auto mismatch = check_own_constraints(node, value)) {
    throw Error(ErrorCategory::unrepresentable, mismatch->sentence());
  }
  for_each_child(node, value, [](const Node& child, void* member, std::size_t index) {
    within(child, index, [&] { check_constraints(child, member); });
  });
}

std::optional<NormalTime> normalize_time(std::string_view text) {
  const auto parsed = parse_time(text);
  if (!parsed) return std::nullopt;
  std::vector<std::string> losses;
  if (!parsed->has_zone) losses.emplace_back("it has no time zone and is taken as UTC");
  if (parsed->has_fraction) losses.emplace_back("its fraction of a second is dropped");
  return NormalTime{to_pad_time(parsed->utc), join(losses, "; ")};
}

Mismatch time_mismatch(std::string_view text) {
  return {quote(text), "a time of the form YYYYMMDDhhmmssZ"};
}

}  // namespace biocodec::glue

// The forms of ASN.1's two time types, on top of the parser in base/time.hpp.

#include "asn1/runtime/value/times.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/value/path.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"

namespace biocodec::runtime {
namespace {

bool has_century(const Node& node) { return node.descriptor->universal != universal::utc_time; }

// X.680, 47.3: a UTCTime has the minutes, with or without the seconds.
bool has_minutes(std::string_view utc_time) {
  constexpr std::ptrdiff_t digits_up_to_minutes = 10;
  const std::string_view before_zone = utc_time.substr(0, utc_time.find_first_of("Z+-.,", 8));
  return std::ranges::count_if(before_zone, is_digit) >= digits_up_to_minutes;
}

void assume_utc_within(const Node& node, void* at, Arena& arena, std::string& path,
                       Diagnostics* diagnostics) {
  if (at == node.default_value) return;  // It is shared, and DER and PER leave it out.
  if (node.shape == Shape::time) {
    const std::string text(as_text(octets_at(at).bytes()));
    if (text.ends_with('Z')) return;
    octets_at(at).point_at(arena.copy(as_bytes(text + 'Z')));
    if (diagnostics == nullptr) return;
    warn(*diagnostics, "time-form",
         quote(text) + " has no time zone and is taken as UTC, as this encoding has no local times",
         {path});
  }
  for_each_child(node, at, [&](const Node& child, void* part, std::size_t index) {
    const std::size_t length = path.size();
    extend_path(path, child, index);
    assume_utc_within(child, part, arena, path, diagnostics);
    path.resize(length);
  });
}

const char* impossible_part(const DateTime& time) {
  if (time.year == 0) return "year";
  if (!is_possible({time.year, time.month})) return "month";
  return is_possible({time.year, time.month, time.day}) ? "time of day" : "day";
}

}  // namespace

std::string CanonicalTime::loss() const {
  std::vector<std::string> losses;
  if (is_local) losses.emplace_back("it has no time zone and is taken as UTC");
  if (lost_fraction) losses.emplace_back("its fraction of a second is dropped");
  return join(losses, "; ");
}

std::optional<CanonicalTime> canonical_time(const Node& node, std::string_view text) {
  const bool is_short = !has_century(node);
  if (is_short && !has_minutes(text)) return std::nullopt;
  const char* century = text >= "50" ? "19" : "20";
  const auto parsed = is_short ? parse_time(century + std::string(text)) : parse_time(text);
  if (!parsed) return std::nullopt;
  const bool has_fraction = !parsed->fraction.empty();
  const bool keeps_fraction = has_fraction && !node.whole_seconds && !is_short;
  std::string canonical = to_digits(parsed->utc).substr(is_short ? 2 : 0);
  if (keeps_fraction) canonical += '.' + parsed->fraction;
  return CanonicalTime{canonical + 'Z', parsed->utc, !parsed->has_zone,
                       has_fraction && !keeps_fraction};
}

bool is_time_notation(const Node& node, std::string_view text) {
  const std::size_t date_and_hour = has_century(node) ? 10 : 8;
  return std::ranges::all_of(text.substr(0, date_and_hour), is_digit) &&
         text.find(':') == std::string_view::npos;
}

bool may_be_local(const Node& node) {
  return node.shape == Shape::time && has_century(node) && !node.whole_seconds;
}

void make_time_canonical(const Node& node, Octets& text, Arena& arena) {
  std::optional<CanonicalTime> time = canonical_time(node, as_text(text.bytes()));
  if (!time || time->lost_fraction || (time->is_local && !may_be_local(node))) {
    throw Error(ErrorCategory::unrepresentable,
                time_mismatch(node, as_text(text.bytes())).sentence());
  }
  if (!is_possible(time->utc)) {
    throw Error(ErrorCategory::unrepresentable, calendar_mismatch(time->utc).sentence());
  }
  if (time->is_local) time->text.pop_back();
  text.point_at(arena.copy(as_bytes(time->text)));
}

void assume_utc(Value& value, Diagnostics* diagnostics) {
  std::string path;
  assume_utc_within(value.type(), value.root(), value.arena, path, diagnostics);
}

Mismatch time_mismatch(const Node& node, std::string_view text) {
  const char* century = has_century(node) ? "YY" : "";
  const char* fraction = may_be_local(node) ? "[.f]" : "";
  return {quote(text), fmt::format("a time of the form {}YYMMDDhhmmss{}Z", century, fraction)};
}

Mismatch calendar_mismatch(const DateTime& time) {
  return {fmt::format("{}, whose {} does not exist", to_iso_8601(time), impossible_part(time)),
          "a time that the calendar has"};
}

}  // namespace biocodec::runtime

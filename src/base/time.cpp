// Parses and prints times, and does their arithmetic.

#include "base/time.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "base/strings.hpp"

namespace biocodec {
namespace {

namespace chrono = std::chrono;

constexpr std::int64_t ms_per_minute = 60'000;

class TimeScanner {
 public:
  explicit TimeScanner(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }

  bool skip(std::string_view any_of) {
    if (done() || any_of.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  // Two digits, perhaps after one of `separators`.
  std::optional<std::uint8_t> pair(std::string_view separators = "") {
    TimeScanner ahead = *this;
    if (!done() && !is_digit(rest_.front())) ahead.skip(separators);
    const std::string_view text = ahead.rest_;
    if (text.size() < 2 || !is_digit(text[0]) || !is_digit(text[1])) return std::nullopt;
    rest_ = text.substr(2);
    return static_cast<std::uint8_t>((text[0] - '0') * 10 + (text[1] - '0'));
  }

  std::optional<double> fraction() {
    if (rest_.size() < 2 || !is_digit(rest_[1]) || !skip(".,")) return std::nullopt;
    double digits = 0;
    double unit = 1;
    for (; !done() && is_digit(rest_.front()); rest_.remove_prefix(1)) {
      if (unit > 1e12) continue;
      digits = digits * 10 + (rest_.front() - '0');
      unit *= 10;
    }
    return digits / unit;
  }

 private:
  std::string_view rest_;
};

// The milliseconds to add for UTC.
std::optional<std::int64_t> scan_zone(TimeScanner& scanner) {
  if (scanner.skip("Z")) return 0;
  const bool east = scanner.skip("+");
  if (!east && !scanner.skip("-")) return std::nullopt;
  const auto hours = scanner.pair();
  const int minutes = scanner.pair(":").value_or(0);
  if (!hours || *hours > 23 || minutes > 59) return std::nullopt;
  return (east ? -1 : 1) * (*hours * 60 + minutes) * ms_per_minute;
}

chrono::year_month_day date_of(const DateTime& time) {
  // In a leap year, every day is possible that some year has.
  return {chrono::year(time.year.value_or(2000) % 10000), chrono::month(time.month.value_or(1)),
          chrono::day(time.day.value_or(1))};
}

}  // namespace

std::optional<ParsedTime> parse_time(std::string_view text) {
  TimeScanner scanner(text);
  const auto century = scanner.pair();
  const auto year = scanner.pair();
  ParsedTime parsed{{{}, scanner.pair("-"), scanner.pair("-"), scanner.pair("T ")}};
  DateTime& time = parsed.utc;
  if (!century || !year || !time.month || !time.day || !time.hour) return std::nullopt;
  time.year = static_cast<std::uint16_t>(*century * 100 + *year);
  const auto minute = scanner.pair(":");
  const auto second = scanner.pair(":");
  time.minute = minute.value_or(0);
  time.second = second.value_or(0);

  // A fraction is one of the last part given.
  const auto fraction = scanner.fraction();
  const double unit_ms = (minute ? 1 : 60) * (second ? 1 : 60) * 1000.0;
  auto shift = static_cast<std::int64_t>(fraction.value_or(0) * unit_ms + 1e-6);
  if (fraction) {
    const std::string_view digits = text.substr(text.find_first_of(".,") + 1);
    parsed.fraction = second ? std::string(digits.substr(0, digits.find_first_of("Z+-")))
                             : fmt::format("{:03}", shift % 1000);
    parsed.fraction.erase(parsed.fraction.find_last_not_of('0') + 1);
  }
  if (!scanner.done()) {
    const auto zone = scan_zone(scanner);
    if (!zone || !scanner.done()) return std::nullopt;
    shift += *zone;
    parsed.has_zone = true;
  }
  // xs:dateTime has 24:00:00 for the end of a day.
  if (text[4] == '-' && time.hour == 24 && time.minute == 0 && time.second == 0) {
    time.hour = 0;
    shift += ms_per_minute * 60 * 24;
  }
  if (shift != 0) {
    if (!is_possible(time)) return std::nullopt;
    time = from_unix_milliseconds(to_unix_milliseconds(time) + shift);
    if (time.year > 9999) return std::nullopt;
  }
  time.millisecond = fraction ? std::optional(time.millisecond.value_or(0)) : std::nullopt;
  return parsed;
}

std::optional<DateTime> parse_date(std::string_view text) {
  const bool date_only = text.size() == std::string_view("YYYY-MM-DD").size();
  const auto parsed = parse_time(std::string(text) + (date_only ? "T00" : ""));
  if (!parsed || !is_possible(parsed->utc)) return std::nullopt;
  return date_only ? DateTime{parsed->utc.year, parsed->utc.month, parsed->utc.day} : parsed->utc;
}

std::string to_digits(const DateTime& time) {
  std::string text;
  const auto add = [&](unsigned pair) {
    if (pair > 99) text += std::to_string(pair / 100);
    text += static_cast<char>('0' + pair / 10 % 10);
    text += static_cast<char>('0' + pair % 10);
  };
  add(time.year.value_or(0) / 100U);
  add(time.year.value_or(0) % 100U);
  for (const auto& part : {time.month, time.day, time.hour, time.minute, time.second}) {
    add(part.value_or(0));
  }
  return text;
}

std::string to_iso_8601(const DateTime& time) {
  if (time == DateTime{}) return "unknown";
  const auto part = [](const auto& value, std::size_t width) {
    return value ? fmt::format("{:0{}}", *value, width) : std::string(width, '?');
  };
  std::string text = part(time.year, 4) + "-" + part(time.month, 2) + "-" + part(time.day, 2);
  if (!time.hour && !time.minute && !time.second && !time.millisecond) return text;
  text += "T" + part(time.hour, 2) + ":" + part(time.minute, 2) + ":" + part(time.second, 2);
  if (time.millisecond) text += "." + part(time.millisecond, 3);
  return text + "Z";
}

bool is_possible(const DateTime& time) {
  return time.year != 0 && date_of(time).ok() && time.hour.value_or(0) < 24 &&
         time.minute.value_or(0) < 60 && time.second.value_or(0) < 60 &&
         time.millisecond.value_or(0) < 1000;
}

DateTime from_unix_milliseconds(std::int64_t milliseconds) {
  const chrono::sys_time<chrono::milliseconds> moment{chrono::milliseconds(milliseconds)};
  const auto midnight = chrono::floor<chrono::days>(moment);
  const chrono::year_month_day date(midnight);
  const chrono::hh_mm_ss clock(moment - midnight);
  return {static_cast<std::uint16_t>(static_cast<int>(date.year())),
          static_cast<std::uint8_t>(static_cast<unsigned>(date.month())),
          static_cast<std::uint8_t>(static_cast<unsigned>(date.day())),
          static_cast<std::uint8_t>(clock.hours().count()),
          static_cast<std::uint8_t>(clock.minutes().count()),
          static_cast<std::uint8_t>(clock.seconds().count()),
          static_cast<std::uint16_t>(clock.subseconds().count())};
}

std::int64_t to_unix_milliseconds(const DateTime& time) {
  const auto moment = chrono::sys_days(date_of(time)) + chrono::hours(time.hour.value_or(0)) +
                      chrono::minutes(time.minute.value_or(0)) +
                      chrono::seconds(time.second.value_or(0)) +
                      chrono::milliseconds(time.millisecond.value_or(0));
  return moment.time_since_epoch().count();
}

}  // namespace biocodec

#include "apps/cli/option_values.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <map>

namespace biocodec::cli {

void refuse_option(std::string_view option, std::string_view text, std::string_view expected) {
  throw Failure(usage_or_io, "",
                fmt::format("{}: found \"{}\", expected {}", option, printable(text), expected));
}

std::vector<std::string> split_list(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    c == separator ? static_cast<void>(parts.emplace_back()) : parts.back().push_back(c);
  }
  return parts;
}

Spec parse_spec(std::string_view option, const std::string& text) {
  const auto spec = Spec::parse(text);
  if (!spec) refuse_option(option, text, Spec::form());
  return *spec;
}

std::size_t parse_count(std::string_view option, const std::string& text, std::size_t min,
                        std::size_t max) {
  const bool is_hex = text.starts_with("0x") || text.starts_with("0X");
  const char* end = text.data() + text.size();
  std::size_t count = 0;
  const auto result = std::from_chars(text.data() + (is_hex ? 2 : 0), end, count, is_hex ? 16 : 10);
  const std::size_t power =
      result.ptr + 1 == end ? std::string_view("KMG").find(*result.ptr) + 1 : 0;
  if (result.ec != std::errc{} || (result.ptr != end && power == 0) ||
      count > max >> (10 * power) || count << (10 * power) < min) {
    refuse_option(option, text,
                  max == SIZE_MAX ? fmt::format("a whole number from {}", min)
                                  : fmt::format("{} to {}", min, max));
  }
  return count << (10 * power);
}

double parse_positive(std::string_view option, const std::string& text) {
  double number = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, number).ptr != end || !(number > 0) ||
      !std::isfinite(number)) {
    refuse_option(option, text, "a positive number");
  }
  return number;
}

DateTime parse_date(std::string_view option, const std::string& text) {
  const auto date = biocodec::parse_date(text);
  if (!date) refuse_option(option, text, "a date such as 2024-05-31 or 2024-05-31T14:30:00Z");
  return *date;
}

void parse_device(std::string_view option, const std::string& text, Device& device) {
  const std::vector<std::string> parts = split_list(text, ':');
  if (parts.size() != 2) refuse_option(option, text, "VENDOR:TYPE");
  device.vendor = static_cast<std::uint16_t>(parse_count(option, parts[0], 0, 0xFFFF));
  device.type = static_cast<std::uint16_t>(parse_count(option, parts[1], 0, 0xFFFF));
}

void parse_scales(std::string_view option, const std::string& text,
                  std::map<Channel, double>& scales) {
  for (const std::string& entry : split_list(text, ',')) {
    const std::vector<std::string> parts = split_list(entry, '=');
    const auto channel = parse_channel(parts.front());
    if (!channel || parts.size() != 2) {
      refuse_option(option, entry, "CHANNEL=COUNTS_PER_UNIT, such as x=40");
    }
    scales[*channel] = parse_positive(option, parts.back());
  }
}

}  // namespace biocodec::cli

// Parses the values of the command's options.

#include "apps/cli/option_values.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "apps/cli/input.hpp"
#include "apps/cli/messages.hpp"

namespace biocodec::cli {

void ArgumentValue::refuse(const std::string& expected) const {
  throw Failure(usage_or_io, "",
                fmt::format("{}: found \"{}\", expected {}", option_, printable(text_), expected));
}

std::vector<ArgumentValue> ArgumentValue::parts(char separator) const {
  std::vector<ArgumentValue> values;
  for (std::string& part : frontend::split_list(text_, separator)) {
    values.emplace_back(option_, std::move(part), settings_);
  }
  return values;
}

std::string ArgumentValue::text() const {
  if (text_.empty()) refuse("a name");
  return text_;
}

std::size_t ArgumentValue::count(std::size_t least, std::size_t most) const {
  const bool is_hex = text_.starts_with("0x") || text_.starts_with("0X");
  const char* end = text_.data() + text_.size();
  std::size_t number = 0;
  const auto result =
      std::from_chars(text_.data() + (is_hex ? 2 : 0), end, number, is_hex ? 16 : 10);
  const std::size_t power_of_1024 =
      result.ptr + 1 == end ? std::string_view("KMG").find(*result.ptr) + 1 : 0;
  const std::size_t shift = 10 * power_of_1024;
  if (result.ec != std::errc{} || (result.ptr != end && shift == 0) || number > most >> shift ||
      number << shift < least) {
    refuse(most == SIZE_MAX ? fmt::format("a whole number from {}", least)
                            : fmt::format("{} to {}", least, most));
  }
  return number << shift;
}

double ArgumentValue::positive() const {
  double number = 0;
  const char* end = text_.data() + text_.size();
  if (std::from_chars(text_.data(), end, number).ptr != end || !(number > 0) ||
      !std::isfinite(number)) {
    refuse("a positive number");
  }
  return number;
}

std::map<Channel, double> ArgumentValue::scales() const {
  std::map<Channel, double> scales;
  for (const ArgumentValue& line : parts('\n')) {
    for (const ArgumentValue& entry : line.parts(',')) {
      const std::vector<ArgumentValue> sides = entry.parts('=');
      const auto channel = parse_channel(sides.front().text_);
      if (!channel || sides.size() != 2) entry.refuse("CHANNEL=COUNTS_PER_UNIT, such as x=40");
      scales[channel.value_or(Channel::x)] = sides.back().positive();
    }
  }
  return scales;
}

std::pair<std::uint16_t, std::uint16_t> ArgumentValue::identifiers() const {
  const std::vector<ArgumentValue> sides = parts(':');
  if (sides.size() != 2) refuse("VENDOR:TYPE");
  return {sides[0].count(0, UINT16_MAX), sides[1].count(0, UINT16_MAX)};
}

Bytes ArgumentValue::bytes() const {
  const std::string content = document();
  if (content.empty()) throw Failure(bad_input, text_, "the file is empty");
  return {content.begin(), content.end()};
}

std::string ArgumentValue::document() const {
  const Bytes content = read_whole_file(settings_.option_files.emplace_back(text_), {});
  return {content.begin(), content.end()};
}

Schema ArgumentValue::schema() const {
  settings_.option_files.push_back(text_ + "/schema.tables");
  return load_schema(text_);
}

}  // namespace biocodec::cli

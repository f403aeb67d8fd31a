#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "apps/cli/messages.hpp"

// The text of an option as its value. All of these throw Failure, naming `option`.
namespace biocodec::cli {

[[noreturn]] void refuse_option(std::string_view option, std::string_view text,
                                std::string_view expected);

std::vector<std::string> split_list(const std::string& text, char separator);

using frontend::list_names;
using frontend::value_named;

template <class T>
T parse_name(std::string_view option, const std::string& text) {
  const auto value = value_named<T>(text);
  if (!value) refuse_option(option, text, "one of " + list_names<T>());
  return *value;
}

/// KIND, ENCODING or KIND:ENCODING.
Spec parse_spec(std::string_view option, const std::string& text);
/// Decimal or 0x hexadecimal, perhaps with K, M or G for powers of 1024.
std::size_t parse_count(std::string_view option, const std::string& text, std::size_t min = 0,
                        std::size_t max = SIZE_MAX);
double parse_positive(std::string_view option, const std::string& text);
/// A date, or a date and time.
DateTime parse_date(std::string_view option, const std::string& text);
/// VENDOR:TYPE.
void parse_device(std::string_view option, const std::string& text, Device& device);
/// CHANNEL=NUMBER, several with commas between them.
void parse_scales(std::string_view option, const std::string& text,
                  std::map<Channel, double>& scales);

}  // namespace biocodec::cli

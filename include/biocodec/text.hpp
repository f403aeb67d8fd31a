// Between the library's values and the words that people use for them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "biocodec/format.hpp"
#include "biocodec/time_series.hpp"

namespace biocodec {

template <class T>
struct Named {
  T value;
  std::string_view name;
};

/// All values with their names.
template <class T>
std::span<const Named<T>> names();
template <>
BIOCODEC_API std::span<const Named<Kind>> names();
template <>
BIOCODEC_API std::span<const Named<Encoding>> names();
template <>
BIOCODEC_API std::span<const Named<Compression>> names();
template <>
BIOCODEC_API std::span<const Named<Technology>> names();
template <>
BIOCODEC_API std::span<const Named<Wrapping>> names();

/// "reserved" for a value that has none.
template <class T>
std::string_view name_of(T value) {
  for (const Named<T>& entry : names<T>()) {
    if (entry.value == value) return entry.name;
  }
  return "reserved";
}

/// With its dot.
BIOCODEC_API std::string file_extension(Format format);

/// Any name that a column of that channel may have, such as "x" or "pressure".
BIOCODEC_API std::optional<Channel> parse_channel(std::string_view name);

/// ISO 8601: a date, or a date and time, which is UTC unless it has an offset.
BIOCODEC_API std::optional<DateTime> parse_date(std::string_view text);

/// Safe for a terminal: control characters and bytes that are not UTF-8 are written as \xNN.
BIOCODEC_API std::string printable(std::string_view text);

}  // namespace biocodec

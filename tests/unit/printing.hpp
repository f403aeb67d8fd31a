// Lets Boost.Test print the library's values, so that a failed comparison shows both sides.
#pragma once

#include <boost/test/unit_test.hpp>
#include <concepts>
#include <ostream>
#include <ranges>

#include "base/time.hpp"
#include "biocodec/biocodec.hpp"

namespace biocodec::test {

template <class T>
concept Streamable = requires(std::ostream& out, const T& value) {
  out << value;
};

/// As JER, or else the reason why it has none.
std::string describe(const Record& record);

template <class T>
void print(std::ostream& out, const T& value) {
  if constexpr (std::is_enum_v<T> || std::is_same_v<T, std::uint8_t>) {
    out << static_cast<int>(value);
  } else if constexpr (Streamable<T>) {
    out << value;
  } else if constexpr (std::is_constructible_v<Record, T>) {
    out << describe(value);
  } else if constexpr (std::is_same_v<T, TimeSeries>) {
    out << describe(Signature{{value}});
  } else if constexpr (std::is_same_v<T, EventSeries>) {
    out << describe(ProcessedSignature{{value}});
  } else if constexpr (std::is_same_v<T, Event>) {
    print(out, EventSeries{{value}});
  } else if constexpr (std::is_same_v<T, OverallFeatures>) {
    print(out, EventSeries{.features = value});
  } else if constexpr (std::is_same_v<T, Capture>) {
    print(out, EventSeries{.capture = value});
  } else if constexpr (std::is_same_v<T, ChannelData>) {
    print(out, TimeSeries{{{Channel::x, value}}});
  } else if constexpr (std::is_same_v<T, Column>) {
    print(out, value.to_vector());
  } else if constexpr (std::is_same_v<T, Scale>) {
    out << value.counts_per_unit();
  } else if constexpr (std::is_same_v<T, DateTime>) {
    out << to_iso_8601(value);
  } else if constexpr (std::is_same_v<T, Format>) {
    out << name_of(value.kind) << ':' << name_of(value.encoding);
  } else if constexpr (requires { value.sentence(); }) {
    out << value.sentence();
  } else if constexpr (requires { value.has_value(); }) {
    if (value) return print(out, *value);
    out << "nothing";
  } else if constexpr (requires { value.second; }) {
    print(out, value.first);
    print(out << ": ", value.second);
  } else if constexpr (std::ranges::range<T>) {
    for (const auto& item : value) print(out << ' ', item);
  } else {
    out << "a value of " << typeid(T).name();
  }
}

}  // namespace biocodec::test

template <class T>
requires(!biocodec::test::Streamable<T>) struct boost::test_tools::tt_detail::print_log_value<T> {
  void operator()(std::ostream& out, const T& value) const { biocodec::test::print(out, value); }
};

// These are compared item by item, and a failure names the positions.
BOOST_TEST_SPECIALIZED_COLLECTION_COMPARE(biocodec::Bytes)
BOOST_TEST_SPECIALIZED_COLLECTION_COMPARE(std::vector<int>)
BOOST_TEST_SPECIALIZED_COLLECTION_COMPARE(std::vector<std::string>)

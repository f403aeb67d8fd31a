// Included before every file of the WebAssembly build.
#pragma once

// What the C++ library of emscripten 3.1.6 lacks of C++20, from range-v3, fast_float and fmt.

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <charconv>
#include <compare>
#include <range/v3/algorithm.hpp>
#include <ranges>
#include <span>
#include <string_view>

namespace std {
namespace ranges {
using ::ranges::adjacent_find;
using ::ranges::all_of;
using ::ranges::any_of;
using ::ranges::copy;
using ::ranges::copy_if;
using ::ranges::count;
using ::ranges::count_if;
using ::ranges::equal;
using ::ranges::find;
using ::ranges::find_if;
using ::ranges::find_if_not;
using ::ranges::for_each;
using ::ranges::is_permutation;
using ::ranges::is_sorted;
using ::ranges::is_sorted_until;
using ::ranges::lexicographical_compare;
using ::ranges::lower_bound;
using ::ranges::max;
using ::ranges::max_element;
using ::ranges::min;
using ::ranges::min_element;
using ::ranges::minmax;
using ::ranges::mismatch;
using ::ranges::move;
using ::ranges::none_of;
using ::ranges::partition_point;
using ::ranges::replace;
using ::ranges::sort;
using ::ranges::stable_sort;
using ::ranges::transform;
}  // namespace ranges

inline from_chars_result from_chars(const char* first, const char* last, double& value) {
  const auto result = fast_float::from_chars(first, last, value);
  return {result.ptr, result.ec};
}

// The shortest digits with no exponent.
inline to_chars_result to_chars(char* first, char* last, double value, chars_format /*fixed*/) {
  string text = fmt::format("{}", value);
  if (const size_t mark = text.find('e'); mark != string::npos) {
    const int decimals = static_cast<int>(
        mark - min(mark, text.find('.') == string::npos ? mark : text.find('.') + 1));
    text = fmt::format("{:.{}f}", value, max(0, decimals - stoi(text.substr(mark + 1))));
  }
  return {first + text.copy(first, last - first), {}};
}

}  // namespace std

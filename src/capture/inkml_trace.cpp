// Scans the points of one InkML trace, with their differences.

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "base/strings.hpp"
#include "capture/inkml.hpp"

namespace biocodec::capture {

void TraceScanner::skip_space() {
  for (; !rest_.empty() && is_space(rest_.front()); rest_.remove_prefix(1)) {
    line_ += rest_.front() == '\n' ? 1 : 0;
  }
}

void TraceScanner::refuse(const std::string& expected) const {
  throw Error(ErrorCategory::malformed,
              fmt::format("found {} in a trace, expected {}", quote(rest_.substr(0, 20)), expected),
              {"", {}, line_});
}

double TraceScanner::take_value(State& state) {
  // The prefixes that say what this number, and those after it, are. "*" repeats the one before.
  constexpr char explicit_value = '!';
  constexpr char first_difference = '\'';
  constexpr char second_difference = '"';
  const auto skip = [&](char c) {
    const bool is_there = rest_.starts_with(c);
    rest_.remove_prefix(is_there ? 1 : 0);
    return is_there;
  };
  for (const char mode : {explicit_value, first_difference, second_difference}) {
    if (skip(mode)) state.mode = mode;
  }
  skip_space();
  if (skip('?')) return NAN;
  if (skip('T')) return state.value.emplace(1);
  if (skip('F')) return state.value.emplace(0);
  if (!state.value && (state.mode != explicit_value || rest_.starts_with('*'))) {
    refuse("a first value, as a difference or \"*\" has none to follow");
  }
  double value = state.value.value_or(0);
  double number = 0;
  if (state.mode == explicit_value) number = value;
  if (state.mode == first_difference) number = state.step;
  if (!skip('*')) {
    const bool is_negative = skip('-');
    if (!is_negative) skip('+');
    skip_space();
    const bool is_hex = skip('#');
    const char* end = rest_.data() + rest_.size();
    std::uint64_t whole = 0;
    const auto result = is_hex ? std::from_chars(rest_.data(), end, whole, 16)
                               : std::from_chars(rest_.data(), end, number);
    if (result.ec != std::errc{} || !std::isfinite(number)) refuse("a number");
    rest_.remove_prefix(static_cast<std::size_t>(result.ptr - rest_.data()));
    number = (is_negative ? -1 : 1) * (is_hex ? static_cast<double>(whole) : number);
  }
  if (state.mode == explicit_value) {
    state.step = state.value ? number - value : 0;
    value = number;
  } else {
    state.step = state.mode == first_difference ? number : state.step + number;
    value += state.step;
  }
  if (!std::isfinite(value)) refuse("smaller numbers before it");
  return state.value.emplace(value);
}

bool TraceScanner::next(std::vector<double>& point) {
  skip_space();
  if (rest_.empty()) return false;
  point.clear();
  for (const State& state : states_) {
    point.push_back(state.is_intermittent ? state.value.value_or(NAN) : NAN);
  }
  for (std::size_t k = 0; !rest_.empty() && rest_.front() != ','; skip_space(), ++k) {
    if (k == states_.size()) refuse(fmt::format("a comma, as its format has {} channels", k));
    point[k] = take_value(states_[k]);
  }
  rest_.remove_prefix(rest_.empty() ? 0 : 1);
  return true;
}

}  // namespace biocodec::capture

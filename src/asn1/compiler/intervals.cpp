// Union, intersection and complement of sets of intervals.

#include "asn1/compiler/intervals.hpp"

#include <algorithm>

namespace biocodec::compiler {

using runtime::Interval;

IntervalSet::IntervalSet(std::vector<Interval> intervals) {
  std::ranges::sort(intervals, {}, &Interval::min);
  for (Interval& next : intervals) {
    if (next.min && next.max && *next.min > *next.max) continue;
    Interval* last = intervals_.empty() ? nullptr : &intervals_.back();
    if (last == nullptr || (last->max && next.min && *last->max + 1 < *next.min)) {
      intervals_.push_back(std::move(next));
    } else if (last->max && (!next.max || *next.max > *last->max)) {
      last->max = next.max;
    }
  }
}

IntervalSet::IntervalSet(const runtime::Alphabet& alphabet) {
  for (const auto [first, last] : alphabet) intervals_.push_back({first, last});
}

IntervalSet IntervalSet::permitted_by(const runtime::Descriptor& type) {
  return type.permitted.empty() ? IntervalSet() : IntervalSet(type.permitted);
}

runtime::Alphabet IntervalSet::to_alphabet() const {
  const auto code = [](const std::optional<BigInteger>& end) {
    return static_cast<std::uint32_t>(end.value_or(0).to_int64().value_or(0));
  };
  runtime::Alphabet alphabet;
  for (const Interval& interval : intervals_) {
    alphabet.push_back({code(interval.min), code(interval.max)});
  }
  return alphabet;
}

IntervalSet IntervalSet::operator|(const IntervalSet& other) const {
  std::vector<Interval> both = intervals_;
  both.insert(both.end(), other.intervals_.begin(), other.intervals_.end());
  return IntervalSet(std::move(both));
}

IntervalSet IntervalSet::operator&(const IntervalSet& other) const {
  const auto ends_before = [](const Interval& one, const Interval& another) {
    return one.max && (!another.max || *one.max < *another.max);
  };
  IntervalSet common(std::vector<Interval>{});
  auto mine = intervals_.begin();
  auto theirs = other.intervals_.begin();
  while (mine != intervals_.end() && theirs != other.intervals_.end()) {
    const auto& min = std::max(mine->min, theirs->min);
    const auto& max = ends_before(*mine, *theirs) ? (mine++)->max : (theirs++)->max;
    if (!min || !max || *min <= *max) common.intervals_.push_back({min, max});
  }
  return common;
}

IntervalSet IntervalSet::operator~() const {
  std::vector<Interval> gaps(1);
  for (const auto& [min, max] : intervals_) {
    if (min) gaps.back().max = *min - 1;
    if (!min) gaps.pop_back();
    if (max) gaps.push_back({*max + 1});
  }
  return IntervalSet(std::move(gaps));
}

}  // namespace biocodec::compiler

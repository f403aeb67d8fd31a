// The sets that constraints stand for.
#pragma once

#include <vector>

#include "asn1/runtime/schema/tables.hpp"

namespace biocodec::compiler {

/// A set of whole numbers, as intervals that ascend and do not touch.
class IntervalSet {
 public:
  /// All of them.
  IntervalSet() : intervals_(1) {}
  explicit IntervalSet(std::vector<runtime::Interval> intervals);
  explicit IntervalSet(const runtime::Alphabet& alphabet);
  /// Descriptor::permitted, in which nothing stands for all.
  static IntervalSet permitted_by(const runtime::Descriptor& type);

  const std::vector<runtime::Interval>& intervals() const { return intervals_; }
  /// Of a set that holds only codes of characters.
  runtime::Alphabet to_alphabet() const;
  bool empty() const { return intervals_.empty(); }
  bool is_all() const { return *this == IntervalSet(); }
  /// Of a set that is not empty.
  runtime::Interval hull() const { return {intervals_.front().min, intervals_.back().max}; }

  IntervalSet operator|(const IntervalSet& other) const;
  IntervalSet operator~() const;
  IntervalSet operator&(const IntervalSet& other) const;
  bool includes(const IntervalSet& other) const { return (*this | other) == *this; }
  bool operator==(const IntervalSet&) const = default;

 private:
  std::vector<runtime::Interval> intervals_;
};

}  // namespace biocodec::compiler

// The budget for the values that one reading makes.
//
// The size of an input does not bound its value: five bytes of PER can claim a quarter of a million
// items, and an item may be a tree of members that take no bits at all. So every reader draws on
// this, and Limits::samples sets its size. docs/untrusted-input.md gives the same figures.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"

namespace biocodec::runtime {

/// Each `spend` returns false if the budget does not cover it; the reader then calls `refuse`.
class Budget {
 public:
  Budget(std::size_t sample_limit, std::size_t input_size);

  /// Samples and other items of lists.
  bool spend_items(std::size_t count) { return spend(items_, count); }
  /// The members that a SEQUENCE or SET has room for, whether they are present or not.
  bool spend_members(std::size_t count) { return spend(members_, count); }
  /// The values inside a default. They are shared, but cost like any others once written as text.
  bool spend_defaults(std::size_t count) { return spend(members_, count * members_for_a_default); }
  /// Values and characters that take no bits of the input.
  bool spend_bitless(std::size_t count) { return spend(bitless_, count); }
  /// An item that took some input may hold a NULL or two, as the items of many real lists do.
  void credit_item_with_bits() { bitless_.left += bitless_for_an_item; }

  /// Throws the over_limit Error for what ran out.
  [[noreturn]] void refuse(Place place) const;

 private:
  struct Meter {
    std::size_t left = 0;
    bool ran_out = false;
  };

  static bool spend(Meter& meter, std::size_t count) {
    if (count > meter.left) [[unlikely]] {
      meter.ran_out = true;
      return false;
    }
    meter.left -= count;
    return true;
  }

  static constexpr std::size_t members_for_a_default = 8;
  static constexpr std::size_t bitless_for_an_item = 2;

  std::size_t sample_limit_;
  Meter items_;
  Meter members_;
  Meter bitless_;
};

}  // namespace biocodec::runtime

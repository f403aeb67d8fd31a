// Bounds on the work and the stack that one compilation takes.
//
// A short module can stand for a huge one, through parameters, COMPONENTS OF or values that refer
// to values. docs/untrusted-input.md gives the same figures.
#pragma once

#include <cstddef>

#include "asn1/compiler/tokens.hpp"

namespace biocodec::compiler {

class Allowance {
 public:
  /// For modules of that many tokens in all.
  explicit Allowance(std::size_t tokens) : steps_left_(base_steps + steps_for_a_token * tokens) {}

  /// A step is a type, a value, a token or an interval that is made. Throws an over_limit Error at
  /// the token if the steps have run out.
  void spend(std::size_t steps, const Token& at) {
    if (steps > steps_left_) {
      fail(at, "the modules expand to far more than their own size, which is over the limit",
           ErrorCategory::over_limit);
    }
    steps_left_ -= steps;
  }

  /// One level of recursion, for as long as it lives: a value within a value, a constraint within
  /// a constraint, or a type that one of those refers to.
  class Level {
   public:
    Level(Allowance& allowance, const Token& at) : allowance_(allowance) {
      if (allowance.levels_ == most_levels) {
        fail(at,
             "values, constraints and their references are nested over " +
                 std::to_string(most_levels) + " levels deep, or define themselves",
             ErrorCategory::over_limit);
      }
      allowance.spend(1, at);
      ++allowance.levels_;
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --allowance_.levels_; }

   private:
    Allowance& allowance_;
  };

 private:
  static constexpr std::size_t base_steps = 150'000;
  static constexpr std::size_t steps_for_a_token = 8;
  static constexpr std::size_t most_levels = 50;

  std::size_t steps_left_;
  std::size_t levels_ = 0;
};

}  // namespace biocodec::compiler

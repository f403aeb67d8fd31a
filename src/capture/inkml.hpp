// InkML (W3C Recommendation, 2011).
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biocodec/error.hpp"

namespace biocodec::capture {

/// In the order of Channel. InkML has no names for VX to AY and DT, and its S is a contact flag.
inline constexpr std::array<std::string_view, 16> inkml_names{
    "X", "Y", "Z", "VX", "VY", "AX", "AY", "T", "DT", "F", "INKED", "OTx", "OTy", "OA", "OE", "OR"};

/// The type of the annotation which says that the values are the counts of a record.
inline constexpr std::string_view inkml_counts_mark = "iso-19794-7-counts";

/// The points of one trace, with their differences undone.
class TraceScanner {
 public:
  /// Of one channel.
  struct State {
    std::optional<double> value{};
    double step = 0;
    bool is_intermittent = false;  ///< It keeps its value at a point that does not report it.
    char mode = '!';
  };

  /// `states` are those before the first point. They are left as after the last.
  TraceScanner(std::string_view text, std::size_t line, std::vector<State>& states)
      : rest_(text), line_(line), states_(states) {}

  /// False at the end. A value that is unknown or left out is NaN.
  bool next(std::vector<double>& point);
  std::size_t line() const { return line_; }

 private:
  void skip_space();
  double take_value(State& state);
  [[noreturn]] void refuse(const std::string& expected) const;

  std::string_view rest_;
  std::size_t line_;
  std::vector<State>& states_;
};

}  // namespace biocodec::capture

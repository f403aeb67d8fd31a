// Whether one person's signatures suit enrolment.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "biocodec/error.hpp"
#include "biocodec/time_series.hpp"

namespace biocodec {

/// 19794-11, Annex C sets no thresholds. The manual explains these defaults.
struct AssessOptions {
  std::size_t min_samples = 50;
  std::size_t min_loops = 1;
  double max_variability = 0.25;
};

struct Indicator {
  std::string name{};             ///< "quantity", "loops", "x_resolution", ...
  std::string clause{};           ///< Where a standard describes it.
  std::optional<double> value{};  ///< Absent if the record cannot show it.
  std::string unit{};
  double threshold = 0;
  bool is_upper_bound = false;  ///< Whether `threshold` is the most, not the least, wanted.
  std::optional<bool> met{};
};

struct Assessment {
  std::vector<std::vector<Indicator>> signatures{};  ///< In the order given.
  /// False if half of the signatures or more vary too much. Absent for fewer than three.
  std::optional<bool> consistent{};
  std::vector<std::size_t> outliers{};  ///< Indices into `signatures`.
};

/// Judges whether one person's signings, in the units of Kind::full, suit enrolment. This is no
/// verifier: it cannot tell who signed.
BIOCODEC_API Assessment assess(std::span<const TimeSeries> signatures,
                               const AssessOptions& options = {});

}  // namespace biocodec

#pragma once

#include <string_view>
#include <vector>

#include "biocodec/validate.hpp"
#include "conformance/catalogue.hpp"

namespace biocodec::conformance {

using glue::Field;
using glue::Mismatch;
using glue::Survey;

/// Collects the verdicts on one record.
class Ledger {
 public:
  /// Passes are noted only if they are to be listed.
  explicit Ledger(Kind kind, bool list_assertions = false)
      : kind_(kind),
        catalogue_(catalogue(kind)),
        verdicts_(list_assertions ? catalogue_.assertions().size() : 0, Verdict::not_applicable) {}

  Kind kind() const { return kind_; }

  /// Judges all assertions that have probes.
  void apply_probes(const Survey& survey);

  void pass(std::string_view id) {
    if (!verdicts_.empty()) pass(catalogue_.index_of(id));
  }
  void fail(std::string_view id, Place place, Mismatch mismatch) {
    fail(catalogue_.index_of(id), std::move(place), std::move(mismatch));
  }

  /// `describe` gives the Mismatch, and is called only if it is needed.
  template <class Describe>
  void check(std::string_view id, bool holds, const Survey& survey, const Field& field,
             Describe describe) {
    if (holds) {
      pass(id);
    } else {
      fail(id, survey.place_of(field), describe());
    }
  }

  /// Findings are in the order of their places.
  Report finish() &&;

 private:
  void pass(std::size_t index);
  void fail(std::size_t index, Place place, Mismatch mismatch);
  void charge(const Survey& survey, const glue::Fault& fault);

  Kind kind_;
  const Catalogue& catalogue_;
  std::vector<Verdict> verdicts_;
  std::vector<Finding> findings_;
};

}  // namespace biocodec::conformance

// The verdicts on one record, as the checks give them.
#pragma once

#include <string_view>
#include <vector>

#include "biocodec/validate.hpp"
#include "conformance/catalogue.hpp"

namespace biocodec::conformance {

using runtime::Field;
using runtime::Mismatch;
using runtime::Trace;

/// Collects the verdicts on one record.
class Verdicts {
 public:
  /// Passes are noted only if they are to be listed.
  explicit Verdicts(const glue::RecordType& type, bool list_assertions = false)
      : type_(type),
        catalogue_(catalogue_of(type)),
        verdicts_(list_assertions ? catalogue_.assertions().size() : 0, Verdict::not_applicable) {}

  Kind kind() const { return type_.entry().kind; }

  /// The first field of that name anywhere inside `scope`, but not among added members; or null.
  const Field* find(const Field& scope, std::string_view name) const;
  /// Likewise, if it was read to its end.
  const Field* find_complete(const Field& scope, std::string_view name) const {
    const Field* field = find(scope, name);
    return field != nullptr && field->complete ? field : nullptr;
  }

  /// Judges the values of all fields that assertions have probes on.
  void apply_probes(const Trace& trace);
  /// Counts a fault against the assertion whose probe is nearest to it.
  void count_fault(const Trace& trace, const runtime::Fault& fault);

  /// The verdict on the assertion with that id. One failure outweighs any number of passes.
  void pass(std::string_view id) {
    if (!verdicts_.empty()) pass(catalogue_.index_of(id));
  }
  void fail(std::string_view id, Place place, Mismatch mismatch) {
    fail(catalogue_.index_of(id), std::move(place), std::move(mismatch));
  }

  /// `describe` gives the Mismatch, and is called only if it is needed.
  template <class Describe>
  void check(std::string_view id, bool holds, const Trace& trace, const Field& field,
             Describe describe) {
    if (holds) {
      pass(id);
    } else {
      fail(id, trace.place_of(field), describe());
    }
  }

  /// Findings are in the order of their places.
  Report finish() &&;

 private:
  void pass(std::size_t index);
  void fail(std::size_t index, Place place, Mismatch mismatch);

  const glue::RecordType& type_;
  const Catalogue& catalogue_;
  std::vector<Verdict> verdicts_;
  std::vector<Finding> findings_;
};

}  // namespace biocodec::conformance

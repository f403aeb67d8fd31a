// What each kind's checks consist of, and the parts that several kinds share.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "conformance/verdicts.hpp"

namespace biocodec::conformance {

/// How to break one assertion in a sound record: set byte `byte` of a field, counted from its end
/// if negative.
struct Breach {
  std::string assertion;
  std::string path;
  int byte;
  std::uint8_t value;
};

using Locate = std::function<Place(std::string path)>;

/// What is asserted of one kind.
struct Checks {
  /// In the order of their reports.
  std::vector<Assertion> (&assertions)();
  std::vector<Breach> (&breaches)();
  /// For the assertions that take more than a look at one field: on the standard encoding of a
  /// kind with a layout, or on the typed model.
  void (*check_fields)(const Trace& trace, const Limits& limits, Verdicts& verdicts) = nullptr;
  void (*check_model)(const Record& record, const Locate& locate, Verdicts& verdicts) = nullptr;
  /// A shortcut for decoding: true only if `check_fields` would find nothing in this record.
  bool (*is_clearly_sound)(const Record& record) = nullptr;
};

/// No more than the encoding's rules and the schema.
extern const Checks schema_checks;
/// Those of the standards, in time_series_assertions.cpp and the files of their names.
extern const Checks full_checks, full_2007_checks, compressed_checks, compact_checks,
    processed_checks, pad_checks;

/// Those of its kind, if it has any and they apply to it; else `schema_checks`.
const Checks& checks_of(const glue::RecordType& type);

/// The fields from the representation's length to its quality blocks, which 19794-11 shares with
/// 19794-7. Each has the name that it has in 19794-11, and its numbers in 19794-7.
struct CaptureAssertion {
  int in_full;
  int in_compressed;
  Assertion assertion;
};
/// `representation` is the path of a representation in that kind.
std::vector<CaptureAssertion> capture_assertions(const std::string& representation);
/// Those of them that take more than a look at one field.
void check_capture(const Trace& trace, const Field& representation, Verdicts& verdicts);

/// Checks::check_fields of the kinds of 19794-7.
void check_time_series(const Trace& trace, const Limits& limits, Verdicts& verdicts);
/// Checks::is_clearly_sound of the full format.
bool is_sound_time_series(const Record& record);
/// "T-266": the assertion on the values of a channel in a full or compact record.
std::string sample_assertion(Kind kind, Channel channel);

// In conformance/breaches.cpp.
std::vector<Breach> full_breaches();
std::vector<Breach> full_2007_breaches();
std::vector<Breach> compressed_breaches();
std::vector<Breach> compact_breaches();
std::vector<Breach> processed_breaches();
std::vector<Breach> pad_breaches();

}  // namespace biocodec::conformance

// The assertions on date, device and quality that 19794-7 and 19794-11 share.

#include <fmt/core.h>

#include "base/time.hpp"
#include "conformance/checks.hpp"

namespace biocodec::conformance {

std::vector<CaptureAssertion> capture_assertions(const std::string& representation) {
  const auto part = [](const char* name, const char* requirement, Interval known,
                       std::int64_t unknown) -> Assertion {
    return {name, requirement, name, {{name, {known, {unknown, unknown}}}}};
  };
  return {
      {8,
       322,
       {"least-length",
        "R-11",
        "representation length: range",
        {{"representationLength", {{0x1D, 0xFFFFFFFF}}}}}},
      {9,
       323,
       {"representation-length",
        "R-11",
        "representation length: value",
        {{representation, {}, structural_problems()}}}},
      {10, 324, part("year", "R-12", {1, 0xFFFE}, 0xFFFF)},
      {11, 325, part("month", "R-13", {1, 12}, 0xFF)},
      {12, 326, part("day", "R-14", {1, 31}, 0xFF)},
      {13, 327, part("hour", "R-15", {0, 23}, 0xFF)},
      {14, 328, part("minute", "R-16", {0, 59}, 0xFF)},
      {15, 329, part("second", "R-17", {0, 59}, 0xFF)},
      {16, 330, part("millisecond", "R-18", {0, 999}, 0xFFFF)},
      {17,
       331,
       {"technology",
        "R-20",
        "device technology",
        {{"captureDeviceTechId", {{0, 2}, {4, 4}, {8, 8}}}}}},
      {18, 332, {"device-vendor", "R-22", "device vendor", {{"captureDeviceVendId"}}}},
      {19, 333, {"device-product", "R-24", "device type", {{"captureDeviceTypeId"}}}},
      {20, 334, {"quality-count", "R-26", "number of quality blocks", {{"numberOfQualityblocks"}}}},
      {21,
       335,
       {"quality-score", "R-27", "quality score", {{"qualityScore", {{0, 100}, {255, 255}}}}}},
      {22,
       336,
       {"quality-vendor", "R-28", "quality algorithm vendor", {{"qualityalgorithmVendId"}}}},
      {23, 337, {"quality-algorithm", "R-30", "quality algorithm", {{"qualityalgorithmId"}}}},
  };
}

void check_capture(const Trace& trace, const Field& representation, Verdicts& verdicts) {
  const Field* type = verdicts.find(representation, "captureDeviceTypeId");
  if (type == nullptr || !type->complete) return;
  const auto value = [&](std::string_view name) {
    return verdicts.find(representation, name)->value;
  };
  verdicts.check("device-type", value("captureDeviceVendId") != 0 || type->value == 0, trace, *type,
                 [&] {
                   return Mismatch{std::to_string(type->value), "0, as the vendor is 0"};
                 });

  // Parts that are unknown, or wrong on their own, are left out.
  DateTime date;
  if (value("year") != 0 && value("year") != 0xFFFF) date.year = value("year");
  if (value("month") >= 1 && value("month") <= 12) date.month = value("month");
  if (value("day") >= 1 && value("day") <= 31) date.day = value("day");
  verdicts.check("possible-date", is_possible(date), trace, *verdicts.find(representation, "day"),
                 [&] {
                   return Mismatch{to_iso_8601(date), "a day that its month has"};
                 });
}

}  // namespace biocodec::conformance

#include <fmt/core.h>

#include "conformance/checks.hpp"
#include "glue/text/time.hpp"

namespace biocodec::conformance {

void check_capture(const Survey& survey, const Field& representation, Ledger& ledger) {
  const Field* type = survey.find(representation, "captureDeviceTypeId");
  if (type == nullptr || !type->complete) return;
  const auto value = [&](std::string_view name) {
    return survey.find(representation, name)->value;
  };
  ledger.check("device-type", value("captureDeviceVendId") != 0 || type->value == 0, survey, *type,
               [&] {
                 return Mismatch{std::to_string(type->value), "0, as the vendor is 0"};
               });

  // Parts that are unknown, or wrong on their own, are left out.
  DateTime date;
  if (value("year") != 0 && value("year") != 0xFFFF) date.year = value("year");
  if (value("month") >= 1 && value("month") <= 12) date.month = value("month");
  if (value("day") >= 1 && value("day") <= 31) date.day = value("day");
  ledger.check("possible-date", glue::is_possible(date), survey,
               *survey.find(representation, "day"), [&] {
                 return Mismatch{glue::to_iso_8601(date), "a day that its month has"};
               });
}

}  // namespace biocodec::conformance

// The last stage: puts records in their standard encoding into a CBEFF container.

#include <fmt/core.h>

#include "base/diagnostics.hpp"
#include "base/time.hpp"
#include "biocodec/text.hpp"
#include "pipeline/stages.hpp"

namespace biocodec {
namespace {

// A header has no room for parts that are unknown.
std::optional<DateTime> header_time(const Record& record, Diagnostics& diagnostics) {
  DateTime time = std::visit(
      []<class Model>(const Model& model) {
        if constexpr (!std::is_same_v<Model, PadData>) {
          if (!model.representations.empty()) return model.representations.front().capture.time;
        }
        return DateTime{};
      },
      record);
  if (!time.year || !time.month || !time.day || time.year > 9999 || !is_possible(time)) {
    return std::nullopt;
  }
  if (!time.hour || !time.minute || !time.second) {
    warn(diagnostics, "time-filled",
         "the header's date needs a time of day, so what the record lacks of that is given as 0");
  }
  return DateTime{time.year,
                  time.month,
                  time.day,
                  time.hour.value_or(0),
                  time.minute.value_or(0),
                  time.second.value_or(0)};
}

}  // namespace

Bytes wrap(const std::vector<Bytes>& records, Wrapping wrapping, Diagnostics& diagnostics) {
  return wrap(records, wrapping, diagnostics, {});
}

Bytes wrap(const std::vector<Bytes>& records, Wrapping wrapping, Diagnostics& diagnostics,
           const ReadOptions& options) {
  if (records.empty()) throw Error(ErrorCategory::usage, "there is no record to wrap");
  std::vector<containers::Wrapped> all;
  for (const Bytes& record : records) {
    const auto kind = containers::kind_by_content(record);
    if (!kind) {
      throw Error(ErrorCategory::usage, "CBEFF holds records in their standard encoding only");
    }
    const int type = glue::entry_of(*kind).traits.format_type;
    if (type == 0) {
      throw Error(
          ErrorCategory::unrepresentable,
          fmt::format(
              "no registered CBEFF format type is known for a {} record, so it cannot be wrapped",
              name_of(*kind)));
    }
    ReadOptions read{.limits = options.limits, .schema = options.schema};
    read.limits.input_bytes = SIZE_MAX;  // That bounds what was given, not what was made of it.
    const pipeline::Source source = pipeline::open_record(record, read);
    // With no typed model there is no capture time, and the header does without.
    all.push_back({record, type,
                   source.type->is_mapped()
                       ? header_time(pipeline::read_record(source, nullptr), diagnostics)
                       : std::nullopt});
  }
  return wrapping == Wrapping::cbeff_xml ? containers::write_cbeff_xml(all)
                                         : containers::write_cbeff_tlv(all);
}

}  // namespace biocodec

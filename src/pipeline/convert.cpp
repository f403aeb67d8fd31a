// Changes the kind of a record in the typed model.

#include "base/diagnostics.hpp"
#include "biocodec/codec.hpp"
#include "glue/kinds.hpp"
#include "glue/parameters.hpp"
#include "signature/kinds.hpp"

namespace biocodec {

Record convert(const Record& record, Kind target, Diagnostics& diagnostics,
               const ConvertOptions& options) {
  const glue::KindEntry& entry = glue::entry_of(target);
  if (std::holds_alternative<PadData>(record) != entry.maps_to<PadData>() ||
      target == Kind::custom) {
    throw Error(ErrorCategory::usage,
                target == Kind::custom
                    ? "no record converts to a type of one's own"
                    : "PAD data and signatures cannot be converted into each other");
  }
  if (entry.maps_to<PadData>()) {
    PadData data = std::get<PadData>(record);
    entry.fit(data, diagnostics);
    return data;
  }
  if (entry.maps_to<ProcessedSignature>()) {
    return signature::to_events(record, entry.name, diagnostics, options);
  }
  signature::Target wanted{target, entry.name, entry.traits.holds_one_representation};
  if (target == Kind::compact && !options.parameters.empty()) {
    const glue::Parameters given = glue::read_parameters(options.parameters, options.limits);
    wanted.sample_limits = given.details;
    if (given.has_descriptions) {
      warn(diagnostics, "parameters-unused",
           "only the sample limits of the parameters are used; the record describes its own "
           "channels");
    }
  }
  return signature::to_signature(record, wanted, diagnostics, options);
}

}  // namespace biocodec

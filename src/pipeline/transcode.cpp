// bytes -> value -> typed model -> another kind -> value -> bytes, with the stages that are needed.

#include <fmt/core.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/capture_files.hpp"
#include "conformance/judge.hpp"
#include "glue/parameters.hpp"
#include "pipeline/source.hpp"
#include "signature/kinds.hpp"

namespace biocodec {
namespace pipeline {
namespace {

void warn_of_forbidden_values(const Source& source, runtime::Value& value, const Record* record,
                              Diagnostics& diagnostics) {
  const runtime::Source own = source.in(source.encoding);
  conformance::warn_of_forbidden_values(*source.type, value,
                                        source.encoding == Encoding::standard ? &own : nullptr,
                                        record, source.limits, diagnostics);
}

Record import_capture_file(const Source& source, Diagnostics* diagnostics) {
  Diagnostics unheard;
  Record record = Signature{
      {capture::read_capture_file(*source.capture, source.bytes, source.options->import,
                                  source.limits, diagnostics != nullptr ? *diagnostics : unheard)}};
  if (diagnostics == nullptr) return record;
  const glue::RecordType& type = glue::built_in_type(Kind::full);
  runtime::Value value = type.to_value(record);
  conformance::warn_of_forbidden_values(type, value, nullptr, &record, source.limits, *diagnostics);
  return record;
}

// Whether the options ask for more than another encoding of the same value.
bool changes_the_value(const Source& source, Format target, const ConvertOptions& options) {
  const bool has_representations =
      !source.type->entry().maps_to<PadData>() && target.kind != Kind::custom;
  return source.is_capture_file() || target.kind != source.format().kind ||
         capture::can_write_capture_file(target.encoding) ||
         (options.representation && has_representations) ||
         (options.source_in_millimetres &&
          (target.kind == Kind::full_2007 || target.kind == Kind::compact)) ||
         (target.kind == Kind::compressed && options.compression) ||
         (target.kind == Kind::compact && !options.parameters.empty() && source.prefix_size == 0);
}

}  // namespace

runtime::Value read_value(const Source& source, Diagnostics* diagnostics) try {
  if (diagnostics != nullptr && source.entry != nullptr && source.entry->is_signed) {
    warn(*diagnostics, "signature-dropped",
         "the container's signature block is not verified, and is dropped with the container");
  }
  const std::size_t before = diagnostics != nullptr ? diagnostics->size() : 0;
  runtime::Value value = runtime::decode(source.in(source.encoding), diagnostics);
  const bool is_odd =
      diagnostics != nullptr && std::ranges::count(std::span(*diagnostics).subspan(before),
                                                   "encoding-form", &Diagnostic::code) > 0;
  if (const auto sibling = is_odd ? fitting_sibling(source) : std::nullopt) {
    warn(*diagnostics, "sibling-encoding",
         fmt::format("it reads with no fault as {}", name_of(*sibling)));
  }
  return value;
} catch (const Error& error) {
  const auto sibling = is_fault_of_input(error) ? fitting_sibling(source) : std::nullopt;
  if (!sibling) throw;
  throw Error(error.category(),
              fmt::format("{}; but it reads as {}", error.cause(), name_of(*sibling)),
              error.place(), "sibling-encoding");
}

Record to_record(const Source& source, const runtime::Value& value) try {
  return source.type->to_record(value, source.limits);
} catch (const Error& error) {
  if (error.place().path.empty()) throw;
  throw moved(error, runtime::trace(source.in(source.encoding)).place_of(error.place().path));
}

Record read_record(const Source& source, Diagnostics* diagnostics,
                   std::vector<glue::AddedMember>* added) {
  if (source.is_capture_file()) return import_capture_file(source, diagnostics);
  runtime::Value value = read_value(source, diagnostics);
  Record record = to_record(source, value);
  if (diagnostics == nullptr) return record;
  for (const glue::AddedMember& member : glue::added_values(*source.type, value)) {
    if (added != nullptr) added->push_back(member);
    if (added == nullptr) {
      warn(*diagnostics, "added-member-dropped",
           "the typed model has no place for this added member", {member.path});
    }
  }
  warn_of_forbidden_values(source, value, &record, *diagnostics);
  return record;
}

Bytes transcode(const Source& source, Format target, Diagnostics& diagnostics,
                const ConvertOptions& options) {
  if (!changes_the_value(source, target, options)) {
    runtime::Value value = read_value(source, &diagnostics);
    warn_of_forbidden_values(source, value, nullptr, diagnostics);
    return runtime::encode_again(source.type->type(), value, target.encoding, &diagnostics);
  }
  // CSV can state millimetres, whereas a 2007 record would have them scaled to metres.
  const bool keeps_millimetres = target.kind == Kind::full_2007 &&
                                 capture::can_write_capture_file(target.encoding) &&
                                 options.source_in_millimetres;
  const Record record = convert(read_record(source, &diagnostics),
                                keeps_millimetres ? Kind::full : target.kind, diagnostics, options);
  if (capture::can_write_capture_file(target.encoding)) {
    // The change of kind has put the scales right.
    return capture::write_capture_file(record, target.encoding,
                                       {.raw = options.raw, .limits = options.limits}, diagnostics);
  }
  const glue::RecordType& type = SchemaAccess::type(source.options->schema, target.kind);
  runtime::Value value = type.to_value(record, &diagnostics);
  return runtime::encode(type.type(), value, target.encoding);
}

}  // namespace pipeline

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

// The fifth stage: writes a record in the target format. A change of encoding goes straight from
// the value; anything else goes by way of the typed model.

#include "pipeline/stages.hpp"

namespace biocodec::pipeline {
namespace {

// Whether the options ask for more than another encoding of the same value.
bool needs_the_model(const Source& source, Format target, const ConvertOptions& options) {
  if (target.kind != source.format().kind || capture::can_write_capture_file(target.encoding)) {
    return true;
  }
  // A capture file's value is one of the built-in schema.
  if (source.is_capture_file() && source.type != &glue::built_in_type(Kind::full)) return true;
  const bool is_signature = !source.type->entry().maps_to<PadData>() && target.kind != Kind::custom;
  if (is_signature && options.representation) return true;
  switch (target.kind) {
    case Kind::full_2007: return options.source_in_millimetres;
    case Kind::compressed: return options.compression.has_value();
    case Kind::compact:
      return options.source_in_millimetres ||
             (!options.parameters.empty() && source.prefix_size == 0);
    default: return false;
  }
}

Bytes write_capture_file(const Record& record, Format target, Diagnostics& diagnostics,
                         const ConvertOptions& options) {
  // CSV can state millimetres, whereas a 2007 record would have them scaled to metres.
  const bool keeps_millimetres = target.kind == Kind::full_2007 && options.source_in_millimetres;
  const Record converted =
      convert(record, keeps_millimetres ? Kind::full : target.kind, diagnostics, options);
  // The change of kind has put the scales right.
  return capture::write_capture_file(converted, target.encoding,
                                     {.raw = options.raw, .limits = options.limits}, diagnostics);
}

}  // namespace

Bytes transcode(const Source& source, Format target, Diagnostics& diagnostics,
                const ConvertOptions& options) {
  if (!needs_the_model(source, target, options)) {
    Decoded decoded = decode(source, &diagnostics);
    warn_of_forbidden_values(source, decoded, diagnostics);
    return runtime::encode_again(source.type->type(), decoded.value.value(), target.encoding,
                                 &diagnostics);
  }
  if (capture::can_write_capture_file(target.encoding)) {
    return write_capture_file(read_record(source, &diagnostics), target, diagnostics, options);
  }
  const Record record =
      convert(read_record(source, &diagnostics), target.kind, diagnostics, options);
  const glue::RecordType& type = SchemaAccess::type(source.options->schema, target.kind);
  runtime::Value value = type.to_value(record, &diagnostics);
  return runtime::encode(type.type(), value, target.encoding);
}

}  // namespace biocodec::pipeline

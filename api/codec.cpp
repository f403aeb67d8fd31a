#include "biocodec/codec.hpp"

#include <fmt/core.h>

#include "api/input.hpp"
#include "biocodec/validate.hpp"
#include "glue/codecs/codecs.hpp"
#include "glue/model/mapping.hpp"
#include "glue/text/strings.hpp"
#include "signature/capture/capture_files.hpp"
#include "signature/kinds.hpp"

namespace biocodec {
namespace api {
namespace {

Signature import_capture_file(const Input& input, const ReadOptions& options, Warnings& warnings) {
  const auto reader = input.format.encoding == Encoding::json ? signature::read_signature_pad
                                                              : signature::read_column_text;
  return {{reader(glue::as_text(input.bytes), options.import, options.limits, warnings)}};
}

// Whether the options ask for more than another encoding of the same value.
bool changes_the_value(const Input& input, Format target, const ConvertOptions& options) {
  return input.is_capture_file() || target.kind != input.format.kind ||
         target.encoding == Encoding::csv || options.representation ||
         (options.source_in_millimetres &&
          (target.kind == Kind::full_2007 || target.kind == Kind::compact)) ||
         (target.kind == Kind::compressed && options.compression) ||
         (target.kind == Kind::compact && !options.parameters.empty() && input.prefix_size == 0);
}

template <class Model>
Bytes encode_model(const Model& record, Kind kind, Encoding encoding) {
  if (encoding == Encoding::csv) {
    Warnings documented;
    return glue::to_bytes(signature::write_csv(record, {}, documented));
  }
  glue::Value value = glue::from_model(record);
  return glue::write_value(value, {kind, encoding});
}

}  // namespace

glue::Value read_value(const Input& input, const Limits& limits, Warnings* warnings) {
  return glue::read_value(input.format, input.bytes, limits, warnings, input.prefix_size);
}

Record to_record(const Input& input, const glue::Value& value, const Limits& limits) try {
  return glue::to_record(input.format.kind, value, limits);
} catch (const Error& error) {
  throw Error(error.category(), error.cause(),
              glue::locate(input.format, input.bytes, limits, error.place().path));
}

Record read_record(const Input& input, const ReadOptions& options, Warnings* warnings) {
  if (input.is_capture_file()) {
    Warnings unheard;
    Signature signature =
        import_capture_file(input, options, warnings != nullptr ? *warnings : unheard);
    if (warnings == nullptr) return signature;
    glue::Value value = glue::from_model(signature);
    conformance::warn_of_forbidden_values(input, value, options.limits, *warnings);
    return signature;
  }
  glue::Value value = read_value(input, options.limits, warnings);
  Record record = to_record(input, value, options.limits);
  if (warnings == nullptr) return record;

  for (const glue::AddedMember& member : glue::added_members(value)) {
    warnings->push_back(member.path + ": the typed model has no place for this added member");
  }
  if (const auto* pad = std::get_if<PadData>(&record)) {
    conformance::warn_of_forbidden_values(*pad, *warnings);
  } else {
    conformance::warn_of_forbidden_values(input, value, options.limits, *warnings);
  }
  return record;
}

Bytes write_record(const Record& record, Format target, Warnings& warnings,
                   const ConvertOptions& options) {
  // CSV can state millimetres, whereas a 2007 record would have them scaled to metres.
  const bool keeps_millimetres =
      target == Format{Kind::full_2007, Encoding::csv} && options.source_in_millimetres;
  const Record converted =
      convert(record, keeps_millimetres ? Kind::full : target.kind, warnings, options);
  if (target.encoding != Encoding::csv) return encode(converted, target.encoding);
  return glue::to_bytes(signature::write_csv(converted, options, warnings));
}

Bytes transcode(const Input& input, Format target, Warnings& warnings, const ReadOptions& read,
                const ConvertOptions& options) {
  if (changes_the_value(input, target, options)) {
    return write_record(read_record(input, read, &warnings), target, warnings, options);
  }
  glue::Value value = read_value(input, read.limits, &warnings);
  conformance::warn_of_forbidden_values(input, value, read.limits, warnings);
  return glue::write_value(value, target);
}

}  // namespace api

Record decode(ByteView input, const ReadOptions& options, Warnings* warnings) {
  return api::read_record(api::recognise(input, options), options, warnings);
}

Bytes encode(const Signature& record, Encoding encoding) {
  return api::encode_model(record, record.kind, encoding);
}

Bytes encode(const ProcessedSignature& record, Encoding encoding) {
  return api::encode_model(record, Kind::processed, encoding);
}

Bytes encode(const PadData& record, Encoding encoding) {
  return api::encode_model(record, Kind::pad, encoding);
}

Bytes encode(const Record& record, Encoding encoding) {
  return std::visit([&](const auto& model) { return encode(model, encoding); }, record);
}

Record convert(const Record& record, Kind target, Warnings& warnings,
               const ConvertOptions& options) {
  return signature::change_kind(record, target, warnings, options);
}

Bytes transcode(ByteView input, Format target, Warnings& warnings, const ReadOptions& read,
                const ConvertOptions& options) {
  return api::transcode(api::recognise(input, read), target, warnings, read, options);
}

Report validate(ByteView input, const ReadOptions& read, const ValidateOptions& options) {
  const api::Input recognised = api::recognise(input, read);
  if (!recognised.is_capture_file()) return conformance::judge(recognised, read.limits, options);
  // What is judged is the record that the file converts to.
  const Bytes record = encode(api::read_record(recognised, read, nullptr));
  Report report = conformance::judge({{}, record}, read.limits, options);
  report.format = recognised.format;
  for (Finding& finding : report.findings) finding.place.offset.reset();
  return report;
}

}  // namespace biocodec

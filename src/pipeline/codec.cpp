#include "biocodec/codec.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/strings.hpp"
#include "biocodec/validate.hpp"
#include "capture/capture_files.hpp"
#include "conformance/judge.hpp"
#include "pipeline/source.hpp"

namespace biocodec {
namespace {

// Also if `action` throws, what it has said until then is passed on.
template <class Action>
auto with_sentences(Warnings& warnings, Action action) {
  Diagnostics diagnostics;
  const auto pass_on = [&] {
    for (const Diagnostic& diagnostic : std::exchange(diagnostics, {})) {
      warnings.push_back(diagnostic.sentence());
    }
  };
  try {
    auto result = action(diagnostics);
    pass_on();
    return result;
  } catch (const Error&) {
    pass_on();
    throw;
  }
}

template <class Model>
Bytes encode_model(const Model& record, Kind kind, Encoding encoding) {
  if (capture::can_write_capture_file(encoding)) {
    Diagnostics documented;
    return capture::write_capture_file(record, encoding, {}, documented);
  }
  const glue::RecordType& type = glue::built_in_type(kind);
  runtime::Value value = type.to_value(record);
  return runtime::encode(type.type(), value, encoding);
}

}  // namespace

Record decode(ByteView input, const ReadOptions& options, Warnings* warnings) {
  const pipeline::Source source = pipeline::recognise(input, options);
  if (warnings == nullptr) return pipeline::read_record(source, nullptr);
  return with_sentences(*warnings, [&](Diagnostics& diagnostics) {
    return pipeline::read_record(source, &diagnostics);
  });
}

Bytes encode(const Signature& record, Encoding encoding) {
  return encode_model(record, record.kind, encoding);
}

Bytes encode(const ProcessedSignature& record, Encoding encoding) {
  return encode_model(record, glue::first_kind_of<ProcessedSignature>(), encoding);
}

Bytes encode(const PadData& record, Encoding encoding) {
  return encode_model(record, record.kind, encoding);
}

Bytes encode(const Record& record, Encoding encoding) {
  return std::visit([&](const auto& model) { return encode(model, encoding); }, record);
}

Record convert(const Record& record, Kind target, Warnings& warnings,
               const ConvertOptions& options) {
  return with_sentences(warnings, [&](Diagnostics& diagnostics) {
    return convert(record, target, diagnostics, options);
  });
}

Bytes transcode(ByteView input, Format target, Warnings& warnings, const ReadOptions& read,
                const ConvertOptions& options) {
  return with_sentences(warnings, [&](Diagnostics& diagnostics) {
    return pipeline::transcode(pipeline::recognise(input, read), target, diagnostics, options);
  });
}

Report pipeline::validate(const Source& source, const ValidateOptions& options) {
  if (!source.is_capture_file()) {
    Report report = conformance::judge(*source.type, source.in(source.encoding), options);
    if (const auto sibling = report.conformant() ? std::nullopt : pipeline::fitting_sibling(source);
        sibling && !runtime::fits(source.in(source.encoding))) {
      report.findings.push_back(
          {Severity::warning,
           "sibling-encoding",
           std::string(runtime::codec_for(source.type->type(), *sibling).rules),
           {},
           fmt::format("it reads with no fault as {}", name_of(*sibling))});
    }
    return report;
  }
  // What is judged is the record that the file converts to.
  const Bytes record = encode(pipeline::read_record(source, nullptr));
  const glue::RecordType& type = glue::built_in_type(Kind::full);
  Report report =
      conformance::judge(type, {type.type(), Encoding::standard, record, source.limits}, options);
  report.format = source.format();
  for (Finding& finding : report.findings) finding.place.offset.reset();
  return report;
}

Report validate(ByteView input, const ReadOptions& read, const ValidateOptions& options) {
  const pipeline::Source source = pipeline::recognise_outermost(input, read);
  return source.container ? pipeline::validate_container(source, options)
                          : pipeline::validate(source, options);
}

Input::Input(ByteView bytes, const ReadOptions& options) {
  auto state = std::make_shared<InputAccess::State>(InputAccess::State{options});
  state->source = pipeline::recognise(bytes, state->options);
  source_ = std::move(state);
}

Format Input::format() const noexcept { return InputAccess::source(*this).format(); }
bool Input::uses_parameters() const noexcept { return InputAccess::source(*this).prefix_size != 0; }

std::size_t Input::size() const noexcept {
  const pipeline::Source& source = InputAccess::source(*this);
  return source.bytes.size() - source.prefix_size;
}

Record Input::decode(Diagnostics& diagnostics) const {
  return pipeline::read_record(InputAccess::source(*this), &diagnostics);
}

Bytes Input::transcode(Format target, Diagnostics& diagnostics,
                       const ConvertOptions& options) const {
  return pipeline::transcode(InputAccess::source(*this), target, diagnostics, options);
}

}  // namespace biocodec

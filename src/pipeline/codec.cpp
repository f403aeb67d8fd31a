// The public functions on one record, each a few calls of the stages.

#include "biocodec/codec.hpp"

#include <utility>

#include "base/strings.hpp"
#include "capture/capture_files.hpp"
#include "pipeline/stages.hpp"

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
  const pipeline::Source source = pipeline::open_record(input, options);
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
    return pipeline::transcode(pipeline::open_record(input, read), target, diagnostics, options);
  });
}

std::optional<Format> detect(ByteView input) try {
  if (const auto kind = glue::kind_by_signature(input)) return Format{*kind, Encoding::standard};
  const ReadOptions options;
  const pipeline::Source found = pipeline::open_record(input, options);
  // Any text is taken for columns in the end.
  if (found.encoding == Encoding::csv && !capture::is_column_text(as_text(found.bytes))) {
    return std::nullopt;
  }
  return found.format();
} catch (const Error& error) {
  if (error.category() == ErrorCategory::system) throw;
  return std::nullopt;
}

Input::Input(ByteView bytes, const ReadOptions& options) {
  const auto kept = std::make_shared<const ReadOptions>(options);
  *this = InputAccess::make({kept, pipeline::open_record(bytes, *kept)});
}

std::vector<Input> Input::each(ByteView bytes, const ReadOptions& options) {
  const auto kept = std::make_shared<const ReadOptions>(options);
  const pipeline::Recognised found = pipeline::recognise(pipeline::unwrap(bytes, *kept));
  if (const auto* source = std::get_if<pipeline::Source>(&found)) {
    return {InputAccess::make({kept, *source})};
  }
  std::vector<Input> inputs;
  for (const pipeline::Source& source : open_entries(std::get<pipeline::OpenContainer>(found))) {
    inputs.push_back(InputAccess::make({kept, source}));
  }
  return inputs;
}

std::size_t Input::record_number() const noexcept {
  return InputAccess::source(*this).record_number;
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

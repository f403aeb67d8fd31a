#pragma once

#include <memory>

#include "asn1/runtime/codecs.hpp"
#include "biocodec/input.hpp"
#include "biocodec/validate.hpp"
#include "capture/capture_files.hpp"
#include "containers/container.hpp"
#include "glue/record_type.hpp"

namespace biocodec {

struct SchemaAccess {
  static const glue::RecordTypes& types(const Schema& schema) {
    return schema.tables_ ? *static_cast<const glue::RecordTypes*>(schema.tables_.get())
                          : glue::RecordTypes::built_in();
  }
  static const glue::RecordType& type(const Schema& schema, Kind kind) {
    return schema.tables_ ? types(schema).of_kind(kind) : glue::built_in_type(kind);
  }
  static bool is_own(const Schema& schema) { return schema.tables_ != nullptr; }
  static Schema make(runtime::Tables tables) {
    Schema schema;
    schema.tables_ = std::make_shared<const glue::RecordTypes>(std::move(tables));
    return schema;
  }
};

namespace pipeline {

/// An input whose format is known, out of any wrapping. Column text and JSON are UTF-8.
struct Source {
  const ReadOptions* options;
  Limits limits;
  ByteView bytes;
  const glue::RecordType* type = nullptr;
  Encoding encoding = Encoding::standard;
  std::size_t prefix_size = 0;             ///< As in runtime::Trace.
  std::shared_ptr<const Bytes> storage{};  ///< If `bytes` is not the caller's.
  const capture::CaptureFormat* capture = nullptr;
  std::shared_ptr<const containers::Container> container{};
  const containers::Entry* entry = nullptr;  ///< Of that container.

  Format format() const { return {type->entry().kind, encoding}; }
  bool is_capture_file() const { return capture != nullptr; }
  runtime::Source in(Encoding other) const {
    return {type->type(),
            other,
            bytes,
            limits,
            prefix_size,
            options->recompute ? runtime::Derived::recomputed : runtime::Derived::checked};
  }
};

/// Throws Error if neither content nor options tell. Both arguments must outlive the result.
Source recognise(ByteView bytes, const ReadOptions& options);

/// The same, but stops at a container: that has no `type` yet.
Source recognise_outermost(ByteView bytes, const ReadOptions& options);
Source recognise_entry(const Source& container, std::size_t index);

/// The indices of the entries that the options ask for, or else of all with a kind. Throws Error
/// if there is none.
std::vector<std::size_t> chosen_entries(const Source& container);
/// "1, a face image; 2, ...".
std::string list_of_entries(const containers::Container& container);

Report validate(const Source& source, const ValidateOptions& options);
Report validate_container(const Source& container, const ValidateOptions& options);
std::string summary(const Source& source, Diagnostics& diagnostics, const SummaryOptions& options);

/// Another binary encoding than the one that was named, in which the input reads with no fault.
std::optional<Encoding> fitting_sibling(const Source& source);

/// Not for capture files. An Error has its place.
runtime::Value read_value(const Source& source, Diagnostics* diagnostics);
Record to_record(const Source& source, const runtime::Value& value);

/// As biocodec::decode. Given `added`, the added members go there and draw no warning.
Record read_record(const Source& source, Diagnostics* diagnostics,
                   std::vector<glue::AddedMember>* added = nullptr);

/// As biocodec::transcode.
Bytes transcode(const Source& source, Format target, Diagnostics& diagnostics,
                const ConvertOptions& options);

}  // namespace pipeline

struct InputAccess {
  struct State {
    ReadOptions options;
    pipeline::Source source{};
  };
  static const pipeline::Source& source(const Input& input) {
    return static_cast<const State*>(input.source_.get())->source;
  }
};

}  // namespace biocodec

// The data that the stages hand on, and the library's way into the public classes that hold it.
#pragma once

#include <memory>

#include "asn1/runtime/codecs.hpp"
#include "biocodec/input.hpp"
#include "capture/capture_files.hpp"
#include "containers/container.hpp"
#include "glue/record_type.hpp"

namespace biocodec {

/// What is inside a Schema.
struct SchemaAccess {
  static const glue::RecordTypes& types(const Schema& schema) {
    return schema.tables_ ? *static_cast<const glue::RecordTypes*>(schema.tables_.get())
                          : glue::RecordTypes::built_in();
  }
  /// The kind under this schema; the built-in one if the schema lacks its root type.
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

/// An input, and what is known of it so far. After recognition it has its type and encoding.
struct Source {
  const ReadOptions* options;
  Limits limits;
  ByteView bytes;  ///< Out of any wrapping. Column text and JSON are UTF-8.
  const glue::RecordType* type = nullptr;
  Encoding encoding = Encoding::standard;
  std::size_t prefix_size = 0;            ///< As in runtime::Trace.
  std::shared_ptr<const void> storage{};  ///< Holds `bytes`, if they are not the caller's.
  const capture::CaptureFormat* capture = nullptr;
  std::size_t record_number = 0;                ///< In its container, from 1; 0 if it had none.
  bool was_signed = false;                      ///< Its container had a signature block for it.
  std::shared_ptr<const UnreadParts> unread{};  ///< Of its container.

  Format format() const { return {type->entry().kind, encoding}; }
  bool is_capture_file() const { return capture != nullptr; }
  /// Whether the options name a type of the user's own, in place of a kind.
  bool is_own_type() const { return !options->type.empty(); }

  /// Goes on with these bytes in the place of the present ones.
  void replace_bytes(Bytes others) {
    auto owned = std::make_shared<const Bytes>(std::move(others));
    bytes = *owned;
    storage = std::move(owned);
  }
  void set_kind(Kind kind) { type = &SchemaAccess::type(options->schema, kind); }
  /// For the runtime to read in that encoding.
  runtime::Source in(Encoding other) const {
    return {
        type->type(), other,
        bytes,        limits,
        prefix_size,  options->recompute ? runtime::Derived::recomputed : runtime::Derived::checked,
        false,        options->allow_trailing};
  }
};

/// What sort of bytes are left once the wrapping is off.
enum class Form {
  binary,          ///< A record, a container or a capture file.
  xml,             ///< Likewise.
  jer,             ///< A record, whose type is then known too.
  capture_text,    ///< Columns, JSON and the like.
  capture_binary,  ///< The options say that it is a capture file, and it is no text.
};

struct Unwrapped {
  Source source;
  Form form;
};

/// A container whose entries are listed, but not yet read.
struct OpenContainer {
  Source outer;  ///< It has a type only if the options name one.
  std::shared_ptr<const containers::Container> container;
};

/// A record that has been read.
struct Decoded {
  /// Absent until it is asked for. A capture file has it from the start, and `value` borrows from
  /// it.
  std::optional<Record> record{};
  std::optional<runtime::Value> value{};  ///< Absent for a capture file, unless it was checked.
};

}  // namespace pipeline

/// What is inside an Input.
struct InputAccess {
  struct State {
    std::shared_ptr<const ReadOptions> options;
    pipeline::Source source;
  };
  static const pipeline::Source& source(const Input& input) {
    return static_cast<const State*>(input.source_.get())->source;
  }
  static Input make(State state) { return Input(std::make_shared<const State>(std::move(state))); }
};

}  // namespace biocodec

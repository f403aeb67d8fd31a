// `encode` and `decode` for generated C++ types: the quick codecs if they can, and else by way of a
// value.

#include <mutex>

#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/quick/quick.hpp"
#include "asn1/runtime/structs/struct_store.hpp"
#include "base/diagnostics.hpp"

namespace biocodec::binding {
namespace {

struct Prepared {
  const runtime::Type& type;
  runtime::QuickCodecs quick;
};

// What is made here is never destroyed, so that a program's static destructors can use it.
[[gnu::noinline]] const Prepared& prepare(const Root& root) {
  static std::mutex& mutex = *new std::mutex;
  const std::lock_guard lock(mutex);
  if (root.tables.loaded == nullptr) {
    root.tables.loaded = new runtime::Schema(runtime::read_tables(root.tables.text));
  }
  if (root.prepared == nullptr) {
    const auto& schema = *static_cast<const runtime::Schema*>(root.tables.loaded.load());
    const runtime::Type& type = schema.type(*schema.find(root.name));
    root.prepared = new Prepared{type, runtime::QuickCodecs(type, &root.layout)};
  }
  return *static_cast<const Prepared*>(root.prepared.load());
}

const Prepared& prepared(const Root& root) {
  const void* ready = root.prepared.load(std::memory_order_acquire);
  return ready != nullptr ? *static_cast<const Prepared*>(ready) : prepare(root);
}

}  // namespace

Bytes encode(const Root& type, const void* value, Encoding encoding, Diagnostics* diagnostics) {
  const Prepared& own = prepared(type);
  if (auto bytes = own.quick.write(encoding, runtime::StructStore(), const_cast<void*>(value))) {
    return std::move(*bytes);
  }
  runtime::Value copy = runtime::value_of_struct(own.type.root(), type.layout, value);
  return runtime::encode(own.type, copy, encoding, diagnostics);
}

bool decode_quickly(const Root& type, ByteView input, Encoding encoding, void* value,
                    const Limits& limits) {
  return input.size() <= limits.input_bytes &&
         prepared(type).quick.read(encoding, input, limits, runtime::StructStore(), value);
}

void decode(const Root& type, ByteView input, Encoding encoding, void* value,
            Diagnostics* diagnostics, const Limits& limits) {
  if (input.size() > limits.input_bytes) {
    exceed_limit("bytes of input", limits.input_bytes, "max-input-size");
  }
  const Limits own_limits = runtime::for_own_schema(limits);
  const runtime::Source source{.type = prepared(type).type,
                               .encoding = encoding,
                               .bytes = input,
                               .limits = own_limits,
                               .marks_unknown_values = true};
  runtime::fill_struct(runtime::decode(source, diagnostics), type.layout, value, diagnostics);
}

}  // namespace biocodec::binding

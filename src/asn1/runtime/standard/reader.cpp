// The entries of the standard encoding's reader, each with its observer.

#include "asn1/runtime/standard/reader.hpp"

#include "asn1/runtime/standard/fault_search.hpp"
#include "asn1/runtime/standard/standard.hpp"

namespace biocodec::runtime {
namespace {

bool read_layout(ByteView input, const Limits& limits, Value& value, Trace* trace) {
  Cursor cursor{input};
  if (trace == nullptr) {
    StrictObserver observer{{limits.samples, input.size()}};
    return Reader(value, cursor, observer).read_record();
  }
  FaultSearch observer(*trace, limits, cursor);
  return Reader(value, cursor, observer).read_record();
}

}  // namespace

bool read_standard(const Source& source, Value& value, Trace* trace) {
  return read_layout(source.bytes, source.limits, value, trace);
}

Value decode_part(const Node& part, ByteView input, const Limits& limits) {
  Value value(part);
  if (read_layout(input, limits, value, nullptr)) return value;
  Trace trace{Value(part)};
  read_layout(input, limits, trace.value, &trace);
  trace.raise_faults(Encoding::standard, nullptr);
  throw Error(ErrorCategory::malformed, "its structure is broken", {"", 0});
}

}  // namespace biocodec::runtime

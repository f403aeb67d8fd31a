// The table of encodings, and the two readings: a fast one, then one that says why it failed.

#include "asn1/runtime/codecs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/per/per.hpp"
#include "asn1/runtime/quick/quick.hpp"
#include "asn1/runtime/quick/value_store.hpp"
#include "asn1/runtime/standard/standard.hpp"
#include "asn1/runtime/value/selection.hpp"
#include "asn1/runtime/value/times.hpp"
#include "asn1/runtime/xer/xer.hpp"
#include "asn1/runtime/xml/xml.hpp"
#include "base/diagnostics.hpp"
#include "biocodec/text.hpp"

namespace biocodec::runtime {
namespace {

constexpr std::array<Codec, 10> codecs{{
    {Encoding::standard, "X.695", false, read_standard, nullptr},
    {Encoding::uper, "X.691", false, read_uper, write_uper},
    {Encoding::aper, "X.691", false, read_aper, write_aper},
    {Encoding::aper_unpadded, "X.691", false, read_aper_unpadded, nullptr},
    {Encoding::der, "X.690", false, read_ber, write_der},
    {Encoding::ber, "X.690", false, read_ber, nullptr},
    {Encoding::xer, "X.693", true, read_xer, write_xer},
    {Encoding::cxer, "X.693", true, read_cxer, write_cxer},
    {Encoding::jer, "X.697", true, read_jer, write_jer},
    {Encoding::xml, "the XSD", true, read_xml, write_xml},
}};

bool read_whole(const Source& source, Value& value, Trace* trace) {
  const Codec& codec = codec_for(source.type, source.encoding);
  if (!codec.read(source, value, trace)) return false;
  value.read_from = codec.encoding;
  if (!source.type.has_layout() || codec.encoding == Encoding::standard ||
      source.derived == Derived::taken) {
    return true;
  }
  if (trace != nullptr && !std::ranges::all_of(trace->faults, &Fault::is_tolerable)) return false;
  try {
    derive_fields(value,
                  source.derived == Derived::recomputed ? Derivation::store : Derivation::verify);
    return true;
  } catch (const Error& error) {
    if (trace == nullptr) return false;
    const Field& field = trace->find_path(error.place().path);
    trace->faults.push_back({Problem::count,
                             static_cast<std::uint32_t>(&field - trace->fields.data()),
                             field.start,
                             {error.cause(), ""},
                             ErrorCategory::malformed,
                             "derived-member"});
    return false;
  }
}

const LeftOut* why_left_out(const Type& type, Encoding encoding) {
  for (const LeftOut& entry : type.tables().encodings_left_out) {
    if (entry.name == name_of(written_form(encoding))) return &entry;
  }
  return nullptr;
}

// Returns whether it is a value with no fault at all. `value` is new.
bool read_without_trace(const Source& source, Value& value) {
  if (source.type.quick().can_read(source.encoding)) {
    if (source.type.quick().read(source.encoding, source.bytes, source.limits,
                                 ValueStore(value.arena), value.root())) {
      value.read_from = source.encoding;
      return true;
    }
    value = Value(source.type.root());
  }
  return read_whole(source, value, nullptr);
}

Bytes write_generally(const Type& type, Value& value, Encoding encoding, Diagnostics* diagnostics) {
  const Codec& codec = codec_for(type, encoding);
  if (type.has_selections()) check_selections(value, codec.encoding, diagnostics);
  if (codec.encoding == Encoding::standard) return write_standard(value);
  if (codec.write == nullptr) {
    throw Error(ErrorCategory::usage,
                fmt::format("{} is only read; {} is one form of it", name_of(encoding),
                            name_of(written_form(encoding))));
  }
  if (type.has_layout()) derive_fields(value, Derivation::store);
  const bool holds_local_times = encoding == Encoding::xer || encoding == Encoding::jer;
  if (type.has_local_times() && !holds_local_times) assume_utc(value, diagnostics);
  return codec.write(type, value);
}

}  // namespace

const Codec& codec_for(const Type& type, Encoding encoding) {
  if (encoding == Encoding::standard && !type.has_layout()) encoding = Encoding::der;
  if (const LeftOut* lacking = why_left_out(type, encoding)) {
    throw Error(ErrorCategory::unsupported,
                fmt::format("this schema has no {} encoding: {}", lacking->name, lacking->cause));
  }
  const auto* codec = std::ranges::find(codecs, encoding, &Codec::encoding);
  const bool lacks_xsd = encoding == Encoding::xml && type.binding() == nullptr;
  if (codec != codecs.end() && !lacks_xsd) return *codec;
  throw Error(ErrorCategory::usage,
              fmt::format("{} has no {} encoding{}", type.root().name, name_of(encoding),
                          lacks_xsd ? ", as no XSD describes it; its XML form is xer" : ""));
}

Encoding written_form(Encoding encoding) {
  if (encoding == Encoding::ber) return Encoding::der;
  return encoding == Encoding::aper_unpadded ? Encoding::aper : encoding;
}

std::vector<Encoding> encodings_of(const Type& type) {
  std::vector<Encoding> all{Encoding::standard};
  for (const Codec& codec : codecs) {
    if (codec.write != nullptr && why_left_out(type, codec.encoding) == nullptr &&
        (codec.encoding != Encoding::xml || type.binding() != nullptr)) {
      all.push_back(codec.encoding);
    }
  }
  return all;
}

Trace trace(const Source& source, bool detailed) {
  constexpr std::size_t usual_field_count = 192;
  Trace result{Value(source.type.root()), detailed, source.prefix_size};
  result.fields.reserve(usual_field_count);
  result.has_value = read_whole(source, result.value, &result);
  return result;
}

Value decode(const Source& source, Diagnostics* diagnostics) {
  Value value(source.type.root());
  if (read_without_trace(source, value)) return value;
  // Only a trace knows where and why.
  Trace found = trace(source);
  found.raise_faults(codec_for(source.type, source.encoding).encoding, diagnostics);
  if (!found.has_value) {
    throw Error(ErrorCategory::malformed, "the record's structure is broken", {"", 0});
  }
  return std::move(found.value);
}

bool fits(const Source& source) try {
  Value value(source.type.root());
  if (read_without_trace(source, value)) return true;
  const Trace found = trace(source);
  return found.has_value && std::ranges::all_of(found.faults, [](const Fault& fault) {
           return fault.is_tolerable() && !fault.is_of_form();
         });
} catch (const Error& error) {
  if (!is_fault_of_input(error) && error.category() != ErrorCategory::over_limit) throw;
  return false;
}

Bytes encode(const Type& type, Value& value, Encoding encoding, Diagnostics* diagnostics) {
  if (auto bytes = type.quick().write(encoding, ValueStore(value, encoding), value.root())) {
    return std::move(*bytes);
  }
  if (!type.has_layout()) check_constraints(value.type(), value.root());
  return write_generally(type, value, encoding, diagnostics);
}

Bytes encode_again(const Type& type, Value& value, Encoding encoding, Diagnostics* diagnostics) {
  if (auto bytes = type.quick().write(encoding, ValueStore(value, encoding), value.root())) {
    return std::move(*bytes);
  }
  return write_generally(type, value, encoding, diagnostics);
}

}  // namespace biocodec::runtime

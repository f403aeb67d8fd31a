#include "glue/codecs/codecs.hpp"

#include <fmt/core.h>

#include "glue/codecs/asn1_codecs.hpp"
#include "glue/codecs/pad_xml.hpp"
#include "glue/engine/engine.hpp"
#include "glue/engine/measure.hpp"
#include "glue/engine/rows.hpp"
#include "glue/model/names.hpp"
#include "glue/schema/schemas.hpp"

namespace biocodec::glue {
namespace {

// Also refuses a pair that does not exist.
Encoding codec_for(Format format) {
  const bool is_pad = format.kind == Kind::pad;
  if (format.encoding == Encoding::csv || format.encoding == Encoding::json ||
      (format.encoding == Encoding::xml && !is_pad)) {
    throw Error(ErrorCategory::usage,
                fmt::format("a {} record has no {} encoding{}", name_of(format.kind),
                            name_of(format.encoding),
                            format.encoding == Encoding::xml ? "; its XML form is xer" : ""));
  }
  return is_pad && format.encoding == Encoding::standard ? Encoding::der : format.encoding;
}

Value read_asn1(const Node& type, Encoding codec, ByteView input, const Limits& limits,
                Warnings* warnings) {
  switch (codec) {
    case Encoding::uper: return read_uper(type, input, limits, warnings);
    case Encoding::der: return read_der(type, input, limits, warnings);
    case Encoding::xer: return read_xer(type, input, limits, warnings);
    default: return read_pad_xml(input, limits, warnings);
  }
}

}  // namespace

Value read_value(Format format, ByteView input, const Limits& limits, Warnings* warnings,
                 std::size_t prefix_size) {
  const Node& type = schema(format.kind);
  const Encoding codec = codec_for(format);
  if (codec == Encoding::standard) return read_standard(type, input, limits, prefix_size);
  Value value = read_asn1(type, codec, input, limits, warnings);
  if (format.kind == Kind::pad) return value;
  try {
    add_tables(value);
    verify_derived_fields(value);
  } catch (const Error& error) {
    throw Error(error.category(), error.cause(), locate(format, input, limits, error.place().path));
  }
  return value;
}

Bytes write_value(Value& value, Format format) {
  const Encoding codec = codec_for(format);
  if (codec == Encoding::standard) return write_standard(value);
  if (format.kind == Kind::pad) {
    check_constraints(value.type(), value.root());
  } else {
    derive_fields(value);
    add_row_nodes(value);
  }
  return codec == Encoding::xml ? write_pad_xml(value) : write_asn1(value, codec);
}

Place locate(Format format, ByteView input, const Limits& limits, std::string_view path) {
  const Node& type = schema(format.kind);
  switch (codec_for(format)) {
    case Encoding::uper: return locate_in_uper(type, input, limits, path);
    case Encoding::der: return locate_in_der(type, input, limits, path);
    case Encoding::xer: return locate_in_xer(type, input, limits, path);
    case Encoding::standard: {
      const Survey survey = survey_standard(type, input, limits);
      if (const Field* field = survey.find_path(path)) return survey.place_of(*field);
      [[fallthrough]];
    }
    default: return {std::string(path)};
  }
}

}  // namespace biocodec::glue

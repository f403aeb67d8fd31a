#pragma once

#include <string>
#include <vector>

#include "biocodec/codec.hpp"
#include "glue/value.hpp"

// Between the generated values and the typed model. A Value borrows from the model it is made of.
namespace biocodec::glue {

/// Expands compressed data.
Signature to_signature(Kind kind, const Value& value, const Limits& limits);
ProcessedSignature to_processed(const Value& value);
PadData to_pad(const Value& value);
Record to_record(Kind kind, const Value& value, const Limits& limits);

Value from_model(const Signature& signature);
Value from_model(const ProcessedSignature& signature);
Value from_model(const PadData& data);

Kind kind_of(const Record& record);

struct Parameters {
  CompactDetails details;
  bool has_descriptions;
};

/// Reads a compact parameters object (B1) of either edition on its own.
Parameters read_parameters(ByteView parameters, const Limits& limits);

struct AddedMember {
  std::string path;
  std::string value;
};

/// The values of members that someone has added to a schema, and the typed model therefore lacks.
std::vector<AddedMember> added_members(const Value& value);

}  // namespace biocodec::glue

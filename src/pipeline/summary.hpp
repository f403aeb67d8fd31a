// The summary of a typed record.
#pragma once

#include <string>

#include "asn1/runtime/schema/node.hpp"
#include "base/json.hpp"
#include "biocodec/codec.hpp"

namespace biocodec::pipeline {

/// What `inspect --json` says of a record. The values of channels and events are there on request.
/// `pad_type` names the values of PAD data's enumerations.
Json summarize(const Record& record, const runtime::Node& pad_type, bool with_values);

/// The same for people.
std::string summary_text(const Json& summary);

}  // namespace biocodec::pipeline

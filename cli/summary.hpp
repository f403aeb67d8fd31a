#pragma once

#include <string>

#include "biocodec/codec.hpp"
#include "cli/json.hpp"

namespace biocodec::cli {

/// What `inspect --json` says of a record. The values of channels and events are there on request.
Json summarize(const Record& record, bool with_values);

/// The same for people.
std::string summary_text(const Json& summary);

}  // namespace biocodec::cli

// The JSON that the command and the bindings give.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "biocodec/biocodec.hpp"

namespace biocodec::frontend {

using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// In ASCII, so that no file name can disturb a terminal. Bytes that are not UTF-8 become U+FFFD.
inline std::string to_text(const Json& json, int indent = 2) {
  return json.dump(indent, ' ', true, Json::error_handler_t::replace);
}

/// The words that JSON and text have for these.
std::string_view verdict_name(Verdict verdict);
std::string_view severity_name(Severity severity);
/// In capitals.
std::string hex_digits(ByteView bytes, std::string_view separator = "");

/// One entry of `validate --json`.
Json report_json(const std::string& file, const std::string& kind, const Report& report);
/// What `diff --json` prints.
Json differences_json(const Differences& differences);
/// What `compat --json` prints.
Json comparison_json(const SchemaComparison& comparison);
/// One of the `fields` of `inspect --hex --json`.
Json field_json(const FieldPosition& field, bool with_bits);
/// An array, with code, message and place for each.
Json diagnostics_json(const Diagnostics& diagnostics);
/// Category, code, message and place.
Json error_json(const Error& error);

}  // namespace biocodec::frontend

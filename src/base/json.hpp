// JSON that the library writes.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

namespace biocodec {

using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// In ASCII, so that no text can disturb a terminal. Bytes that are not UTF-8 become U+FFFD.
inline std::string to_text(const Json& json) {
  return json.dump(2, ' ', true, Json::error_handler_t::replace) + '\n';
}

}  // namespace biocodec

// JSON as it is read, so that limits and faults stop the work before a tree is built.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"

namespace biocodec {

struct JsonEvent {
  enum class Type { null, boolean, number, string, object, array, key, end };

  Type type;
  std::string_view text{};  ///< Of a boolean, number, string or key.
  std::size_t line = 0;     ///< Where the token ends.
  std::size_t column = 0;

  /// "an object", "the number 5".
  std::string description() const;
};

class JsonHandler {
 public:
  virtual ~JsonHandler() = default;
  /// May throw to end the parsing. The event's text lives during the call.
  virtual void on(const JsonEvent& event) = 0;
};

/// Throws Error, with line and column, for bad syntax or too deep a nesting. Numbers may be of any
/// size. Comments are passed over; it returns the place of the first, as they are no JSON.
std::optional<Place> parse_json(std::string_view text, JsonHandler& handler, const Limits& limits);

/// In quotation marks, with escapes. `text` is UTF-8.
void append_json_string(std::string& out, std::string_view text);

}  // namespace biocodec

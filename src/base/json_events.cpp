// Turns nlohmann's SAX calls into events with lines and columns.

#include "base/json_events.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include <algorithm>

#include "base/classic_locale.hpp"
#include "base/diagnostics.hpp"
#include "base/json_survey.hpp"
#include "base/strings.hpp"

namespace biocodec {
namespace {

using Type = JsonEvent::Type;

struct TextCursor {
  std::size_t line = 1;
  std::size_t column = 0;
  bool after_line_end = false;
};

// The parser tells no positions, so its input keeps them.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char& operator*() const { return *next; }
  bool operator==(const CountingIterator&) const = default;
  CountingIterator& operator++() {
    if (cursor->after_line_end) *cursor = {cursor->line + 1};
    ++cursor->column;
    cursor->after_line_end = *next++ == '\n';
    return *this;
  }

  const char* next;
  TextCursor* cursor;
};

class SaxAdapter {
 public:
  SaxAdapter(JsonHandler& handler, const Limits& limits, const JsonSurvey& survey)
      : handler_(handler), limits_(limits), survey_(survey) {}

  bool null() { return pass(Type::null); }
  bool boolean(bool value) { return pass(Type::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return pass_number(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return pass_number(std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& text) { return pass_number(text); }
  bool string(const std::string& text) { return pass(Type::string, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool key(const std::string& text) { return pass(Type::key, text); }
  bool start_object(std::size_t /*size*/) { return descend(Type::object); }
  bool start_array(std::size_t /*size*/) { return descend(Type::array); }
  bool end_object() { return end_array(); }
  bool end_array() {
    --depth_;
    return pass(Type::end);
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    std::string_view message = error.what();
    message.remove_prefix(message.find(message.find("column") < 80 ? ": " : "] ") + 2);
    throw Error(ErrorCategory::malformed, "bad JSON: " + printable(message.substr(0, 200)),
                place());
  }

  TextCursor cursor;

 private:
  Place place() const { return {"", {}, cursor.line, cursor.column}; }

  bool descend(Type type) {
    if (++depth_ > limits_.json_depth) {
      exceed_limit("levels of JSON", limits_.json_depth, "max-json-depth", place());
    }
    return pass(type);
  }

  bool pass_number(std::string_view text) {
    const auto huge = survey_.huge_numbers.find(numbers_++);
    return pass(Type::number, huge != survey_.huge_numbers.end() ? huge->second : text);
  }

  bool pass(Type type, std::string_view text = {}) {
    handler_.on({type, text, cursor.line, cursor.column});
    return true;
  }

  JsonHandler& handler_;
  const Limits& limits_;
  const JsonSurvey& survey_;
  std::size_t numbers_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

std::string JsonEvent::description() const {
  switch (type) {
    case Type::null: return "null";
    case Type::boolean: return std::string(text);
    case Type::number: return fmt::format("the number {}", text.substr(0, 60));
    case Type::object: return "an object";
    case Type::array: return "an array";
    default: return "the string " + quote(text);
  }
}

std::optional<Place> parse_json(std::string_view text, JsonHandler& handler, const Limits& limits) {
  const ClassicLocale locale;
  const JsonSurvey survey = survey_json(text);
  if (!survey.huge_numbers.empty()) text = survey.without_huge_numbers;
  SaxAdapter adapter(handler, limits, survey);
  nlohmann::json::sax_parse(CountingIterator{text.data(), &adapter.cursor},
                            CountingIterator{text.data() + text.size(), &adapter.cursor}, &adapter,
                            nlohmann::json::input_format_t::json, true, true);
  // The parser takes a zero byte for the end.
  if (text.find('\0') != std::string_view::npos) {
    throw Error(ErrorCategory::malformed, "bad JSON: a zero byte",
                {"", {}, adapter.cursor.line, adapter.cursor.column});
  }
  if (!survey.first_comment) return std::nullopt;
  const std::string_view before = text.substr(0, *survey.first_comment);
  return Place{"",
               {},
               1 + static_cast<std::size_t>(std::ranges::count(before, '\n')),
               before.size() - before.rfind('\n')};
}

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    const std::uint32_t code = take_utf8(text);
    if (code == '"' || code == '\\') out += '\\';
    if (code < ' ' || (code >= 0x7F && code < 0xA0)) {
      out += fmt::format("\\u{:04x}", code);
    } else {
      append_utf8(out, code);
    }
  }
  out += '"';
}

}  // namespace biocodec

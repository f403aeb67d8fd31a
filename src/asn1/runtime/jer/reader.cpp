// Reads JER from the events of a JSON parser. Clause numbers are those of X.697.

#include <fmt/core.h>

#include <array>
#include <utility>

#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/reading.hpp"
#include "asn1/runtime/text_rows.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/binary_text.hpp"
#include "base/json_events.hpp"

namespace biocodec::runtime {
namespace {

using Event = JsonEvent::Type;

std::string jer_row_end(const Node& /*row*/) { return "}"; }

std::string jer_row_pattern(const Node& row, std::uint32_t present) {
  std::string pattern = " , {";
  for_each_column(row, present, [&](const Node& cell, std::size_t) {
    pattern.append(" \"").append(cell.name).append("\" : # ,");
  });
  pattern.back() = '}';
  return pattern;
}

constexpr RowSyntax jer_rows{"\"",        "\"", jer_row_end, jer_row_pattern, R"(,"table.rows")",
                             {"//", "/*"}};

class JerReader : public JsonHandler {
 public:
  JerReader(Reading& reading, TextRows* rows) : reading_(reading), rows_(rows) {}

  void on(const JsonEvent& event) override {
    take_event(event);
    // An open type has nothing of its own, and ends with its content. So does a string that is
    // given as bytes.
    while (reading_.is_open() && reading_.part().node->is_selected() && reading_.part().count > 0) {
      const Node& node = *reading_.part().node;
      if (node.is_containing() && &chosen(node, reading_.part().at) != &node.plain_bytes()) break;
      reading_.close();
    }
  }

 private:
  void take_event(const JsonEvent& event) {
    const Position position = Position::in_text(event.line, event.column);
    if (skipping_) return skip(event);
    if (compound_) return take_compound(event);
    if (event.type == Event::key) return open_member(event, position);
    if (event.type == Event::end) {
      reading_.close();
      return;
    }
    if (rows_ != nullptr && event.text == TextRows::mark) return rows_->put_back(reading_);
    if (!reading_.is_open()) {
      reading_.open_root(position);
    } else if (!std::exchange(follows_key_, false)) {
      reading_.open_item(position);
    }
    take_value(*reading_.part().node, event);
  }

  // The object that stands for one BIT STRING (24.3) or a REAL in base 10 (23.4).
  struct Compound {
    std::string key{};
    std::optional<std::string> value{};
    std::optional<std::int64_t> length{};
  };

  [[noreturn]] void refuse(const JsonEvent& event, const std::string& expected) {
    reading_.stop(Problem::tag, Position::in_text(event.line, event.column),
                  {event.description(), expected});
  }

  void skip(const JsonEvent& event) {
    // In the order of JsonEvent::Type.
    constexpr std::array signs{"null", "", "", "", "{", "[", "", "end"};
    std::string token = std::string(" ") + signs.at(static_cast<std::size_t>(event.type));
    const bool is_string = event.type == Event::string || event.type == Event::key;
    is_string ? append_json_string(token, event.text) : static_cast<void>(token += event.text);
    reading_.pass_over(token);
    if (event.type == Event::object || event.type == Event::array) ++*skipping_;
    if (event.type == Event::end) --*skipping_;
    if (skipping_ == 0U) skipping_.reset();
  }

  // 24.4 and 25.4. Any other key starts the object that stands for a BIT STRING.
  void open_contained(const JsonEvent& key, Position position) {
    const Node& node = *reading_.part().node;
    const Node& content = reading_.pick_content();
    if (key.text == "containing" && &content != &node.plain_bytes()) {
      reading_.open_member(content, position);
      follows_key_ = true;
      return;
    }
    if (node.plain_bytes().shape != Shape::bits) {
      refuse(key, "the key \"containing\" with a known type, or a string");
    }
    reading_.open_member(node.plain_bytes(), position);
    compound_ = Compound{};
    take_compound(key);
  }

  void open_member(const JsonEvent& key, Position position) {
    if (reading_.part().node->is_containing()) return open_contained(key, position);
    const Node* member = reading_.part().node->child(key.text);
    if (member == nullptr) {
      reading_.meet_unknown_name(key.text, "the key " + quote(key.text), position);
      skipping_ = 0;
      return;
    }
    reading_.open_member(*member, position);
    follows_key_ = true;
  }

  static Event event_for(const Node& node) {
    switch (node.shape) {
      case Shape::boolean: return Event::boolean;
      case Shape::integer:
      case Shape::real: return Event::number;
      case Shape::null: return Event::null;
      case Shape::bits: return has_fixed_size(node) ? Event::string : Event::object;
      case Shape::list: return Event::array;
      default: return node.is_constructed() ? Event::object : Event::string;
    }
  }

  void take_value(const Node& node, const JsonEvent& event) {
    constexpr std::array names{"null",     "true or false", "a number",
                               "a string", "an object",     "an array"};
    if (node.is_containing() && event.type == Event::object) return;
    if (node.is_selected()) {
      const Node& content = reading_.pick_content();
      const bool is_absent =
          event.type == Event::null && reading_.may_be_absent() && content.shape != Shape::null;
      if (is_absent) return reading_.close_as_absent();
      return take_value(*reading_
                             .open_member(node.is_containing() ? node.plain_bytes() : content,
                                          reading_.part().start)
                             .node,
                        event);
    }
    const bool is_special_real = node.shape == Shape::real && event.type == Event::string &&
                                 (event.text.ends_with("INF") || event.text == "NaN" ||
                                  event.text == "-0" || event.text == "0");
    if (event.type == Event::object && (node.shape == Shape::bits || node.shape == Shape::real)) {
      compound_ = Compound{};
      return;
    }
    // 27.3.4: an optional member may be given as null.
    if (event.type == Event::null && reading_.may_be_absent() && node.shape != Shape::null) {
      return reading_.close_as_absent();
    }
    // Some stacks take a size that is extensible for a fixed one.
    const bool is_bare_bits = node.shape == Shape::bits && event.type == Event::string &&
                              node.per_range.min == node.per_range.max && !has_fixed_size(node);
    if (is_bare_bits) {
      reading_.note(Problem::string_form, reading_.part().start,
                    {event.description(), R"(an object with "value" and "length")"});
    } else if (event.type != event_for(node) && !is_special_real) {
      refuse(event, names.at(static_cast<std::size_t>(event_for(node))));
    }
    if (node.is_constructed()) return;
    if (node.shape == Shape::bits) {
      set_octets(event.text, node.per_range.max);
    } else if (is_written_as_octets(node)) {
      set_octets(event.text, std::nullopt);
    } else if (node.shape == Shape::enumerated && node.body->extensible &&
               !node.number_named(event.text)) {
      reading_.meet_unknown_value("the value " + quote(event.text), reading_.part().start);
      reading_.pass_over(event.text);
    } else {
      reading_.set_from_text(event.text);
    }
    reading_.close();
  }

  void set_octets(std::string_view digits, std::optional<std::int64_t> bit_count) {
    const Reading::Part& leaf = reading_.part();
    const auto bytes = from_hex(digits);
    const std::int64_t unused = bytes && bit_count >= 0 ? 8 * std::ssize(*bytes) - *bit_count : 0;
    if (!bytes || bit_count.value_or(0) < 0 || unused < 0 || unused > 7 ||
        (unused > 0 && (bytes->back() & ((1U << unused) - 1)) != 0)) {
      return reading_.reject_part(
          Problem::bad_value, leaf.start,
          {quote(digits),
           bit_count ? fmt::format("{} bits in hexadecimal, filled up with zeros", *bit_count)
                     : "pairs of hexadecimal digits"});
    }
    octets_at(leaf.at).point_at(reading_.arena().copy(*bytes));
    octets_at(leaf.at).unused_bits = static_cast<int>(unused);
  }

  void set_decimal(std::string_view text) {
    const Position start = reading_.part().start;
    if (const auto contents = parse_decimal_real(text)) return reading_.set_real(*contents, start);
    reading_.reject_part(Problem::bad_value, start, {quote(text), "a number with fewer digits"});
  }

  void take_compound(const JsonEvent& event) {
    Compound& parts = *compound_;
    const bool is_real = reading_.part().node->shape == Shape::real;
    const char* expected = is_real ? R"(only "base10Value", a number)"
                                   : R"(only "value", a string, and "length", a number)";
    if (event.type == Event::key) {
      parts.key = event.text;
    } else if (parts.key == (is_real ? "base10Value" : "value") && !parts.value &&
               event.type == (is_real ? Event::number : Event::string)) {
      parts.value = event.text;
    } else if (parts.key == "length" && !is_real && !parts.length && event.type == Event::number) {
      parts.length = parse_integer(event.text);
    } else if (event.type != Event::end) {
      refuse(event, expected);
    } else if (!parts.value || (!is_real && !parts.length)) {
      refuse({Event::object, {}, event.line, event.column}, expected);
    } else {
      if (is_real) set_decimal(*parts.value);
      if (!is_real) set_octets(*parts.value, parts.length);
      compound_.reset();
      reading_.close();
    }
  }

  Reading& reading_;
  TextRows* rows_;
  std::optional<std::size_t> skipping_;  ///< The depth within a value that is passed over.
  std::optional<Compound> compound_;
  bool follows_key_ = false;
};

}  // namespace

bool read_jer(const Source& source, Value& value, Trace* trace) {
  Reading reading(source, value, trace);
  return read_with_rows(source, jer_rows, trace, [&](ByteView document, TextRows* rows) {
    return reading.run([&] {
      JerReader reader(reading, rows);
      try {
        const auto comment = parse_json(as_text(document), reader, source.limits);
        if (!comment) return;
        reading.note(Problem::other_form, Position::in_text(comment->line, comment->column),
                     {"a comment", "none, as JSON has no comments"});
      } catch (const Error& error) {
        reading.stop_for_syntax(error);
      }
    });
  });
}

}  // namespace biocodec::runtime

// The record of a reading: where each field lies, and what was wrong.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "asn1/runtime/value/constraints.hpp"
#include "asn1/runtime/value/value.hpp"

namespace biocodec::runtime {

/// A bit of binary input, or a line and column of text.
struct Position {
  std::size_t bit = 0;
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  static Position at_byte(std::size_t offset) { return {8 * offset}; }
  static Position in_text(std::size_t line, std::size_t column) {
    return {0, static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(column)};
  }
  Place place() const { return line != 0 ? Place{"", {}, line, column} : Place{"", bit / 8}; }
};

/// One member or item as it was met in the input.
struct Field {
  const Node* node = nullptr;
  void* at = nullptr;  ///< Its part of Trace::value.
  std::uint32_t parent = 0;
  std::uint32_t inner_count = 0;  ///< Of the fields inside it, which follow it.
  std::uint32_t index = 0;        ///< Of an item in its list.
  std::uint16_t tag_size = 0;
  std::uint8_t length_size = 0;
  bool complete = false;
  Position start{};
  std::size_t bits = 0;
  std::int64_t value = 0;  ///< A number or flag; the size of a string or list.

  std::size_t offset() const { return start.bit / 8; }
  std::size_t content_offset() const { return offset() + tag_size + length_size; }
  ByteView bytes() const { return octets_at(at).bytes(); }
};

/// Bits that belong to a field but are not its value: a length, a presence map, padding.
struct Mark {
  std::uint32_t field = 0;
  std::size_t first_bit = 0;
  std::size_t bits = 0;
  std::string meaning{};
};

enum class Problem {
  // The value is beyond doubt, but not in the form that the encoding's rules ask for.
  length_form,
  tag_form,
  order,
  integer_form,
  string_form,
  boolean_form,
  other_form,
  // The value is read as far as this schema goes, whatever its encoding.
  time_form,
  calendar,
  ambiguous,  ///< The bytes are also another value, under another stack's reading of the rules.
  unknown_member,
  unknown_value,
  allowed_trailing,
  // The record cannot be trusted.
  fixed_value,
  tag,
  length,
  count,
  partial_row,
  truncated,
  trailing,
  undescribed,
  duplicate,
  missing_member,
  bad_integer,
  bad_value,
  syntax,
};

struct Fault {
  Problem problem;
  std::uint32_t field;
  Position position;
  Mismatch mismatch;  ///< With nothing expected, `found` is the whole message.
  ErrorCategory category = ErrorCategory::malformed;
  const char* code = "";

  bool is_of_form() const { return problem < Problem::time_form; }
  bool is_tolerable() const { return problem < Problem::fixed_value; }
  std::string sentence() const {
    return mismatch.expected.empty() ? mismatch.found : mismatch.sentence();
  }
};

/// A part of the input that the value lacks: what a later edition has added, or a time's precision.
struct PassedOver {
  std::uint32_t field = 0;
  bool is_time = false;   ///< Then `content` is the same in every encoding.
  std::string content{};  ///< Its bytes in hexadecimal, or its text without layout.
};

/// All that a reader saw of an input, as far as it got: the basis of errors, `inspect` and
/// `validate`. Field 0 is the record.
struct Trace {
  Value value;
  /// Also record marks, and the rows of [COLUMNS] lists, which takes much memory.
  bool detailed = false;
  /// Of parameters that were put before the input. Reported offsets leave them out.
  std::size_t prefix_size = 0;
  bool has_value = false;  ///< Whether `value` is sound, perhaps without its faulty parts.
  std::vector<Field> fields{};
  std::vector<Fault> faults{};
  std::vector<Mark> marks{};
  std::vector<PassedOver> passed_over{};

  /// Starts a field, and returns its index.
  std::uint32_t open(const Node& node, void* at, std::uint32_t parent, std::size_t index,
                     Position start);
  /// Ends it, and takes its number or size from the value.
  void close(std::uint32_t field, std::size_t end_bit, bool complete);

  /// A place with the field's path, and an offset or a line.
  Place place_of(const Field& field) const { return place_of(field, field.start); }
  Place place_of(const Field& field, Position position) const;
  Place place_of(const Fault& fault) const { return place_of(fields[fault.field], fault.position); }
  /// Of the field with that path, or else of the nearest one around it.
  Place place_of(std::string path) const;

  /// The field with that path, or else the nearest one around it.
  const Field& find_path(std::string_view path) const;
  static std::vector<const Field*> children_of(const Field& field);

  /// Throws the first fault that is not tolerable. The others go to `diagnostics`, if given.
  void raise_faults(Encoding encoding, Diagnostics* diagnostics) const;
};

}  // namespace biocodec::runtime

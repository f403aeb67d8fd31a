#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "glue/constraints.hpp"
#include "glue/value.hpp"

namespace biocodec::glue {

/// One member or item as it was met in the input.
struct Field {
  const Node* node = nullptr;
  std::uint32_t parent = 0;
  std::uint32_t end = 0;    ///< The first field after those inside it.
  std::uint32_t index = 0;  ///< Of an item in its list; of a [COLUMNS] list in Survey::tables.
  std::uint8_t tag_size = 0;
  std::uint8_t length_size = 0;
  bool complete = false;
  std::size_t first_bit = 0;
  std::size_t bits = 0;
  std::int64_t value = 0;  ///< A number or flag; the size of a string or list.

  std::size_t offset() const { return first_bit / 8; }
  std::size_t content_offset() const { return offset() + tag_size + length_size; }
};

enum class Problem {
  // The value is still beyond doubt.
  length_form,
  tag_form,
  order,
  integer_form,
  string_form,
  boolean_form,
  time_form,
  unknown_member,
  unknown_value,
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
};

struct Fault {
  Problem problem;
  std::uint32_t field;
  std::size_t offset;
  Mismatch mismatch;
  ErrorCategory category = ErrorCategory::malformed;

  bool is_tolerable() const { return problem < Problem::fixed_value; }
};

/// All that a reader saw of an input, as far as it got: the basis of errors, `inspect` and
/// `validate`. Field 0 is the record.
struct Survey {
  ByteView input;
  std::vector<Field> fields{};
  std::vector<Fault> faults{};
  std::vector<Table> tables{};
  /// A parameters file that was put before the input. Reported offsets leave it out.
  std::size_t prefix_size = 0;

  std::uint32_t open(const Node& node, std::uint32_t parent, std::size_t index, std::size_t bit);
  void close(std::uint32_t field, std::size_t end_bit, bool complete);

  Place place_of(const Field& field) const { return place_of(field, field.offset()); }
  Place place_of(const Field& field, std::size_t offset) const;
  Place place_of(const Fault& fault) const { return place_of(fields[fault.field], fault.offset); }
  /// Of a complete string.
  ByteView content_of(const Field& field) const;

  /// The first field of that name anywhere inside `scope`, or null.
  const Field* find(const Field& scope, std::string_view name) const;
  const Field* find_path(std::string_view path) const;
  std::vector<const Field*> children_of(const Field& field) const;

  /// Throws the first fault that is not tolerable. The others go to `warnings`, which may be null.
  void raise_faults(Warnings* warnings) const;
};

}  // namespace biocodec::glue

#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "glue/value.hpp"

// asn1c's codecs check no constraints, so every path into or out of a value comes through here.
namespace biocodec::glue {

struct Mismatch {
  std::string found;
  std::string expected;

  std::string sentence() const { return "found " + found + ", expected " + expected; }
};

Mismatch number_mismatch(const Node& node, const std::string& found);
Mismatch size_mismatch(const Node& node, std::size_t size);
std::optional<Mismatch> check_number(const Node& node, std::int64_t value);
/// Size, alphabet and [FIXED]. A time's form is left to `normalize_time`.
std::optional<Mismatch> check_string(const Node& node, ByteView bytes);
/// For a number, string or list, without looking at children.
std::optional<Mismatch> check_own_constraints(const Node& node, void* value);

/// Of a whole value. Throws Error with the path.
void check_constraints(const Node& node, void* value);

struct NormalTime {
  std::string text;  ///< YYYYMMDDhhmmssZ
  std::string loss;  ///< What had to be guessed or dropped, if anything.
};

/// Absent if `text` is no time.
std::optional<NormalTime> normalize_time(std::string_view text);
Mismatch time_mismatch(std::string_view text);

}  // namespace biocodec::glue

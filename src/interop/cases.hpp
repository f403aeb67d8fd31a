// The synthetic values and inputs that the kit and the peer runner share.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "glue/record_type.hpp"

namespace biocodec::interop {

struct Case {
  std::string name;
  runtime::Value value;
  std::shared_ptr<const Record> model{};  ///< Which the value may borrow from.
  bool is_large = false;
};

/// Conformant, where the kind has rules beyond its schema.
std::vector<Case> seeded_cases(const glue::RecordType& type, std::uint64_t seed, std::size_t count);

/// The ends of ranges, the lengths at which encodings change their form, and each enumeration value
/// and alternative. They are values of the ASN.1 type, but may break the rules of its standard.
std::vector<Case> hard_cases(const glue::RecordType& type, std::uint64_t seed);

struct InputCase {
  std::string name;
  Encoding encoding;
  Bytes bytes;
  std::string path{};
  std::string reason{};                     ///< Why it must be refused.
  std::shared_ptr<runtime::Value> value{};  ///< Or else what it reads as.
};

/// Written under a later edition, with members that a reader must skip.
std::vector<InputCase> extension_cases(const glue::RecordType& type, std::uint64_t seed);

/// Not values of the plain ASN.1 type, in each of its encodings.
std::vector<InputCase> invalid_cases(const glue::RecordType& type, std::uint64_t seed);

/// Absent if the encoding has no form for the value.
std::optional<Bytes> try_encode(const runtime::Type& type, runtime::Value& value,
                                Encoding encoding);

/// Room for all that these cases hold.
inline constexpr Limits case_limits{.xml_depth = 256, .json_depth = 256};

}  // namespace biocodec::interop

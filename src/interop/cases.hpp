// The synthetic values and inputs that the kit and the peer runner share.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biocodec/interop.hpp"
#include "glue/record_type.hpp"
#include "interop/aims.hpp"

namespace biocodec::interop {

struct Case {
  std::string name;
  runtime::Value value;
  std::shared_ptr<const Record> model{};  ///< Which the value may borrow from.
  bool is_large = false;  ///< It is there for the form of its length, which text does not have.
  std::string member{};   ///< What it was made for.
};

/// Conformant, where the kind has rules beyond its schema.
std::vector<Case> seeded_cases(const glue::RecordType& type, std::uint64_t seed, std::size_t count);

/// Bytes that the type itself cannot write.
struct InputCase {
  enum class Duty {
    refuse,
    skip,  ///< It reads as `value`, without what a later edition has added.
    /// What a later edition has added cannot be left out. It may be kept, or the input refused.
    keep_or_refuse,
  };

  std::string name;
  Encoding encoding;
  Bytes bytes;
  Duty duty = Duty::refuse;
  std::string member{};
  std::string path{};
  std::string reason{};  ///< Why we refuse it.
  std::shared_ptr<runtime::Value> value{};
  /// A stack that keeps an unknown value can write it in no other encoding.
  bool has_unknown_value = false;
};

/// What became of an aim.
struct Outcome {
  std::optional<std::size_t> hard_case{};
  std::string gap{};  ///< Why it has no case in any encoding.
  /// Of an aim at input: for each encoding that can express it, why there is none, or nothing.
  std::map<Encoding, std::string> gaps{};
};

/// The cases that follow from a type's schema.
struct Suite {
  std::vector<Aim> aims;
  std::vector<Outcome> outcomes{};  ///< For each aim.
  std::vector<Case>
      hard{};  ///< Values of the ASN.1 type, which may break the rules of its standard.
  std::vector<InputCase> inputs{};

  /// `is_used` says whether a hard case is used in that encoding.
  Coverage coverage(Encoding encoding, const std::function<bool(std::size_t)>& is_used) const;
};

Suite derive_suite(const glue::RecordType& type, std::uint64_t seed);

/// Absent if the encoding has no form for the value.
std::optional<Bytes> try_encode(const runtime::Type& type, runtime::Value& value,
                                Encoding encoding);

/// Room for all that these cases hold.
inline constexpr Limits case_limits{.xml_depth = 256, .json_depth = 256};

}  // namespace biocodec::interop

// UTCTime and GeneralizedTime (X.680, 46 and 47). A value holds the text of DER, so that equal
// moments have equal bytes. A GeneralizedTime in local time holds that text without its Z.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "asn1/runtime/value/constraints.hpp"

namespace biocodec::runtime {

struct CanonicalTime {
  std::string text;  ///< As in DER (X.690, 11.7 and 11.8): in UTC, with seconds and a Z.
  DateTime utc;
  bool is_local;       ///< It had no time zone, and is taken as UTC.
  bool lost_fraction;  ///< It had a fraction of a second, which its type does not take.

  /// What had to be guessed or dropped for `text`, in words. Empty if nothing.
  std::string loss() const;
};

/// From ASN.1's notation or that of xs:dateTime. Absent if `text` is no time of the node's type.
std::optional<CanonicalTime> canonical_time(const Node& node, std::string_view text);
/// Whether text that `canonical_time` takes is in one of ASN.1's own forms.
bool is_time_notation(const Node& node, std::string_view text);
/// Whether the node's type has local times.
bool may_be_local(const Node& node);

/// Puts a time that a program gave into the form that a value holds. Throws an `unrepresentable`
/// Error if it is none, or if its type cannot hold it.
void make_time_canonical(const Node& node, Octets& text, Arena& arena);

/// Takes each local time in the value as UTC, with a warning if `diagnostics` is given.
void assume_utc(Value& value, Diagnostics* diagnostics);

/// For text that is not in the form of DER.
Mismatch time_mismatch(const Node& node, std::string_view text);
/// For a time that no calendar has.
Mismatch calendar_mismatch(const DateTime& time);

}  // namespace biocodec::runtime

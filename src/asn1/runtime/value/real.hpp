// A REAL is held as its contents octets in DER (X.690, 8.5 and 11.3), so no precision is lost.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "biocodec/format.hpp"

namespace biocodec::runtime {

/// From any form of BER. Absent if it is none.
std::optional<Bytes> canonical_real(ByteView contents);

/// "1.5", "1e300", "-0", "INF", "-INF" or "NaN". Throws Error for a number in base 2 that is no
/// double, whose text would be rounded.
std::string real_text(ByteView contents);

/// In base 2, as other stacks have it, unless no double prints as these digits.
std::optional<Bytes> parse_real(std::string_view text);
/// In base 10, whatever the digits.
std::optional<Bytes> parse_decimal_real(std::string_view text);
/// Whether it is a number in base 10. Zero and the special values have no base.
bool is_decimal_real(ByteView contents);

/// Between the texts "INF", "-INF" and "NaN", and the words PLUS-INFINITY, MINUS-INFINITY and
/// NOT-A-NUMBER, which modules and XER have for them. Absent for anything else.
std::optional<std::string_view> text_of_special_real(std::string_view word);
std::optional<std::string_view> word_for_special_real(std::string_view text);

/// Rounded; infinite if it is too large.
double real_value(ByteView contents);

/// mantissa * base^exponent, in base 2 or 10.
Bytes make_real(std::int64_t mantissa, int base, std::int32_t exponent);

}  // namespace biocodec::runtime

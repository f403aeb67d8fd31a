// Integers of any size.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "biocodec/format.hpp"

namespace biocodec {

/// Without the leading bytes of a two's complement number that only repeat its sign.
ByteView without_sign_padding(ByteView bytes);

/// The few operations that ASN.1's integers of any size need, on their form in DER.
class BigInteger {
 public:
  /// Conversions take the square of the size, so readers refuse more.
  static constexpr std::size_t most_bytes = 4096;

  BigInteger(std::int64_t value = 0);
  /// Two's complement, high byte first.
  explicit BigInteger(ByteView bytes);
  /// High digit first, in a base up to 256.
  static BigInteger from_digits(ByteView digits, unsigned base = 256);
  /// Digits with an optional sign and nothing else.
  static std::optional<BigInteger> from_decimal(std::string_view text);

  ByteView bytes() const { return bytes_; }
  bool is_negative() const { return bytes_[0] >= 0x80; }
  /// Of a number that is not negative; at least one.
  Bytes digits(unsigned base = 256) const;
  std::size_t bit_width() const;
  std::optional<std::int64_t> to_int64() const;
  std::string to_decimal() const;

  BigInteger operator+(const BigInteger& other) const;
  BigInteger operator-() const;
  BigInteger operator-(const BigInteger& other) const { return *this + -other; }
  bool operator==(const BigInteger&) const = default;
  std::strong_ordering operator<=>(const BigInteger& other) const;

 private:
  Bytes bytes_;
};

}  // namespace biocodec

// Arithmetic and changes of base on integers of any size.

#include "base/big_integer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "base/strings.hpp"

namespace biocodec {
namespace {

// Works on groups of digits that fill 32 bits, which saves most of the divisions.
Bytes change_base(ByteView digits, unsigned from, unsigned to) {
  std::uint64_t group_base = to;
  std::size_t group_digits = 1;
  for (; group_base * to <= 1ULL << 32; ++group_digits) group_base *= to;
  std::vector<std::uint32_t> groups;
  for (std::uint64_t carry : digits) {
    for (std::uint32_t& group : groups) {
      carry += std::uint64_t{group} * from;
      group = static_cast<std::uint32_t>(carry % group_base);
      carry /= group_base;
    }
    if (carry != 0) groups.push_back(static_cast<std::uint32_t>(carry));
  }
  Bytes result;
  for (std::uint32_t group : groups) {
    for (std::size_t i = 0; i < group_digits; ++i, group /= to) {
      result.push_back(static_cast<std::uint8_t>(group % to));
    }
  }
  while (!result.empty() && result.back() == 0) result.pop_back();
  return result.empty() ? Bytes{0} : Bytes(result.rbegin(), result.rend());
}

}  // namespace

ByteView without_sign_padding(ByteView bytes) {
  while (bytes.size() > 1 && bytes[0] == (bytes[1] < 0x80 ? 0x00 : 0xFF)) bytes = bytes.subspan(1);
  return bytes;
}

BigInteger::BigInteger(std::int64_t value) {
  std::array<std::uint8_t, 8> all{};
  for (std::size_t i = 0; i < 8; ++i) all[i] = static_cast<std::uint8_t>(value >> (56 - 8 * i));
  *this = BigInteger(all);
}

BigInteger::BigInteger(ByteView bytes) {
  bytes = without_sign_padding(bytes);
  bytes_.assign(bytes.begin(), bytes.end());
  if (bytes_.empty()) bytes_.push_back(0);
}

BigInteger BigInteger::from_digits(ByteView digits, unsigned base) {
  Bytes bytes = base == 256 ? Bytes(digits.begin(), digits.end()) : change_base(digits, base, 256);
  bytes.insert(bytes.begin(), 0);
  return BigInteger(bytes);
}

std::optional<BigInteger> BigInteger::from_decimal(std::string_view text) {
  if (const auto small = parse_integer(text)) return *small;
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || text.size() > 3 * most_bytes || !std::ranges::all_of(text, is_digit)) {
    return std::nullopt;
  }
  Bytes digits = to_bytes(text);
  for (std::uint8_t& digit : digits) digit -= '0';
  return negative ? -from_digits(digits, 10) : from_digits(digits, 10);
}

Bytes BigInteger::digits(unsigned base) const { return change_base(bytes_, 256, base); }

std::size_t BigInteger::bit_width() const {
  return 8 * (bytes_.size() - 1) + static_cast<std::size_t>(std::bit_width(bytes_[0]));
}

std::optional<std::int64_t> BigInteger::to_int64() const {
  if (bytes_.size() > 8) return std::nullopt;
  std::uint64_t bits = is_negative() ? ~std::uint64_t{0} : 0;
  for (const std::uint8_t byte : bytes_) bits = bits << 8 | byte;
  return static_cast<std::int64_t>(bits);
}

std::string BigInteger::to_decimal() const {
  if (const auto small = to_int64()) return std::to_string(*small);
  if (is_negative()) return '-' + (-*this).to_decimal();
  std::string text;
  for (const std::uint8_t digit : digits(10)) text += static_cast<char>('0' + digit);
  return text;
}

BigInteger BigInteger::operator+(const BigInteger& other) const {
  const auto byte = [](const BigInteger& number, std::size_t from_end) -> unsigned {
    if (from_end < number.bytes_.size()) return number.bytes_[number.bytes_.size() - 1 - from_end];
    return number.is_negative() ? 0xFF : 0;
  };
  Bytes sum(std::max(bytes_.size(), other.bytes_.size()) + 1);
  unsigned carry = 0;
  for (std::size_t i = 0; i < sum.size(); ++i, carry >>= 8) {
    carry += byte(*this, i) + byte(other, i);
    sum[sum.size() - 1 - i] = static_cast<std::uint8_t>(carry);
  }
  return BigInteger(sum);
}

BigInteger BigInteger::operator-() const {
  BigInteger inverse = *this;
  for (std::uint8_t& byte : inverse.bytes_) byte = static_cast<std::uint8_t>(~byte);
  return inverse + 1;
}

std::strong_ordering BigInteger::operator<=>(const BigInteger& other) const {
  // With no sign padding, more bytes mean further from zero; and two's complement of one size and
  // sign is in the order of its bytes.
  if (is_negative() != other.is_negative()) return other.is_negative() <=> is_negative();
  const std::size_t size = bytes_.size();
  const std::size_t other_size = other.bytes_.size();
  if (size != other_size) return is_negative() ? other_size <=> size : size <=> other_size;
  return std::memcmp(bytes_.data(), other.bytes_.data(), size) <=> 0;
}

}  // namespace biocodec

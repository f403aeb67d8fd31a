// Integer and BitString of the public API.

#include "biocodec/typed_values.hpp"

#include "base/big_integer.hpp"
#include "base/strings.hpp"

namespace biocodec {

Integer::Integer(std::string_view digits) {
  const std::optional<BigInteger> number = BigInteger::from_decimal(digits);
  if (!number) {
    throw Error(ErrorCategory::usage, quote(digits) + " is no whole number of up to 4096 bytes");
  }
  *this = from_bytes(number->bytes());
}

Integer Integer::from_bytes(ByteView bytes) {
  bytes = without_sign_padding(bytes);
  Integer number;
  if (bytes.size() > sizeof number.small_) {
    number.large_.assign(bytes.begin(), bytes.end());
  } else if (!bytes.empty()) {
    std::uint64_t bits = bytes[0] < 0x80 ? 0 : ~std::uint64_t{0};
    for (const std::uint8_t byte : bytes) bits = bits << 8 | byte;
    number.small_ = static_cast<std::int64_t>(bits);
  }
  return number;
}

std::string Integer::to_string() const { return BigInteger(to_bytes()).to_decimal(); }

Bytes Integer::to_bytes() const {
  if (!large_.empty()) return large_;
  const BigInteger number(small_);
  return {number.bytes().begin(), number.bytes().end()};
}

std::strong_ordering Integer::operator<=>(const Integer& other) const {
  if (large_.empty() && other.large_.empty()) return small_ <=> other.small_;
  return BigInteger(to_bytes()) <=> BigInteger(other.to_bytes());
}

BitString::BitString(std::string_view digits) {
  if (digits.find_first_not_of("01") != std::string_view::npos) {
    throw Error(ErrorCategory::usage, quote(digits) + " has other digits than 0 and 1");
  }
  for (const char digit : digits) set(size_, digit == '1');
}

BitString::BitString(ByteView bytes, std::size_t size) : size_(size) {
  if (size > 8 * bytes.size()) {
    throw Error(ErrorCategory::usage, "these bytes have fewer bits than that");
  }
  bytes_.assign(as_text(bytes.first((size + 7) / 8)));
  if (size % 8 != 0) bytes_.back() = static_cast<char>(bytes_.back() & 0xFF00 >> size % 8);
}

BitString& BitString::set(std::size_t index, bool value) {
  size_ = std::max(size_, index + 1);
  bytes_.resize((size_ + 7) / 8);
  const int bit = 0x80 >> index % 8;
  bytes_[index / 8] = static_cast<char>(value ? bytes_[index / 8] | bit : bytes_[index / 8] & ~bit);
  return *this;
}

std::string BitString::to_string() const {
  std::string digits;
  for (std::size_t k = 0; k < size_; ++k) digits += test(k) ? '1' : '0';
  return digits;
}

}  // namespace biocodec

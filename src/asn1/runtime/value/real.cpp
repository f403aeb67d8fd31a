// Converts a REAL between its contents octets, text and a double. Clause numbers are those of
// X.690.

#include "asn1/runtime/value/real.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "base/big_integer.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {
namespace {

// X.690, 8.5.6: the first octet of the contents tells the form.
//
//     binary    1 S B B F F E E    S sign, B base (2, 8, 16), F scale, E size of the exponent
//     special   0 1 0 0 0 0 V V    V: which of `specials`
//     decimal   0 0 0 0 0 0 N N    N: the form of ISO 6093 in which the digits follow
constexpr unsigned binary_bit = 0x80;
constexpr unsigned sign_bit = 0x40;
constexpr unsigned base_shift = 4;
constexpr unsigned scale_shift = 2;
constexpr unsigned two_bits = 3;
constexpr unsigned counted_exponent = 3;  // Its size is in the next octet.
constexpr std::uint8_t first_special = 0x40;
constexpr std::array<std::string_view, 4> specials{"INF", "-INF", "NaN", "-0"};
constexpr std::array<std::string_view, 3> special_words{"PLUS-INFINITY", "MINUS-INFINITY",
                                                        "NOT-A-NUMBER"};
constexpr std::uint8_t decimal_nr3 = 0x03;
constexpr std::size_t most_contents = 512;

// Digits times a power of their base, with no zero at either end of them.
struct Scaled {
  bool negative = false;
  Bytes digits{};
  std::int64_t exponent = 0;

  Scaled& normalize() {
    for (; !digits.empty() && digits.back() == 0; ++exponent) digits.pop_back();
    digits.erase(digits.begin(),
                 std::ranges::find_if(digits, [](auto digit) { return digit != 0; }));
    return *this;
  }
  bool operator==(const Scaled&) const = default;
};

Bytes zero(bool negative) { return negative ? Bytes{first_special + 3} : Bytes{}; }

std::optional<Scaled> scan_decimal(std::string_view text) {
  Scaled number{text.starts_with('-')};
  if (number.negative || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t mark = text.find_first_of("Ee");
  const auto exponent = mark == std::string_view::npos ? 0 : parse_integer(text.substr(mark + 1));
  if (!exponent || *exponent != static_cast<std::int32_t>(*exponent)) return std::nullopt;
  number.exponent = *exponent;
  bool after_point = false;
  for (const char c : text.substr(0, mark)) {
    if (is_digit(c)) {
      number.digits.push_back(static_cast<std::uint8_t>(c - '0'));
      number.exponent -= after_point ? 1 : 0;
    } else if ((c != '.' && c != ',') || std::exchange(after_point, true)) {
      return std::nullopt;
    }
  }
  if (number.digits.empty()) return std::nullopt;
  return number.normalize();
}

std::string signed_digits(const Scaled& number) {
  std::string text = number.negative ? "-" : "";
  for (const std::uint8_t digit : number.digits) text += static_cast<char>('0' + digit);
  return text;
}

// 11.3.2: DER has form NR3, with a whole mantissa that does not end in 0, and "+0" for no exponent.
Bytes decimal_contents(const Scaled& number) {
  if (number.digits.empty()) return zero(number.negative);
  return to_bytes(fmt::format("{:c}{}.E{}{}", char{decimal_nr3}, signed_digits(number),
                              number.exponent == 0 ? "+" : "", number.exponent));
}

// Absent if it could not be read again, for its size or its exponent.
std::optional<Bytes> bounded_decimal(const std::optional<Scaled>& number) {
  if (!number || number->exponent != static_cast<std::int32_t>(number->exponent)) {
    return std::nullopt;
  }
  Bytes contents = decimal_contents(*number);
  if (contents.size() > most_contents) return std::nullopt;
  return contents;
}

// 8.5.7: after the first octet come the exponent, in two's complement, and the mantissa.
std::optional<Scaled> scan_binary(ByteView contents) {
  const unsigned first = contents[0];
  const bool is_counted = (first & two_bits) == counted_exponent;
  const unsigned base_code = first >> base_shift & two_bits;
  const std::size_t start = is_counted ? 2 : 1;
  if (contents.size() <= start || base_code == two_bits) return std::nullopt;
  const std::size_t size = is_counted ? contents[1] : (first & two_bits) + 1;
  if (size == 0 || contents.size() <= start + size) return std::nullopt;
  const BigInteger exponent(contents.subspan(start, size));
  if (exponent.bytes().size() > 6) return std::nullopt;
  const std::int64_t bits_a_digit = std::array{1, 3, 4}[base_code];
  return Scaled{(first & sign_bit) != 0,
                BigInteger::from_digits(contents.subspan(start + size)).digits(2),
                exponent.to_int64().value_or(0) * bits_a_digit + (first >> scale_shift & two_bits)}
      .normalize();
}

// 11.3.1: DER has base 2, no scale, an odd mantissa, and the shortest exponent.
Bytes binary_contents(const Scaled& number) {
  if (number.digits.empty()) return zero(number.negative);
  const BigInteger exponent(number.exponent);
  const std::size_t size = exponent.bytes().size();
  const unsigned sign = number.negative ? sign_bit : 0;
  Bytes contents{static_cast<std::uint8_t>(binary_bit | sign |
                                           std::min<std::size_t>(size - 1, counted_exponent))};
  if (size > 3) contents.push_back(static_cast<std::uint8_t>(size));
  const Bytes mantissa = BigInteger::from_digits(number.digits, 2).digits();
  for (const ByteView part : {exponent.bytes(), ByteView(mantissa)}) {
    contents.insert(contents.end(), part.begin(), part.end());
  }
  return contents;
}

Bytes double_contents(double value) {
  constexpr int precision = 53;
  int exponent = 0;
  const double mantissa = std::ldexp(std::frexp(value, &exponent), precision);
  return make_real(static_cast<std::int64_t>(mantissa), 2, exponent - precision);
}

}  // namespace

Bytes make_real(std::int64_t mantissa, int base, std::int32_t exponent) {
  const BigInteger size = mantissa < 0 ? -BigInteger(mantissa) : BigInteger(mantissa);
  Scaled number{mantissa < 0, size.digits(base), exponent};
  return base == 2 ? binary_contents(number.normalize()) : decimal_contents(number.normalize());
}

std::optional<Bytes> canonical_real(ByteView contents) {
  if (contents.empty()) return Bytes{};
  if (contents.size() > most_contents) return std::nullopt;
  if (contents[0] >= binary_bit) {
    const auto number = scan_binary(contents);
    return number ? std::optional(binary_contents(*number)) : std::nullopt;
  }
  if ((contents[0] & ~two_bits) == first_special && contents.size() == 1) return Bytes{contents[0]};
  if (contents[0] == 0 || contents[0] > decimal_nr3) return std::nullopt;
  return bounded_decimal(scan_decimal(trim(as_text(contents.subspan(1)))));
}

double real_value(ByteView contents) {
  if (contents.empty()) return 0;
  double value = 0;
  if (contents[0] < binary_bit) {
    const std::string text = real_text(contents);
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{}) {
      return value;
    }
    return std::copysign(text.find("e-") != std::string::npos ? 0 : HUGE_VAL,
                         text[0] == '-' ? -1 : 1);
  }
  const Scaled number = scan_binary(contents).value_or(Scaled{});
  for (const std::uint8_t digit : number.digits) value = 2 * value + digit;
  constexpr std::int64_t beyond_any_double = 100'000;
  return std::ldexp(
      number.negative ? -value : value,
      static_cast<int>(std::clamp(number.exponent, -beyond_any_double, beyond_any_double)));
}

std::string real_text(ByteView contents) {
  if (contents.empty()) return "0";
  if (contents[0] == decimal_nr3) {
    const Scaled number = scan_decimal(as_text(contents.subspan(1))).value_or(Scaled{});
    return fmt::format("{}e{}", signed_digits(number), number.exponent);
  }
  if (contents[0] < binary_bit) return std::string(specials.at(contents[0] - first_special));
  const double value = real_value(contents);
  if (!std::isfinite(value) || !std::ranges::equal(double_contents(value), contents)) {
    throw Error(ErrorCategory::unrepresentable,
                "this REAL is beyond a double, and has no text form");
  }
  // X.680, 12.9: an exponent has no plus sign and no leading zero.
  std::string text = fmt::format("{}", value);
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return text;
  return fmt::format("{}e{}", text.substr(0, mark),
                     parse_integer(text.substr(mark + 1)).value_or(0));
}

std::optional<std::string_view> text_of_special_real(std::string_view word) {
  const auto* found = std::ranges::find(special_words, word);
  if (found == special_words.end()) return std::nullopt;
  return specials.at(found - special_words.begin());
}

std::optional<std::string_view> word_for_special_real(std::string_view text) {
  const auto index = static_cast<std::size_t>(std::ranges::find(specials, text) - specials.begin());
  if (index >= special_words.size()) return std::nullopt;
  return special_words.at(index);
}

bool is_decimal_real(ByteView contents) { return !contents.empty() && contents[0] == decimal_nr3; }

std::optional<Bytes> parse_decimal_real(std::string_view text) {
  // A comma is a decimal mark in BER alone.
  return text.find(',') < text.size() ? std::nullopt : bounded_decimal(scan_decimal(text));
}

std::optional<Bytes> parse_real(std::string_view text) {
  if (const auto* special = std::ranges::find(specials, text); special != specials.end()) {
    return Bytes{static_cast<std::uint8_t>(first_special + (special - specials.begin()))};
  }
  const auto number = scan_decimal(text);
  auto decimal = parse_decimal_real(text);
  if (!number || !decimal) return std::nullopt;
  const double value = real_value(*decimal);
  // Other stacks print a double with 17 digits, whether it needs them or not.
  const bool is_double =
      value != 0 && std::isfinite(value) &&
      (scan_decimal(fmt::format("{}", value)) == number ||
       scan_decimal(fmt::format("{:.{}e}", value, number->digits.size() - 1)) == number);
  if (is_double) return double_contents(value);
  return decimal;
}

}  // namespace biocodec::runtime

// The commonest strings are judged here, and the others by the general checks.

#include "asn1/runtime/quick/leaves.hpp"

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/value/real.hpp"
#include "base/time.hpp"

namespace biocodec::runtime {
namespace {

// [YY]YYMMDDhhmmssZ, on a day that the calendar has.
bool is_plain_time(const Node& node, std::string_view text) {
  const bool has_century = node.descriptor->universal != universal::utc_time;
  if (text.size() != (has_century ? 15U : 13U) || text.back() != 'Z' ||
      !std::all_of(text.begin(), text.end() - 1, is_digit)) {
    return false;
  }
  const auto pair = [&](std::size_t from_end) {
    const char* digits = &text.back() - from_end;
    return static_cast<std::uint8_t>(10 * (digits[0] - '0') + digits[1] - '0');
  };
  const int assumed_century = pair(12) >= 50 ? 19 : 20;
  const auto year =
      static_cast<std::uint16_t>(100 * (has_century ? pair(14) : assumed_century) + pair(12));
  return is_possible({year, pair(10), pair(8), pair(6), pair(4), pair(2)});
}

bool is_der_element(ByteView bytes) {
  Element element;
  return !split_any_element(bytes, 0, bytes.size(), element) && element.end == bytes.size() &&
         !redone_as_der(bytes);
}

}  // namespace

bool is_sound_string(const Node& node, Octets string) {
  const ByteView bytes = string.bytes();
  switch (node.shape) {
    case Shape::bits: return permits(node, static_cast<std::int64_t>(padded_bits(node, string)));
    case Shape::time: return is_plain_time(node, as_text(bytes));
    case Shape::any: return is_der_element(bytes);
    case Shape::integer:
      if (bytes.empty() || without_sign_padding(bytes).size() != bytes.size()) return false;
      if (bytes.size() <= sizeof(std::int64_t)) return permits(node, number_in(bytes));
      break;
    case Shape::real:
      if (const auto canonical = canonical_real(bytes);
          !canonical || !std::ranges::equal(*canonical, bytes)) {
        return false;
      }
      break;
    default: break;
  }
  return !check_own_constraints(node, &string);
}

}  // namespace biocodec::runtime

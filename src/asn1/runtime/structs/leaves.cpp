// Turns the contents octets that the runtime holds into the types that programs like, and back.

#include "asn1/runtime/structs/leaves.hpp"

#include <fmt/core.h>

#include <climits>
#include <cmath>
#include <numeric>

#include "asn1/runtime/quick/leaves.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/text.hpp"

namespace biocodec::runtime {
namespace {

using binding::Form;

// Whether the runtime's bytes are the text in UTF-8.
bool is_own_text(const Node& node, ByteView bytes) {
  if (node.shape == Shape::identifier) return false;
  const Tag type = node.descriptor->universal;
  if (type == universal::bmp_string || type == universal::universal_string) return false;
  // With no early end, the compiler takes many bytes at once.
  return type == universal::utf8_string ||
         std::accumulate(bytes.begin(), bytes.end(), std::uint8_t{0}, std::bit_or()) < 0x80;
}

Bytes contents_of(double number) {
  std::string text = fmt::format("{}", number);
  if (std::isinf(number)) text = number > 0 ? "INF" : "-INF";
  if (std::isnan(number)) text = "NaN";
  return parse_real(text).value_or(Bytes());
}

Octets borrow(ByteView bytes, std::size_t unused_bits = 0) {
  Octets string{nullptr, 0, static_cast<int>(unused_bits)};
  if (bytes.empty() || bytes.size() > INT_MAX) {
    string.point_at(bytes);
    return string;
  }
  return {bytes.data(), static_cast<int>(bytes.size()), static_cast<int>(unused_bits)};
}

Octets bytes_of(const Integer& number, Arena& arena) {
  const std::optional<std::int64_t> small = number.to_int64();
  if (!small) return borrow(arena.copy(number.to_bytes()));
  auto* bytes = static_cast<std::uint8_t*>(arena.allocate(sizeof *small));
  return borrow({bytes, store_shortest(bytes, *small)});
}

}  // namespace

std::optional<std::int64_t> load_any_number(const binding::Layout& layout, const void* at) {
  if (layout.form == Form::integer) return static_cast<const Integer*>(at)->to_int64();
  const std::int64_t number = load_number(at, layout.size, layout.form == Form::signed_number);
  return number >= 0 || layout.form == Form::signed_number ? std::optional(number) : std::nullopt;
}

void store_any_number(const binding::Layout& layout, void* at, std::int64_t number) {
  if (layout.form != Form::integer) return store_number(at, layout.size, number);
  *static_cast<Integer*>(at) = number;
}

bool store_string(const Node& node, Form form, void* at, Octets string) {
  const ByteView bytes = string.bytes();
  switch (form) {
    case Form::bytes: static_cast<Bytes*>(at)->assign(bytes.begin(), bytes.end()); break;
    case Form::few_bytes: *static_cast<FewBytes*>(at) = bytes; break;
    case Form::integer: *static_cast<Integer*>(at) = Integer::from_bytes(bytes); break;
    case Form::unsigned_number: store_number(at, sizeof(std::uint64_t), number_in(bytes)); break;
    case Form::real:
      return std::ranges::equal(contents_of(*static_cast<double*>(at) = real_value(bytes)), bytes);
    case Form::bits: {
      // Named bits have one size whichever encoding they came in: the least that is permitted.
      const std::size_t size =
          has_named_bits(node) ? padded_bits(node, string) : string.bit_count();
      BitString& bits = *static_cast<BitString*>(at) = {bytes, std::min(size, string.bit_count())};
      if (size > bits.size()) bits.set(size - 1, false);
      break;
    }
    default:
      if (is_own_text(node, bytes)) {
        static_cast<std::string*>(at)->assign(as_text(bytes));
      } else {
        *static_cast<std::string*>(at) = leaf_text(node, &string);
      }
  }
  return true;
}

std::optional<Octets> load_string(const Node& node, Form form, const void* at, Arena& arena) {
  switch (form) {
    case Form::bytes: return borrow(*static_cast<const Bytes*>(at));
    case Form::few_bytes: return borrow(*static_cast<const FewBytes*>(at));
    case Form::integer: return bytes_of(*static_cast<const Integer*>(at), arena);
    case Form::unsigned_number: return bytes_of(*static_cast<const std::uint64_t*>(at), arena);
    case Form::real: return borrow(arena.copy(contents_of(*static_cast<const double*>(at))));
    case Form::bits:
      return borrow(static_cast<const BitString*>(at)->bytes(),
                    -static_cast<const BitString*>(at)->size() % 8);
    default: break;
  }
  const std::string& text = *static_cast<const std::string*>(at);
  if (is_own_text(node, as_bytes(text))) return borrow(as_bytes(text));
  Octets string{};
  return is_utf8(text) && parse_leaf(node, text, &string, arena) ? std::optional(string)
                                                                 : std::nullopt;
}

}  // namespace biocodec::runtime

// The numbers and strings of generated C++ types, as the runtime reads and writes them.
#pragma once

#include <bit>

#include "asn1/runtime/value/value.hpp"
#include "biocodec/binding.hpp"

namespace biocodec::runtime {

static_assert(std::endian::native == std::endian::little);

/// Into a number of `size` bytes, which holds it.
[[gnu::always_inline]] inline void store_number(void* at, std::size_t size, std::int64_t number) {
  if (size == sizeof number) return static_cast<void>(std::memcpy(at, &number, sizeof number));
  // Sizes come in no order that a processor could predict, so 1, 2 and 4 take no branch: the places
  // of the higher bytes wrap around, and the lower bytes overwrite them.
  //
  //     byte      3  2  1  0
  //     size 2    1  0  1  0    goes to this place
  for (std::size_t k = 4; k-- > 0;) {
    static_cast<std::uint8_t*>(at)[k & (size - 1)] = static_cast<std::uint8_t>(number >> (8 * k));
  }
}

/// An unsigned number of 64 bits may come back negative.
[[gnu::always_inline]] inline std::int64_t load_number(const void* at, std::size_t size,
                                                       bool is_signed) {
  std::uint64_t bits = 0;
  if (size == sizeof bits) {
    std::memcpy(&bits, at, sizeof bits);
    return static_cast<std::int64_t>(bits);
  }
  // As in `store_number`. The mask drops the bytes that were read twice, and the last line spreads
  // the sign.
  for (std::size_t k = 0; k < 4; ++k) {
    bits |= std::uint64_t{static_cast<const std::uint8_t*>(at)[k & (size - 1)]} << (8 * k);
  }
  bits &= (std::uint64_t{1} << (8 * size)) - 1;
  const std::uint64_t sign = std::uint64_t{is_signed} << (8 * size - 1);
  return static_cast<std::int64_t>((bits ^ sign) - sign);
}

/// Of any C++ type that holds an INTEGER or ENUMERATED. Absent if it is beyond a signed number of
/// 64 bits.
std::optional<std::int64_t> load_any_number(const binding::Layout& layout, const void* at);
void store_any_number(const binding::Layout& layout, void* at, std::int64_t number);

/// For a node that holds bytes. Returns false if the C++ type holds it only roughly, as a double
/// may a REAL.
bool store_string(const Node& node, binding::Form form, void* at, Octets string);
/// It points into the value or the arena. Absent if it is text that the type has no form for.
std::optional<Octets> load_string(const Node& node, binding::Form form, const void* at,
                                  Arena& arena);

}  // namespace biocodec::runtime

// The length octets of X.690, 8.1.3, which BER and [TLV] share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "biocodec/format.hpp"

namespace biocodec::runtime {

/// The first length octet is the length itself, or with this bit the count of octets that follow.
/// The bit alone stands for an indefinite length.
inline constexpr unsigned long_length_bit = 0x80;

struct TlvLength {
  std::size_t value = 0;  ///< Saturates.
  std::size_t size = 1;   ///< Of the length octets.
  bool indefinite = false;
};

/// Absent if `bytes` ends within the length octets.
inline std::optional<TlvLength> read_tlv_length(ByteView bytes) {
  constexpr std::size_t saturation = SIZE_MAX >> 4;
  if (bytes.empty()) return std::nullopt;
  if (bytes[0] < long_length_bit) return TlvLength{bytes[0]};
  TlvLength length{0, 1 + (bytes[0] & ~long_length_bit), bytes[0] == long_length_bit};
  if (length.size > bytes.size()) return std::nullopt;
  for (const std::uint8_t byte : bytes.subspan(1, length.size - 1)) {
    length.value = length.value > saturation >> 8 ? saturation : length.value << 8 | byte;
  }
  return length;
}

/// The fewest bytes that hold `value`, at least one.
inline std::size_t minimal_size(std::uint64_t value) {
  std::size_t size = 1;
  while ((value >>= 8) != 0) ++size;
  return size;
}

/// The length octets in their shortest form: how many, and which.
inline std::size_t der_length_size(std::size_t value) {
  return value < long_length_bit ? 1 : 1 + minimal_size(value);
}

inline Bytes der_length(std::size_t value) {
  if (value < long_length_bit) return {static_cast<std::uint8_t>(value)};
  Bytes bytes{static_cast<std::uint8_t>(long_length_bit | minimal_size(value))};
  for (std::size_t i = minimal_size(value); i-- > 0;) {
    bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
  }
  return bytes;
}

}  // namespace biocodec::runtime

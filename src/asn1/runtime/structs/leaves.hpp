// The numbers and strings of generated C++ types, as the runtime reads and writes them.
#pragma once

#include "asn1/runtime/value/value.hpp"
#include "biocodec/binding.hpp"

namespace biocodec::runtime {

/// Into a number of `size` bytes, which holds it.
[[gnu::always_inline]] inline void store_number(void* at, std::size_t size, std::int64_t number) {
  const auto store = [&](auto narrow) { std::memcpy(at, &narrow, sizeof narrow); };
  if (size == 1) return store(static_cast<std::uint8_t>(number));
  if (size == 2) return store(static_cast<std::uint16_t>(number));
  if (size == 4) return store(static_cast<std::uint32_t>(number));
  store(number);
}

/// An unsigned number of 64 bits may come back negative.
[[gnu::always_inline]] inline std::int64_t load_number(const void* at, std::size_t size,
                                                       bool is_signed) {
  const auto load = [&]<class Signed>(Signed narrow) -> std::int64_t {
    std::memcpy(&narrow, at, sizeof narrow);
    if (is_signed) return narrow;
    return static_cast<std::int64_t>(static_cast<std::make_unsigned_t<Signed>>(narrow));
  };
  if (size == 1) return load(std::int8_t{});
  if (size == 2) return load(std::int16_t{});
  if (size == 4) return load(std::int32_t{});
  return load(std::int64_t{});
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

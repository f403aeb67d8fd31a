// Encoding and decoding the C++ types that `biocodec compile --emit cpp` makes. A generated header
// includes this.
#pragma once

#include <type_traits>

#include "biocodec/typed_values.hpp"

namespace biocodec {

namespace binding {
struct Root;
BIOCODEC_API Bytes encode(const Root& type, const void* value, Encoding encoding,
                          Diagnostics* diagnostics);
/// `value` is newly constructed. Returns false if it wants to start again with another such.
BIOCODEC_API bool decode_quickly(const Root& type, ByteView input, Encoding encoding, void* value,
                                 const Limits& limits);
/// `value` is newly constructed.
BIOCODEC_API void decode(const Root& type, ByteView input, Encoding encoding, void* value,
                         Diagnostics* diagnostics, const Limits& limits);
}  // namespace binding

/// Stands for an ASN.1 type that is held in a T.
template <class T>
struct Asn1Type {
  const binding::Root& root;
};

/// A generated struct or enum, which knows its ASN.1 type. An alias, such as that of an INTEGER,
/// cannot; its module's namespace `types` has its Asn1Type.
template <class T>
concept Generated = requires {
  asn1_type(std::type_identity<T>());
};

/// Checks all constraints, and works out the lengths and counts of a standard encoding. Throws
/// Error, with the path. What the encoding cannot hold, which is only that a time is local, goes to
/// `diagnostics`.
template <class T>
Bytes encode(Asn1Type<T> type, const std::type_identity_t<T>& value, Encoding encoding,
             Diagnostics* diagnostics = nullptr) {
  return binding::encode(type.root, &value, encoding, diagnostics);
}

template <Generated T>
Bytes encode(const T& value, Encoding encoding, Diagnostics* diagnostics = nullptr) {
  return encode(asn1_type(std::type_identity<T>()), value, encoding, diagnostics);
}

/// Checks all constraints. Throws Error, with the path and the place. What is skipped, tolerated or
/// rounded goes to `diagnostics`.
template <class T>
T decode(Asn1Type<T> type, ByteView input, Encoding encoding, Diagnostics* diagnostics = nullptr,
         const Limits& limits = {}) {
  T value{};
  if (binding::decode_quickly(type.root, input, encoding, &value, limits)) return value;
  value = T{};
  binding::decode(type.root, input, encoding, &value, diagnostics, limits);
  return value;
}

template <Generated T>
T decode(ByteView input, Encoding encoding, Diagnostics* diagnostics = nullptr,
         const Limits& limits = {}) {
  return decode(asn1_type(std::type_identity<T>()), input, encoding, diagnostics, limits);
}

}  // namespace biocodec

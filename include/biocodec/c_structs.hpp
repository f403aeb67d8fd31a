// Between the C structs of `biocodec::c` and the encodings that asn1c lacks: the standard ones, and
// XML under the XSD. Include the struct's own header too, such as "PADData.h". Every other encoding
// works as well.
#pragma once

#include <memory>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"

struct CompactSignatureSignBlock;
struct CompressedSignatureSignBlock;
struct Full2007SignatureSignBlock;
struct FullSignatureSignBlock;
struct PADData;
struct PADDataBlock;
struct SignatureSignDynamicBlock;

namespace biocodec {

namespace c_structs {

constexpr Kind kind_of(const FullSignatureSignBlock*) { return Kind::full; }
constexpr Kind kind_of(const Full2007SignatureSignBlock*) { return Kind::full_2007; }
constexpr Kind kind_of(const CompressedSignatureSignBlock*) { return Kind::compressed; }
constexpr Kind kind_of(const CompactSignatureSignBlock*) { return Kind::compact; }
constexpr Kind kind_of(const SignatureSignDynamicBlock*) { return Kind::processed; }
constexpr Kind kind_of(const PADData*) { return Kind::pad; }
constexpr Kind kind_of(const PADDataBlock*) { return Kind::pad_39794; }

// The templates below call these.
BIOCODEC_API Bytes encode(Kind kind, const void* record, Encoding encoding);
BIOCODEC_API void* decode(Kind kind, ByteView input, Encoding encoding, Diagnostics* diagnostics,
                          const Limits& limits);
BIOCODEC_API void release(Kind kind, void* record) noexcept;

struct Deleter {
  template <class Struct>
  void operator()(Struct* record) const noexcept {
    release(kind_of(record), record);
  }
};

}  // namespace c_structs

/// Owns a struct and all that it points to. Every part is from `malloc`, as asn1c's own are, so you
/// may free or replace parts, or `release()` it and end it with ASN_STRUCT_FREE.
template <class Struct>
using OwnedStruct = std::unique_ptr<Struct, c_structs::Deleter>;

/// Only reads the struct, and works out lengths, counts and presence bits for itself. Throws Error,
/// with the path, if the struct breaks a constraint.
template <class Struct>
Bytes encode_struct(const Struct& record, Encoding encoding = Encoding::standard) {
  return c_structs::encode(c_structs::kind_of(&record), &record, encoding);
}

/// Throws Error, with the path and the place. What is skipped or tolerated goes to `diagnostics`.
template <class Struct>
OwnedStruct<Struct> decode_struct(ByteView input, Encoding encoding = Encoding::standard,
                                  Diagnostics* diagnostics = nullptr, const Limits& limits = {}) {
  const Kind kind = c_structs::kind_of(static_cast<const Struct*>(nullptr));
  return OwnedStruct<Struct>(
      static_cast<Struct*>(c_structs::decode(kind, input, encoding, diagnostics, limits)));
}

}  // namespace biocodec

// asn1c's generated codecs with nothing around them. Each function gives a piece of work to be
// timed.
#pragma once

#include <functional>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"

namespace biocodec::bench {

using Work = std::function<std::size_t()>;

/// Of a full record in UPER, DER or XER.
BIOCODEC_API Work asn1c_decode(const Bytes& record, Encoding encoding);
BIOCODEC_API Work asn1c_encode(const Bytes& record, Encoding encoding);

BIOCODEC_API Work asn1c_decode_pad(const Bytes& der);
BIOCODEC_API Work asn1c_pad_to_xer(const Bytes& der);

}  // namespace biocodec::bench

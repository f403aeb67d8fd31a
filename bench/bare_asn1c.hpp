#pragma once

#include <functional>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"

namespace biocodec::bench {

/// The generated codecs with nothing around them. Each function gives a piece of work to be timed.
struct BareAsn1c {
  using Work = std::function<std::size_t()>;

  Work (*decode_full_uper)(const Bytes& uper);
  Work (*encode_full_uper)(const Bytes& uper);
  Work (*decode_pad_der)(const Bytes& der);
  Work (*pad_der_to_xer)(const Bytes& der);
};

/// On asn1c's runtime as it is installed.
BIOCODEC_API BareAsn1c stock_asn1c();
/// On the patched runtime, which is faster, as it does not format debug messages.
BIOCODEC_API BareAsn1c patched_asn1c();

}  // namespace biocodec::bench

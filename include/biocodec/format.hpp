// The kinds of record, their encodings, and the limits on reading them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace biocodec {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

enum class Kind {
  full,          ///< ISO/IEC 19794-7:2014, clause 8.
  full_2007,     ///< ISO/IEC 19794-7:2007.
  compressed,    ///< ISO/IEC 19794-7:2014, clause 10.
  compact,       ///< ISO/IEC 19794-7, clause 9: the parameters object, then the data object.
  processed,     ///< ISO/IEC 19794-11:2013.
  pad,           ///< ISO/IEC 30107-2:2017.
  pad_39794,     ///< The PADDataBlock of ISO/IEC 39794-1.
  custom = 255,  ///< The type that ReadOptions::type names, of a schema of one's own.
};

enum class Encoding {
  standard,  ///< The bytes that the ISO standard defines. For PAD data, that is DER.
  uper,
  der,
  xer,
  xml,   ///< XML under an XSD, as PAD data has one.
  csv,   ///< Column text: samples or events.
  json,  ///< Points as applications store them. Read only.
  ber,   ///< Read only. As der, but with no complaint about the forms that only BER allows.
  aper,  ///< Aligned PER.
  jer,
  cxer,     ///< Canonical XER.
  inkml,    ///< W3C InkML: samples.
  capture,  ///< Any other capture file, such as MCYT's. Read only.
  /// Read only. Aligned PER with no padding after a length of 0, as release 1.1.0 wrote it. `aper`
  /// reads that too, unless the bytes are also another value with the padding.
  aper_unpadded,
};

enum class Wrapping { cbeff_xml, cbeff_tlv };

struct Format {
  Kind kind = Kind::full;
  Encoding encoding = Encoding::standard;

  bool operator==(const Format&) const = default;
};

/// Bounds on what one input may cost. A signature has a few thousand samples and takes a few
/// kilobytes; the defaults leave room for a thousand times that.
struct Limits {
  std::size_t input_bytes = std::size_t{256} << 20;
  /// Samples, events or other list items in a record. It also sets the budget for all other values.
  std::size_t samples = 2'000'000;
  /// Difference channels in a compressed record.
  std::size_t decompressed_bytes = std::size_t{32} << 20;
  /// Dictionary or model that a payload may ask for. The top presets of xz and 7-Zip fit.
  std::size_t decompressor_bytes = std::size_t{256} << 20;
  /// Levels of XML and JSON.
  std::size_t xml_depth = 32;
  std::size_t json_depth = 32;
  /// Under a schema of one's own, these count in the place of a depth that is left at 32. To have
  /// exactly 32 there, set them too.
  std::size_t own_schema_xml_depth = 256;
  std::size_t own_schema_json_depth = 256;
};

}  // namespace biocodec

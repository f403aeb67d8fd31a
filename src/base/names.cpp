// The names of encodings, algorithms, technologies and wrappings.

#include <array>

#include "biocodec/text.hpp"

namespace biocodec {

template <>
std::span<const Named<Compression>> names() {
  static constexpr auto table = std::to_array<Named<Compression>>({
      {Compression::bzip2, "bzip2"},
      {Compression::lzw, "lzw"},
      {Compression::gzip, "gzip"},
      {Compression::deflate, "deflate"},
      {Compression::ppmd, "ppmd"},
      {Compression::lzma, "lzma"},
      {Compression::zip, "zip"},
      {Compression::smallest, "smallest"},
  });
  return table;
}

template <>
std::span<const Named<Technology>> names() {
  static constexpr auto table = std::to_array<Named<Technology>>({
      {Technology::unknown, "unknown"},
      {Technology::electromagnetic, "electromagnetic"},
      {Technology::semiconductor, "semiconductor"},
      {Technology::acceleration_pen, "acceleration-pen"},
      {Technology::optical_pen, "optical-pen"},
  });
  return table;
}

template <>
std::span<const Named<Encoding>> names() {
  static constexpr auto table = std::to_array<Named<Encoding>>({
      {Encoding::standard, "standard"},
      {Encoding::uper, "uper"},
      {Encoding::aper, "aper"},
      {Encoding::der, "der"},
      {Encoding::ber, "ber"},
      {Encoding::xer, "xer"},
      {Encoding::cxer, "cxer"},
      {Encoding::jer, "jer"},
      {Encoding::xml, "xml"},
      {Encoding::csv, "csv"},
      {Encoding::json, "json"},
      {Encoding::inkml, "inkml"},
      {Encoding::capture, "capture"},
      {Encoding::aper_unpadded, "aper-unpadded"},
  });
  return table;
}

template <>
std::span<const Named<Wrapping>> names() {
  static constexpr auto table = std::to_array<Named<Wrapping>>({
      {Wrapping::cbeff_xml, "cbeff-xml"},
      {Wrapping::cbeff_tlv, "cbeff-tlv"},
  });
  return table;
}

}  // namespace biocodec

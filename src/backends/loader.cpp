// The build defines BIOCODEC_XML and so on as one of LATE, LINKED and ABSENT.

#include "backends/loader.hpp"

#include <fmt/core.h>

#include "backends/late_loading.hpp"
#include "base/codes.hpp"

#define BIOCODEC_LATE(name) late_entry(#name)()
#define BIOCODEC_LINKED(name) biocodec_##name##_backend()
#define BIOCODEC_ABSENT(name) refuse_absent(#name)

extern "C" {
const void* biocodec_xml_backend();
const void* biocodec_xsd_backend();
const void* biocodec_zlib_backend();
const void* biocodec_bzip2_backend();
const void* biocodec_lzma_backend();
const void* biocodec_archive_backend();
}

namespace biocodec::backends {
namespace {

[[maybe_unused]] const void* refuse_absent(std::string_view name) {
  throw Error(ErrorCategory::unsupported,
              fmt::format("this needs the back end \"{}\", which this build leaves out", name), {},
              Code("backend-left-out"));
}

template <class Backend, class Find>
const Backend& found_once(Find find) {
  static const void* const backend = find();
  return *static_cast<const Backend*>(backend);
}

}  // namespace

const XmlBackend& xml_backend() {
  return found_once<XmlBackend>([] { return BIOCODEC_XML(xml); });
}

const XsdBackend& xsd_backend() {
  return found_once<XsdBackend>([] { return BIOCODEC_XSD(xsd); });
}

const CompressionBackend& compression_backend(Compression algorithm) {
  switch (algorithm) {
    case Compression::gzip:
    case Compression::deflate:
      return found_once<CompressionBackend>([] { return BIOCODEC_ZLIB(zlib); });
    case Compression::bzip2:
      return found_once<CompressionBackend>([] { return BIOCODEC_BZIP2(bzip2); });
    case Compression::lzma:
      return found_once<CompressionBackend>([] { return BIOCODEC_LZMA(lzma); });
    default: return found_once<CompressionBackend>([] { return BIOCODEC_ARCHIVE(archive); });
  }
}

}  // namespace biocodec::backends

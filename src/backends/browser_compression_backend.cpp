// The back end for deflate, gzip and ZIP in the WebAssembly build. apps/js/compression.js does the
// work.

#include <emscripten.h>

#include <stdexcept>

#include "backends/archive_guard.hpp"
#include "backends/interfaces.hpp"
#include "base/codes.hpp"

// Each call keeps its result with the host and gives the size, which is negative for a fault's
// text.
// clang-format off
EM_JS(int, compress_with_host, (int algorithm, const std::uint8_t* data, int size), {
  Module["kept"] = Module["compress"](algorithm, HEAPU8.slice(data, data + size));
  return Module["kept"].length;
})
EM_JS(int, expand_with_host, (int algorithm, const std::uint8_t* data, int size, double most), {
  const result = Module["expand"](algorithm, HEAPU8.slice(data, data + size), most);
  const is_fault = typeof result === "string";
  Module["kept"] = is_fault ? new TextEncoder().encode(result) : result;
  return is_fault ? -Module["kept"].length : result.length;
})
EM_JS(void, take_from_host, (std::uint8_t* target), {
  HEAPU8.set(Module["kept"], target);
  Module["kept"] = null;
})
// clang-format on

namespace biocodec::backends {
namespace {

Bytes kept_bytes(int size) {
  Bytes bytes(static_cast<std::size_t>(size));
  take_from_host(bytes.data());
  return bytes;
}

void require_deflate(Compression algorithm) {
  if (algorithm != Compression::lzw && algorithm != Compression::ppmd) return;
  throw Error(ErrorCategory::unsupported,
              "this needs the back end \"archive\", which this build leaves out", {},
              Code("backend-left-out"));
}

Bytes compress_in_host(Compression algorithm, ByteView data) {
  require_deflate(algorithm);
  return kept_bytes(
      compress_with_host(static_cast<int>(algorithm), data.data(), static_cast<int>(data.size())));
}

Expansion expand_in_host(Compression algorithm, ByteView payload, std::size_t expected_size,
                         std::size_t /*memory_limit*/) {
  require_deflate(algorithm);
  if (algorithm == Compression::zip) {
    const ArchiveDemand demand = demand_of(algorithm, payload);
    if (!demand.fault.empty()) return {.fault = demand.fault};
  }
  const int size =
      expand_with_host(static_cast<int>(algorithm), payload.data(),
                       static_cast<int>(payload.size()), static_cast<double>(expected_size) + 1);
  if (size >= 0) return {kept_bytes(size)};
  const Bytes fault = kept_bytes(-size);
  return {.fault = std::string(fault.begin(), fault.end())};
}

}  // namespace

extern "C" const void* biocodec_zlib_backend() {
  static constexpr CompressionBackend backend{compress_in_host, expand_in_host};
  return &backend;
}

extern "C" const void* biocodec_archive_backend() { return biocodec_zlib_backend(); }

}  // namespace biocodec::backends

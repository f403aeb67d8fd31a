// The back end for bzip2.

#include <bzlib.h>

#include <memory>

#include "backends/stream_pump.hpp"

namespace biocodec::backends {
namespace {

// libbz2 takes its input as char* but does not write to it.
char* as_chars(const std::uint8_t* bytes) {
  static char nothing = 0;
  return bytes == nullptr ? &nothing : const_cast<char*>(reinterpret_cast<const char*>(bytes));
}

Bytes bzip2_compress(Compression /*algorithm*/, ByteView data) {
  const int block_size = static_cast<int>(std::min<std::size_t>(9, data.size() / 100'000 + 1));
  // The bound that the manual of libbz2 gives.
  auto size = static_cast<unsigned>(data.size() + data.size() / 100 + 601);
  Bytes payload(size);
  if (BZ2_bzBuffToBuffCompress(as_chars(payload.data()), &size, as_chars(data.data()),
                               static_cast<unsigned>(data.size()), block_size, 0, 0) != BZ_OK) {
    throw std::runtime_error("libbz2 failed");
  }
  payload.resize(size);
  return payload;
}

// The format itself bounds the decoder's memory, at under 4 MB.
Expansion bzip2_expand(Compression /*algorithm*/, ByteView payload, std::size_t expected_size,
                       std::size_t /*memory_limit*/) {
  bz_stream stream{};
  if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
  const std::unique_ptr<bz_stream, decltype(&BZ2_bzDecompressEnd)> owner(&stream,
                                                                         BZ2_bzDecompressEnd);
  stream.next_in = as_chars(payload.data());
  stream.avail_in = static_cast<unsigned>(payload.size());
  return pump(expected_size, [&](std::span<std::uint8_t> space) {
    stream.next_out = as_chars(space.data());
    stream.avail_out = static_cast<unsigned>(space.size());
    const int status = BZ2_bzDecompress(&stream);
    PumpStep step{space.size() - stream.avail_out, status == BZ_STREAM_END};
    // Parallel compressors write one stream after another.
    if (step.finished && std::string_view(stream.next_in, stream.avail_in).starts_with("BZh")) {
      BZ2_bzDecompressEnd(&stream);
      if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
      return PumpStep{.produced = step.produced, .restarted = true};
    }
    if (step.finished) {
      if (!is_padding(payload.last(stream.avail_in))) step.fault = trailing_fault(stream.avail_in);
    } else if (status != BZ_OK) {
      step.fault = status == BZ_DATA_ERROR_MAGIC ? "it is no bzip2 stream" : "the data is corrupt";
    }
    return step;
  });
}

}  // namespace
}  // namespace biocodec::backends

extern "C" BIOCODEC_BACKEND const void* biocodec_bzip2_backend() {
  using namespace biocodec::backends;
  static constexpr CompressionBackend backend{bzip2_compress, bzip2_expand};
  return &backend;
}

// The back end for deflate and gzip, on zlib.

#define ZLIB_CONST
#include <zlib.h>

#include <memory>

#include "backends/pool.hpp"
#include "backends/stream_pump.hpp"

namespace biocodec::backends {
namespace {

constexpr int raw_framing = -MAX_WBITS;
constexpr int zlib_framing = MAX_WBITS;
constexpr int gzip_framing = MAX_WBITS + 16;

// Setting up a stream's 256 KB takes longer than deflating a signature, so streams are kept.
template <int framing>
struct Deflater : z_stream {
  Deflater() : z_stream{} {
    constexpr int default_memory_level = 8;
    if (deflateInit2(this, Z_DEFAULT_COMPRESSION, Z_DEFLATED, framing, default_memory_level,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  Deflater(const Deflater&) = delete;
  Deflater& operator=(const Deflater&) = delete;
  ~Deflater() { deflateEnd(this); }
};

template <int framing>
Bytes deflate_framed(ByteView data) {
  auto deflater = Pool<Deflater<framing>>::take();
  if (!deflater) deflater = std::make_unique<Deflater<framing>>();
  z_stream& stream = *deflater;
  deflateReset(&stream);
  Bytes payload(deflateBound(&stream, data.size()));
  stream.next_in = data.data();
  stream.avail_in = static_cast<uInt>(data.size());
  stream.next_out = payload.data();
  stream.avail_out = static_cast<uInt>(payload.size());
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END) throw std::runtime_error("zlib failed");
  payload.resize(stream.total_out);
  Pool<Deflater<framing>>::put_back(std::move(deflater));
  return payload;
}

Bytes zlib_compress(Compression algorithm, ByteView data) {
  return algorithm == Compression::gzip ? deflate_framed<gzip_framing>(data)
                                        : deflate_framed<raw_framing>(data);
}

Expansion inflate_framed(int framing, ByteView payload, std::size_t expected_size) {
  z_stream stream{};
  if (inflateInit2(&stream, framing) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
  stream.next_in = payload.data();
  stream.avail_in = static_cast<uInt>(payload.size());
  return pump(expected_size, [&](std::span<std::uint8_t> space) {
    stream.next_out = space.data();
    stream.avail_out = static_cast<uInt>(space.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    PumpStep step{space.size() - stream.avail_out, status == Z_STREAM_END};
    const ByteView rest(stream.next_in, stream.avail_in);
    // RFC 1952, 2.2: a file is a series of members.
    if (step.finished && framing == gzip_framing && rest.size() > 1 && rest[0] == 0x1F &&
        rest[1] == 0x8B) {
      inflateReset(&stream);
      return PumpStep{.produced = step.produced, .restarted = true};
    }
    if (step.finished) {
      if (framing != gzip_framing || !is_padding(rest)) step.fault = trailing_fault(rest.size());
    } else if (status != Z_OK && status != Z_BUF_ERROR) {
      step.fault = stream.msg != nullptr ? stream.msg : zError(status);
    }
    return step;
  });
}

Expansion zlib_expand(Compression algorithm, ByteView payload, std::size_t expected_size,
                      std::size_t /*memory_limit*/) {
  if (algorithm == Compression::gzip) return inflate_framed(gzip_framing, payload, expected_size);
  // RFC 1950, 2.2. A raw stream starts like this only if it has non-zero padding bits.
  const bool has_zlib_header = payload.size() >= 2 && (payload[0] & 0x8F) == Z_DEFLATED &&
                               (payload[0] * 256 + payload[1]) % 31 == 0;
  return inflate_framed(has_zlib_header ? zlib_framing : raw_framing, payload, expected_size);
}

}  // namespace
}  // namespace biocodec::backends

extern "C" BIOCODEC_BACKEND const void* biocodec_zlib_backend() {
  using namespace biocodec::backends;
  static constexpr CompressionBackend backend{zlib_compress, zlib_expand};
  return &backend;
}

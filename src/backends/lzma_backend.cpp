// The back end for LZMA and xz, on liblzma.

#include <lzma.h>

#include <algorithm>
#include <bit>
#include <memory>

#include "backends/stream_pump.hpp"

namespace biocodec::backends {
namespace {

using LzmaOwner = std::unique_ptr<lzma_stream, decltype(&lzma_end)>;

PumpStep run_lzma(lzma_stream& stream, std::span<std::uint8_t> space, lzma_ret& status) {
  stream.next_out = space.data();
  stream.avail_out = space.size();
  status = lzma_code(&stream, LZMA_FINISH);
  PumpStep step{space.size() - stream.avail_out, status == LZMA_STREAM_END};
  if (step.finished) {
    step.fault = trailing_fault(stream.avail_in);
  } else if (status != LZMA_OK && status != LZMA_BUF_ERROR) {
    step.fault = status == LZMA_FORMAT_ERROR ? "it is neither .lzma nor xz" : "the data is corrupt";
  }
  return step;
}

Bytes lzma_compress(Compression /*algorithm*/, ByteView data) {
  lzma_options_lzma options{};
  lzma_lzma_preset(&options, LZMA_PRESET_DEFAULT);
  // A dictionary larger than the data only costs both sides time and memory.
  options.dict_size = static_cast<std::uint32_t>(
      std::clamp<std::size_t>(std::bit_ceil(data.size()), LZMA_DICT_SIZE_MIN, options.dict_size));
  lzma_stream stream{};
  if (lzma_alone_encoder(&stream, &options) != LZMA_OK) throw std::bad_alloc();
  const LzmaOwner owner(&stream, lzma_end);
  stream.next_in = data.data();
  stream.avail_in = data.size();
  lzma_ret status = LZMA_OK;
  Expansion payload = pump(2 * data.size() + 1024, [&](std::span<std::uint8_t> space) {
    return run_lzma(stream, space, status);
  });
  if (status != LZMA_STREAM_END) throw std::runtime_error("liblzma failed");
  return std::move(payload.data);
}

Expansion lzma_expand(Compression /*algorithm*/, ByteView payload, std::size_t expected_size,
                      std::size_t memory_limit) {
  constexpr std::uint8_t xz_first_byte = 0xFD;  // No .lzma header can start with it.
  const bool is_xz = !payload.empty() && payload[0] == xz_first_byte;
  lzma_stream stream{};
  if ((is_xz ? lzma_stream_decoder(&stream, memory_limit, LZMA_CONCATENATED)
             : lzma_alone_decoder(&stream, memory_limit)) != LZMA_OK) {
    throw std::bad_alloc();
  }
  const LzmaOwner owner(&stream, lzma_end);
  stream.next_in = payload.data();
  stream.avail_in = payload.size();
  lzma_ret status = LZMA_OK;
  Expansion result = pump(expected_size, [&](std::span<std::uint8_t> space) {
    return run_lzma(stream, space, status);
  });
  result.over_memory_limit = status == LZMA_MEMLIMIT_ERROR;
  return result;
}

}  // namespace
}  // namespace biocodec::backends

extern "C" BIOCODEC_BACKEND const void* biocodec_lzma_backend() {
  using namespace biocodec::backends;
  static constexpr CompressionBackend backend{lzma_compress, lzma_expand};
  return &backend;
}

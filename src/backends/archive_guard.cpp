// Reads the few bytes of a .Z, ZIP or 7z header that tell its method and the memory that it asks
// for.

#include "backends/archive_guard.hpp"

#include <algorithm>
#include <bit>
#include <initializer_list>

#include "backends/stream_pump.hpp"

namespace biocodec::backends {
namespace {

using Container = ArchiveDemand::Container;

class HeaderCursor {
 public:
  HeaderCursor(ByteView bytes, std::size_t at) : rest_(bytes.subspan(std::min(at, bytes.size()))) {}

  bool take(std::initializer_list<std::uint8_t> expected) {
    if (rest_.size() < expected.size() ||
        !std::ranges::equal(rest_.first(expected.size()), expected)) {
      return false;
    }
    rest_ = rest_.subspan(expected.size());
    return true;
  }

  std::uint64_t little_endian(std::size_t size) {
    size = std::min(size, rest_.size());
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size; ++i) value |= std::uint64_t{rest_[i]} << (8 * i);
    rest_ = rest_.subspan(size);
    return value;
  }

  // A number of the 7z format: the leading ones of its first byte count the bytes that follow.
  std::uint64_t number() {
    const auto first = static_cast<std::uint8_t>(little_endian(1));
    const auto more = static_cast<std::size_t>(std::countl_one(first));
    const std::uint64_t low = little_endian(more);
    return more == 8 ? low : low | std::uint64_t{first & (0x7FU >> more)} << (8 * more);
  }

  bool skip(std::uint64_t size) {
    if (size > rest_.size()) return false;
    rest_ = rest_.subspan(size);
    return true;
  }

  bool skip_number() {
    number();
    return true;
  }

  bool skip_checksum() {
    if (take({0x0A, 0x01})) little_endian(4);
    return true;
  }

  std::size_t bytes_left() const { return rest_.size(); }

 private:
  ByteView rest_;
};

// One file, whose properties each have the size that libarchive will read or allocate for them.
bool skip_one_file(HeaderCursor& header) {
  bool sound = header.take({0x05, 0x01});
  while (sound && !header.take({0x00, 0x00})) {
    if (header.take({0x11}) || header.take({0x19})) {  // The name; padding.
      sound = header.skip(header.number());
    } else if (header.take({0x12}) || header.take({0x13}) || header.take({0x14})) {  // Times.
      sound = header.take({0x0A, 0x01, 0x00}) && header.skip(8);
    } else if (header.take({0x15})) {  // Attributes.
      sound = header.take({0x06, 0x01, 0x00}) && header.skip(4);
    } else {  // That it is empty.
      sound = header.take({0x0E, 0x01, 0x80}) || header.take({0x0F, 0x01, 0x80});
    }
  }
  return sound;
}

// The plain header of one file in one PPMd stream (7zFormat.txt).
ArchiveDemand seven_zip_demand(ByteView payload) {
  constexpr std::size_t start_header_size = 32;
  constexpr std::size_t header_offset_at = 12;
  const std::uint64_t offset = HeaderCursor(payload, header_offset_at).little_endian(8);
  HeaderCursor header(payload, start_header_size + std::min<std::uint64_t>(offset, payload.size()));
  ArchiveDemand demand{Container::seven_zip};
  // One empty file needs no stream.
  if (HeaderCursor empty = header; empty.take({0x01}) && skip_one_file(empty)) {
    demand.fault = trailing_fault(empty.bytes_left());
    return demand;
  }

  bool expected = header.take({0x01, 0x04, 0x06, 0x00, 0x01, 0x09}) && header.skip_number() &&
                  header.skip_checksum() &&
                  header.take({0x00, 0x07, 0x0B, 0x01, 0x00, 0x01, 0x23, 0x03, 0x04, 0x01, 0x05});
  header.little_endian(1);  // The model's order.
  demand.memory = header.little_endian(4);
  expected = expected && header.take({0x0C}) && header.skip_number() && header.skip_checksum() &&
             header.take({0x00});
  if (expected && header.take({0x08})) {
    header.take({0x0D, 0x01});
    expected = header.skip_checksum() && header.take({0x00});
  }
  demand.fault = expected && header.take({0x00}) && skip_one_file(header)
                     ? trailing_fault(header.bytes_left())
                     : "it is no 7z archive of one PPMd entry with an uncompressed header";
  return demand;
}

// The record that ends the archive (APPNOTE.TXT, 4.3.16) follows the directory that it points to,
// or the ZIP64 records that do.
std::string zip_end_fault(ByteView payload) {
  constexpr std::uint64_t in_zip64_record = 0xFFFF'FFFF;
  for (std::size_t at = payload.size(); at-- > 0;) {
    HeaderCursor end(payload, at);
    if (!end.take({'P', 'K', 5, 6}) || !end.skip(8) || end.bytes_left() < 10) continue;
    const std::uint64_t size = end.little_endian(4);
    const std::uint64_t offset = end.little_endian(4);
    const bool follows_directory = offset + size == at || offset == in_zip64_record ||
                                   HeaderCursor(payload, offset + size).take({'P', 'K', 6, 6});
    if (follows_directory && end.skip(end.little_endian(2))) {
      return trailing_fault(end.bytes_left());
    }
  }
  return "its ZIP directory is missing or cut off";
}

// The local file header (APPNOTE.TXT, 4.3.7 and 5.10.4).
ArchiveDemand zip_demand(Compression algorithm, ByteView payload) {
  constexpr std::uint64_t stored = 0;
  constexpr std::uint64_t deflated = 8;
  constexpr std::uint64_t ppmd = 98;
  const auto field = [&](std::size_t at) { return HeaderCursor(payload, at).little_endian(2); };
  const std::uint64_t method = field(8);
  ArchiveDemand demand{Container::zip};
  if (algorithm == Compression::ppmd ? method != ppmd : method != stored && method != deflated) {
    demand.fault = "its ZIP entry has the compression method " + std::to_string(method);
    return demand;
  }
  demand.fault = zip_end_fault(payload);
  if (method == ppmd) {
    const std::uint64_t properties = field(30 + field(26) + field(28));
    demand.memory = (((properties >> 4) & 0xFF) + 1) << 20;
  }
  return demand;
}

}  // namespace

ArchiveDemand demand_of(Compression algorithm, ByteView payload) {
  HeaderCursor start(payload, 0);
  if (algorithm == Compression::lzw) {
    return {.fault = start.take({0x1F, 0x9D}) ? "" : "it is no .Z stream"};
  }
  if (start.take({'P', 'K', 3, 4})) return zip_demand(algorithm, payload);
  if (algorithm == Compression::zip) return {.fault = "it is no ZIP archive"};
  if (start.take({'7', 'z', 0xBC, 0xAF, 0x27, 0x1C})) return seven_zip_demand(payload);
  return {.fault = "it is neither a 7z nor a ZIP archive"};
}

}  // namespace biocodec::backends

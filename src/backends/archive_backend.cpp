// The back end for LZW, ZIP and PPMd, on libarchive.

#include <archive.h>
#include <archive_entry.h>

#include <memory>

#include "backends/archive_guard.hpp"
#include "backends/stream_pump.hpp"

namespace biocodec::backends {
namespace {

using ArchiveOwner = std::unique_ptr<archive, int (*)(archive*)>;

std::string last_error(archive* handle) {
  const char* text = archive_error_string(handle);
  std::string cause = text != nullptr ? text : "the data is corrupt";
  return cause.erase(cause.find_last_not_of('\n') + 1);
}

la_ssize_t append_to_payload(archive* /*writer*/, void* payload, const void* data,
                             std::size_t size) try {
  const auto* bytes = static_cast<const std::uint8_t*>(data);
  auto& target = *static_cast<Bytes*>(payload);
  target.insert(target.end(), bytes, bytes + size);
  return static_cast<la_ssize_t>(size);
} catch (const std::bad_alloc&) {
  return -1;
}

Bytes archive_compress(Compression algorithm, ByteView data) {
  // libarchive writes a stray code for an empty stream; compress(1) writes the header alone.
  if (algorithm == Compression::lzw && data.empty()) return {0x1F, 0x9D, 0x90};
  Bytes payload;
  const ArchiveOwner owner(archive_write_new(), archive_write_free);
  archive* writer = owner.get();
  const auto check = [&](la_ssize_t status) {
    if (status < ARCHIVE_OK) throw std::runtime_error("libarchive: " + last_error(writer));
  };
  if (algorithm == Compression::lzw) {
    check(archive_write_set_format_raw(writer));
    check(archive_write_add_filter_compress(writer));
  } else if (algorithm == Compression::ppmd) {
    check(archive_write_set_format_7zip(writer));
    check(archive_write_set_options(writer, "compression=ppmd"));
  } else {
    check(archive_write_set_format_zip(writer));
    check(archive_write_set_options(writer, "compression=deflate"));
  }
  check(archive_write_set_bytes_per_block(writer, 0));
  check(archive_write_open(writer, &payload, nullptr, append_to_payload, nullptr));

  // No time and no owner, so that the same samples always give the same bytes.
  const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> entry(archive_entry_new(),
                                                                            archive_entry_free);
  archive_entry_set_pathname(entry.get(), "data");
  archive_entry_set_mode(entry.get(), AE_IFREG | 0644);
  archive_entry_set_size(entry.get(), static_cast<la_int64_t>(data.size()));
  check(archive_write_header(writer, entry.get()));
  if (!data.empty()) check(archive_write_data(writer, data.data(), data.size()));
  check(archive_write_close(writer));
  return payload;
}

bool open_entry(archive* reader, ArchiveDemand::Container container, ByteView payload) {
  switch (container) {
    case ArchiveDemand::Container::compress:
      archive_read_support_format_raw(reader);
      archive_read_support_filter_compress(reader);
      break;
    // From the front, as the guard reads it.
    case ArchiveDemand::Container::zip: archive_read_support_format_zip_streamable(reader); break;
    case ArchiveDemand::Container::seven_zip: archive_read_support_format_7zip(reader); break;
  }
  archive_entry* entry = nullptr;
  if (archive_read_open_memory(reader, payload.data(), payload.size()) != ARCHIVE_OK) return false;
  // A warning here is about the entry's name, which is of no interest.
  const int status = archive_read_next_header(reader, &entry);
  return status == ARCHIVE_OK || status == ARCHIVE_WARN;
}

Expansion expand_entry(ArchiveDemand::Container container, ByteView payload,
                       std::size_t expected_size) {
  const ArchiveOwner owner(archive_read_new(), archive_read_free);
  archive* reader = owner.get();
  if (!open_entry(reader, container, payload)) return {.fault = last_error(reader)};
  return pump(expected_size, [&](std::span<std::uint8_t> space) -> PumpStep {
    const la_ssize_t size = archive_read_data(reader, space.data(), space.size());
    if (size < 0) return {.fault = last_error(reader)};
    if (size > 0) return {static_cast<std::size_t>(size)};
    archive_entry* entry = nullptr;
    const bool alone = archive_read_next_header(reader, &entry) == ARCHIVE_EOF;
    return {0, true, alone ? "" : "the archive does not end after its first entry"};
  });
}

// libarchive expands again whatever starts like .Z, as a first X of -24675 does. LZW only copies
// bytes, so such a stream is expanded with two other first bytes; where the results differ, the
// true one belongs.
Expansion expand_lzw(ByteView payload, std::size_t expected_size) {
  constexpr std::size_t first_code = 3;
  constexpr std::uint8_t magic = 0x1F;
  constexpr auto container = ArchiveDemand::Container::compress;
  if (payload.size() <= first_code) {
    return {.fault = payload.size() < first_code ? "it is cut off" : ""};
  }
  if (payload[first_code] != magic) return expand_entry(container, payload, expected_size);
  Bytes altered(payload.begin(), payload.end());
  altered[first_code] = 0;
  Expansion result = expand_entry(container, altered, expected_size);
  altered[first_code] = 1;
  const Bytes other = expand_entry(container, altered, expected_size).data;
  for (std::size_t i = 0; i < std::min(other.size(), result.data.size()); ++i) {
    if (other[i] != result.data[i]) result.data[i] = magic;
  }
  return result;
}

Expansion archive_expand(Compression algorithm, ByteView payload, std::size_t expected_size,
                         std::size_t memory_limit) {
  const ArchiveDemand demand = demand_of(algorithm, payload);
  if (!demand.fault.empty()) return {.fault = demand.fault};
  if (demand.memory > memory_limit) return {.over_memory_limit = true};
  return algorithm == Compression::lzw ? expand_lzw(payload, expected_size)
                                       : expand_entry(demand.container, payload, expected_size);
}

}  // namespace
}  // namespace biocodec::backends

extern "C" BIOCODEC_BACKEND const void* biocodec_archive_backend() {
  using namespace biocodec::backends;
  static constexpr CompressionBackend backend{archive_compress, archive_expand};
  return &backend;
}

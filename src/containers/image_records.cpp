// The PAD blocks within the image records of ISO/IEC 39794. The images are passed over.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "containers/container.hpp"
#include "containers/tlv.hpp"

namespace biocodec::containers {
namespace {

struct ImageRecord {
  std::uint8_t tag;
  std::uint8_t pad_tag;  ///< Within a representation.
  const char* name;
};

constexpr std::array<ImageRecord, 3> image_records{
    {{0x64, 0xAE, "a finger image record (39794-4)"},
     {0x65, 0xA4, "a face image record (39794-5)"},
     {0x66, 0xAE, "an iris image record (39794-6)"}}};
constexpr std::uint8_t version_tag = 0xA0;
constexpr std::uint8_t representations_tag = 0xA1;
constexpr std::uint8_t sequence_tag = 0x30;

// On its own, a block has the tag of its type.
Entry pad_block(Entry entry, ByteView block, const std::string& origin) {
  entry.kind = Kind::pad_39794;
  entry.description = "the PAD data " + origin;
  entry.bytes.assign(block.begin(), block.end());
  entry.bytes[0] = sequence_tag;
  entry.format_owner = entry.format_type = std::nullopt;
  return entry;
}

bool is_cut_out_block(ByteView bytes) {
  if (bytes.empty() || std::ranges::count(image_records, bytes[0], &ImageRecord::pad_tag) == 0) {
    return false;
  }
  return kind_by_content(pad_block({}, bytes, "").bytes) == Kind::pad_39794;
}

}  // namespace

bool is_image_record(ByteView bytes) {
  const auto start = content_offset(bytes);
  const bool has_tag = start && std::ranges::count(image_records, bytes[0], &ImageRecord::tag) > 0;
  return has_tag ? bytes[*start] == version_tag || bytes[*start] == representations_tag
                 : is_cut_out_block(bytes);
}

bool add_pad_blocks(Container& container, const Entry& entry, ByteView data) {
  if (!is_image_record(data)) return false;
  const auto* record = std::ranges::find(image_records, data[0], &ImageRecord::tag);
  if (record == image_records.end()) {
    container.add(pad_block(entry, data, "of an image record (39794-1)"));
    return true;
  }
  Tlv whole = outermost(data);
  whole.offset = entry.place.offset.value_or(0);
  const std::size_t before = container.entries.size();
  for (const Tlv& part : whole.children()) {
    std::size_t number = 0;
    for (const Tlv& representation :
         part.tag == representations_tag ? part.children() : std::vector<Tlv>()) {
      ++number;
      for (const Tlv& member : representation.children()) {
        if (member.tag == record->pad_tag) {
          container.add(pad_block(entry, member.whole,
                                  fmt::format("of representation {} of {}", number, record->name)));
        }
      }
    }
  }
  if (container.entries.size() == before) container.add(entry).description = record->name;
  return true;
}

}  // namespace biocodec::containers

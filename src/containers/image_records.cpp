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
  int format_type;
  const char* name;
};

constexpr std::array<ImageRecord, 3> image_records{
    {{0x64, 0xAE, 40, "a finger image record (39794-4)"},
     {0x65, 0xA4, 42, "a face image record (39794-5)"},
     {0x66, 0xAE, 44, "an iris image record (39794-6)"}}};
constexpr std::uint8_t version_tag = 0xA0;
constexpr std::uint8_t representations_tag = 0xA1;
constexpr std::uint8_t sequence_tag = 0x30;

// On its own, a block has the tag of its type.
Entry pad_block(Entry entry, ByteView block, const std::string& origin) {
  entry.kind = Kind::pad_39794;
  entry.description = "the PAD data " + origin;
  entry.bytes.assign(block.begin(), block.end());
  entry.bytes[0] = sequence_tag;
  return entry;
}

// A member is one block or a list of them. The members of a block have context tags.
std::vector<ByteView> blocks_in(const Tlv& member) {
  if (member.content.empty() || member.content[0] != sequence_tag) return {member.whole};
  std::vector<ByteView> blocks;
  for (const Tlv& item : member.children()) {
    if (item.tag != sequence_tag) {
      throw Error(ErrorCategory::malformed,
                  "found another tag in a list of PAD blocks, expected 30", {"", item.offset});
    }
    blocks.push_back(item.whole);
  }
  return blocks;
}

// The first element within, if it is well-formed so far.
std::optional<ByteView> first_inside(ByteView bytes) try {
  const std::vector<Tlv> children = outermost(bytes).children();
  return children.empty() ? std::nullopt : std::optional(children.front().whole);
} catch (const Error&) {
  return std::nullopt;
}

bool is_cut_out_block(ByteView bytes) {
  if (bytes.empty() || std::ranges::count(image_records, bytes[0], &ImageRecord::pad_tag) == 0) {
    return false;
  }
  const auto first = first_inside(bytes);
  const bool is_list = first && first->front() == sequence_tag;
  return kind_by_content(pad_block({}, is_list ? *first : bytes, "").bytes) == Kind::pad_39794;
}

bool starts_as_image_record(ByteView bytes) {
  const auto start = content_offset(bytes);
  return start && std::ranges::count(image_records, bytes[0], &ImageRecord::tag) > 0 &&
         (bytes[*start] == version_tag || bytes[*start] == representations_tag);
}

// A passport has the record in 7F2E { A1 { } }, and programs export any of these layers. Returns
// how many there are around it.
std::optional<int> wrappers_of(ByteView bytes) {
  constexpr int most_wrappers = 2;
  for (int count = 0; count <= most_wrappers; ++count) {
    if (starts_as_image_record(bytes)) return count;
    const auto start = content_offset(bytes);
    if (!start || (bytes[0] != 0xA1 && (bytes[0] != 0x7F || bytes[1] != 0x2E))) break;
    bytes = bytes.subspan(*start);
  }
  return std::nullopt;
}

Tlv record_in(ByteView data, std::size_t offset, UnreadParts& unread) {
  Tlv record = outermost(data);
  record.offset = offset;
  for (int count = wrappers_of(data).value_or(0); count > 0; --count) {
    record = only_child(record, unread);
  }
  return record;
}

}  // namespace

bool is_wrapped_image_record(ByteView bytes) { return wrappers_of(bytes) > 0; }

bool is_image_record(ByteView bytes) { return wrappers_of(bytes) || is_cut_out_block(bytes); }

bool add_pad_blocks(Container& container, const Entry& entry, ByteView data) {
  if (!is_image_record(data)) return false;
  const Tlv whole = record_in(data, entry.place.offset.value_or(0), container.unread);
  const auto* record = std::ranges::find(image_records, whole.tag, &ImageRecord::tag);
  const auto add = [&](const Tlv& member, const std::string& origin) {
    const std::vector<ByteView> blocks = blocks_in(member);
    for (std::size_t k = 0; k < blocks.size(); ++k) {
      Entry& added = container.add(pad_block(
          entry, blocks[k], (blocks.size() > 1 ? fmt::format("(block {}) ", k + 1) : "") + origin));
      if (record != image_records.end()) added.image_format_type = record->format_type;
    }
  };
  if (record == image_records.end()) {
    add(whole, "of an image record (39794-1)");
    return true;
  }
  const std::size_t before = container.entries.size();
  for (const Tlv& part : whole.children()) {
    std::size_t number = 0;
    for (const Tlv& representation :
         part.tag == representations_tag ? part.children() : std::vector<Tlv>()) {
      ++number;
      for (const Tlv& member : representation.children()) {
        if (member.tag == record->pad_tag) {
          add(member, fmt::format("of representation {} of {}", number, record->name));
        }
      }
    }
  }
  if (container.entries.size() == before) container.add(entry).description = record->name;
  return true;
}

}  // namespace biocodec::containers

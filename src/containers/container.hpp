// What records travel in. Each kind of container has a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/unread_parts.hpp"
#include "biocodec/container.hpp"

namespace biocodec::containers {

inline constexpr int iso_format_owner = 257;

struct Entry : ContainedRecord {
  Bytes bytes{};  ///< Empty unless it has a kind.
  Place place{};  ///< In the container.
  std::optional<std::int64_t> format_owner{};
  std::optional<std::int64_t> format_type{};
  /// Of the image record that a PAD block is part of, whose header this is.
  std::optional<int> image_format_type{};
  bool is_xml = false;
  std::string modality{};
  bool is_protected = false;
  bool is_signed = false;
};

struct Container {
  std::string name;
  std::vector<Entry> entries{};
  UnreadParts unread{};

  /// Throws an Error once there are too many.
  Entry& add(Entry entry);
  /// Adds the entries for a data block: itself, or the PAD blocks within it.
  void add_data(Entry entry, ByteView data);
};

/// By its first bytes.
bool is_tlv_container(ByteView bytes);
Container read_tlv_container(ByteView bytes);
/// Absent if the root element is that of no container.
std::optional<Container> read_xml_container(std::string_view root, ByteView document,
                                            const Limits& limits);

/// In containers/image_records.cpp. False if `data` is no record of ISO/IEC 39794.
bool add_pad_blocks(Container& container, const Entry& entry, ByteView data);
bool is_image_record(ByteView bytes);

/// Whether it is a record of ISO/IEC 39794 in `7F2E`, which also starts a compact record.
bool is_wrapped_image_record(ByteView bytes);

/// The kind of a record in its standard encoding, also of one that has no signature.
std::optional<Kind> kind_by_content(ByteView bytes);

struct Wrapped {
  ByteView record;
  int format_type;
  std::optional<DateTime> time{};  ///< From year to second.
};
/// One container with all the records, in the TLV and in the XML patron format.
Bytes write_cbeff_tlv(const std::vector<Wrapped>& records);
Bytes write_cbeff_xml(const std::vector<Wrapped>& records);

}  // namespace biocodec::containers

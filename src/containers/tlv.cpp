// Splits and writes the TLVs of containers, with the runtime's BER.

#include "containers/tlv.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/ber/element.hpp"
#include "asn1/runtime/ber/length.hpp"
#include "base/strings.hpp"

namespace biocodec::containers {
namespace {

Tlv split_at(ByteView bytes, std::size_t start, std::size_t base, bool is_outermost) {
  runtime::Element element;
  if (const auto fault = runtime::split_any_element(bytes, start, bytes.size(), element)) {
    throw Error(is_outermost ? fault->category : ErrorCategory::malformed, fault->sentence(),
                {"", base + fault->position.bit / 8});
  }
  std::uint64_t tag = 0;
  for (const std::uint8_t byte : bytes.subspan(start, element.tag_size)) tag = tag << 8 | byte;
  return {tag, bytes.subspan(start, element.end - start),
          bytes.subspan(element.content, element.content_end - element.content), base + start};
}

}  // namespace

std::vector<Tlv> Tlv::children() const {
  constexpr std::size_t most_children = 10'000;
  const std::size_t base = offset + static_cast<std::size_t>(content.data() - whole.data());
  std::vector<Tlv> all;
  for (std::size_t at = 0; at < content.size(); at += all.back().whole.size()) {
    if (all.size() == most_children) {
      throw Error(ErrorCategory::over_limit, "more than 10000 elements in one of a container",
                  {"", offset});
    }
    all.push_back(split_at(content, at, base, false));
  }
  return all;
}

void leave_unread(const Tlv& element, UnreadParts& unread) {
  unread.add(fmt::format("object {:02X}", element.tag), {"", element.offset});
}

Tlv only_child(const Tlv& parent, UnreadParts& unread) {
  const std::vector<Tlv> children = parent.children();
  if (children.empty()) {
    throw Error(ErrorCategory::malformed, "found an empty object, expected a record",
                {"", parent.offset});
  }
  for (const Tlv& other : std::span(children).subspan(1)) leave_unread(other, unread);
  return children.front();
}

bool is_chip_trailer(ByteView bytes) {
  constexpr std::string_view padding{"\x00\xFF", 2};
  constexpr std::string_view success{"\x90\x00", 2};
  std::string_view rest = as_text(bytes);
  if (rest.ends_with(success)) rest.remove_suffix(success.size());
  return rest.find_first_not_of(padding) == std::string_view::npos;
}

Tlv outermost(ByteView bytes) {
  const Tlv element = split_at(bytes, 0, 0, true);
  if (is_chip_trailer(bytes.subspan(element.whole.size()))) return element;
  throw Error(ErrorCategory::malformed, "found more bytes, expected the end of the input",
              {"", element.whole.size()});
}

std::optional<std::size_t> content_offset(ByteView bytes) {
  const std::size_t tag_size = !bytes.empty() && (bytes[0] & 0x1F) == 0x1F ? 2 : 1;
  const auto length = runtime::read_tlv_length(bytes.subspan(std::min(tag_size, bytes.size())));
  return length && tag_size + length->size < bytes.size() ? std::optional(tag_size + length->size)
                                                          : std::nullopt;
}

Bytes to_tlv(std::uint16_t tag, ByteView content) {
  Bytes bytes = runtime::der_length(content.size());
  for (unsigned rest = tag; rest != 0; rest >>= 8) {
    bytes.insert(bytes.begin(), static_cast<std::uint8_t>(rest));
  }
  bytes.insert(bytes.end(), content.begin(), content.end());
  return bytes;
}

}  // namespace biocodec::containers

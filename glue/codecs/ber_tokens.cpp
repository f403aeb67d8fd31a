#include "glue/codecs/ber_tokens.hpp"

#include <fmt/core.h>

#include <array>

#include "glue/text/binary_text.hpp"
#include "glue/tlv.hpp"

namespace biocodec::glue {
namespace {

constexpr int max_ber_depth = 32;

}  // namespace

bool BerTokens::stop(Problem problem, std::size_t offset, std::size_t limit,
                     const Mismatch& mismatch) {
  const bool at_input_end = problem == Problem::truncated && limit == input_.size();
  note(
      problem, offset, [&] { return mismatch; },
      at_input_end ? ErrorCategory::truncated : ErrorCategory::malformed);
  return false;
}

bool BerTokens::next_in_any_form(std::size_t start, std::size_t limit, BerElement& element,
                                 int depth) {
  const ByteView bytes = input_.subspan(start, limit - start);
  const ssize_t tag_size = ber_fetch_tag(bytes.data(), bytes.size(), &element.tag);
  if (tag_size < 0 || tag_size > 8) {
    return stop(Problem::tag, start, limit, {"a tag number of many bytes", "a small one"});
  }
  element.start = start;
  element.tag_size = static_cast<std::size_t>(tag_size);
  const auto length =
      tag_size == 0 ? std::nullopt : read_tlv_length(bytes.subspan(element.tag_size));
  if (!length) {
    return stop(Problem::truncated, start, limit,
                {fmt::format("only {} bytes", bytes.size()), "a tag and a length"});
  }
  element.constructed = (bytes[0] & 0x20) != 0;
  element.content = start + element.tag_size + length->size;
  element.is_der = !length->indefinite && length->size == der_length_size(length->value) &&
                   element.tag_size == ber_tlv_tag_serialize(element.tag, nullptr, 0);
  if (length->indefinite) return find_end_of_contents(element, limit, depth);
  if (length->value > limit - element.content) {
    return stop(Problem::truncated, start + element.tag_size, limit,
                {fmt::format("a length of {}", length->value),
                 fmt::format("at most the {} bytes that are left", limit - element.content)});
  }
  element.end = element.content_end = element.content + length->value;
  return true;
}

// 8.1.3.6.
bool BerTokens::find_end_of_contents(BerElement& element, std::size_t limit, int depth) {
  if (!element.constructed || depth > max_ber_depth) {
    return stop(Problem::length, element.start, limit,
                {element.constructed ? "indefinite lengths nested too deep"
                                     : "an indefinite length on a primitive element",
                 "a definite length"});
  }
  BerElement inner;
  for (std::size_t at = element.content; next(at, limit, inner, depth + 1); at = inner.end) {
    if (input_[at] == 0 && inner.end == at + 2) {
      element.content_end = at;
      element.end = inner.end;
      return true;
    }
  }
  return false;
}

// 10.1 and 8.1.2.4.2.
bool BerTokens::check_form(const BerElement& element) {
  if (element.is_der) return true;
  if (element.tag_size != ber_tlv_tag_serialize(element.tag, nullptr, 0)) {
    return note(Problem::tag_form, element.start, [] {
      return Mismatch{"a padded tag", "its shortest form"};
    });
  }
  const std::size_t length_at = element.start + element.tag_size;
  return note(Problem::length_form, length_at, [&] {
    return Mismatch{
        element.end != element.content_end
            ? "an indefinite length"
            : "the length " + to_hex(input_.subspan(length_at, element.content - length_at)),
        to_hex(der_length(element.content_end - element.content))};
  });
}

bool BerTokens::join_segments(const BerElement& string, Bytes& joined, int depth) {
  constexpr ber_tlv_tag_t octet_string = 4 << 2;
  BerElement segment;
  for (std::size_t at = string.content; at < string.content_end; at = segment.end) {
    if (!next(at, string.content_end, segment)) return false;
    if (segment.tag != octet_string || depth > max_ber_depth) {
      return stop(Problem::tag, at, 0, {"the tag " + tag_name(segment.tag), "a string segment"});
    }
    if (!segment.constructed) {
      const ByteView content = content_of(segment);
      joined.insert(joined.end(), content.begin(), content.end());
    } else if (!join_segments(segment, joined, depth + 1)) {
      return false;
    }
  }
  return true;
}

std::string tag_name(ber_tlv_tag_t tag) {
  constexpr std::array classes{"UNIVERSAL ", "APPLICATION ", "", "PRIVATE "};
  return fmt::format("[{}{}]", classes[BER_TAG_CLASS(tag)], BER_TAG_VALUE(tag));
}

void append_der(Bytes& out, ber_tlv_tag_t tag, bool constructed, ByteView content) {
  std::array<std::uint8_t, 8> tag_bytes{};
  const std::size_t tag_size = ber_tlv_tag_serialize(tag, tag_bytes.data(), tag_bytes.size());
  if (constructed) tag_bytes[0] |= 0x20;
  const Bytes length = der_length(content.size());
  for (const ByteView part : {ByteView(tag_bytes).first(tag_size), ByteView(length), content}) {
    out.insert(out.end(), part.begin(), part.end());
  }
}

}  // namespace biocodec::glue

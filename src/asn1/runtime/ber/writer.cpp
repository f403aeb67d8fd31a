// Writes DER. Clause numbers are those of X.690.

#include <algorithm>
#include <bit>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/ber/element.hpp"
#include "asn1/runtime/ber/length.hpp"
#include "asn1/runtime/ber/rows.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "base/binary_text.hpp"
#include "base/bits.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {
namespace {

// The size of `content` under the tags from this one inward.
std::size_t tagged_size(std::span<const Tag> tags, std::size_t content) {
  for (std::size_t k = tags.size(); k-- > 0;) {
    content += der_tag_size(tags[k]) + der_length_size(content);
  }
  return content;
}

// Measures first, so that each length can be written before its content.
class DerWriter {
 public:
  explicit DerWriter(const Value& value) : value_(value) {}

  Bytes run() {
    constexpr std::size_t usual_part_count = 128;
    sizes_.reserve(usual_part_count);
    Bytes bytes(measure(value_.type(), value_.root()) + der_rows_overrun);
    out_ = bytes.data();
    write(value_.type(), value_.root());
    bytes.resize(bytes.size() - der_rows_overrun);
    return bytes;
  }

 private:
  template <class Visit>
  void for_each_part(const Node& node, void* at, Visit visit) {
    if (node.shape == Shape::list) {
      for_each_item(value_, node, at,
                    [&](void* item, std::size_t index) { visit(node.item(), item, index); });
      return;
    }
    for_each_child(node, at, [&](const Node& child, void* member, std::size_t) {
      if (child.default_value == nullptr || is_written(at, child)) visit(child, member, 0);
    });
  }

  static std::size_t leaf_size(const Node& node, void* at) {
    if (node.is_number()) return der_integer_size(number_at(at));
    if (node.shape == Shape::bits) return 1 + (significant_bits(node, octets_at(at)) + 7) / 8;
    if (node.holds_bytes()) return octets_at(at).bytes().size();
    return node.shape == Shape::boolean ? 1 : 0;
  }

  // The value of an ANY may have come from text, or from PER.
  std::size_t measure_any(const Node& node, ByteView bytes) {
    require_one_element(bytes);
    const auto der = redone_as_der(bytes);
    return tagged_size(node.descriptor->tags, der ? der->size() : bytes.size());
  }

  void write_any(const Node& node, ByteView given) {
    const auto der = redone_as_der(given);
    const ByteView bytes = der ? ByteView(*der) : given;
    put_headers(node, bytes.size());
    out_ = std::ranges::copy(bytes, out_).out;
  }

  static void require_one_element(ByteView bytes) {
    Element element;
    if (!split_any_element(bytes, 0, bytes.size(), element) && element.end == bytes.size()) return;
    throw Error(
        ErrorCategory::unrepresentable,
        Mismatch{quote(to_hex(bytes)), "one element of BER as the value of an ANY"}.sentence());
  }

  static bool holds_plain_string(const Node& node, void* at) {
    return node.is_containing() && &chosen(node, at) == &node.plain_bytes();
  }

  std::size_t measure(const Node& node, void* at) {
    if (node.shape == Shape::any) return measure_any(node, octets_at(at).bytes());
    if (!node.is_constructed()) return tagged_size(node.descriptor->tags, leaf_size(node, at));
    if (holds_plain_string(node, at)) {
      return tagged_size(node.descriptor->tags,
                         leaf_size(node.plain_bytes(), member_of(at, node.plain_bytes())));
    }
    const std::size_t entry = sizes_.size();
    sizes_.push_back(0);
    std::size_t size = node.contains_in_bits() ? 1 : 0;
    if (has_short_rows(node)) {
      size = der_rows_size(value_.table_of(at));
    } else {
      for_each_part(node, at, [&](const Node& child, void* part, std::size_t index) {
        size += child.is_simple && child.short_tag != 0
                    ? 2 + leaf_size(child, part)
                    : within(child, index, [&] { return measure(child, part); });
      });
    }
    sizes_[entry] = size;
    return tagged_size(node.descriptor->tags, size);
  }

  void put(std::uint64_t number, std::size_t size) {
    while (size-- > 0) *out_++ = static_cast<std::uint8_t>(number >> (8 * size));
  }

  void put_header(Tag tag, bool constructed, std::size_t length) {
    out_ = write_der_tag(out_, tag, constructed);
    if (length >= long_length_bit) put(long_length_bit | minimal_size(length), 1);
    put(length, minimal_size(length));
  }

  void write_simple(const Node& node, void* at) {
    // TRUE is FF, which is also the INTEGER -1.
    const std::int64_t number =
        node.shape == Shape::boolean ? -std::int64_t{flag_at(at) != 0} : number_at(at);
    const std::size_t size = der_integer_size(number);
    out_[0] = node.short_tag;
    out_[1] = static_cast<std::uint8_t>(size);
    // One store of eight bytes, with the number at their start. What follows writes over the rest.
    store_big_endian(out_ + 2, static_cast<std::uint64_t>(number) << (64 - 8 * size));
    out_ += 2 + size;
  }

  void put_headers(const Node& node, std::size_t size) {
    for (std::span<const Tag> tags = node.descriptor->tags; !tags.empty(); tags = tags.subspan(1)) {
      put_header(tags[0], tags.size() > 1 || (node.shape >= Shape::any && !node.is_containing()),
                 tagged_size(tags.subspan(1), size));
    }
  }

  void write(const Node& node, void* at) {
    if (node.shape == Shape::any) return write_any(node, octets_at(at).bytes());
    const bool is_plain = holds_plain_string(node, at);
    const Node& content = is_plain ? node.plain_bytes() : node;
    void* value = is_plain ? member_of(at, content) : at;
    const std::size_t size =
        content.is_constructed() ? sizes_[next_size_++] : leaf_size(content, value);
    put_headers(node, size);
    write_content(content, value, size);
  }

  void write_content(const Node& node, void* at, std::size_t size) {
    if (node.contains_in_bits()) put(0, 1);  // The count of unused bits.
    if (node.is_number()) return put(static_cast<std::uint64_t>(number_at(at)), size);
    if (node.shape == Shape::boolean) return put(flag_at(at) != 0 ? 0xFF : 0, 1);
    if (node.shape == Shape::bits) put(-significant_bits(node, octets_at(at)) % 8, 1);
    if (node.holds_bytes()) {
      out_ = std::copy_n(octets_at(at).data, size - (node.shape == Shape::bits ? 1 : 0), out_);
      return;
    }
    if (has_short_rows(node)) {
      out_ = write_der_rows(node.item(), value_.table_of(at), out_);
      return;
    }
    std::uint8_t* content = out_;
    for_each_part(node, at, [&](const Node& child, void* part, std::size_t) {
      if (child.is_simple && child.short_tag != 0) return write_simple(child, part);
      write(child, part);
    });
    if (node.is_set()) sort_der_elements({content, size}, node.shape == Shape::sequence);
  }

  const Value& value_;
  std::vector<std::size_t> sizes_;  ///< Of the content of each constructed part, in order.
  std::size_t next_size_ = 0;
  std::uint8_t* out_ = nullptr;
};

}  // namespace

void sort_der_elements(std::span<std::uint8_t> content, bool by_tag) {
  const auto bytes_of = [&](const Element& element) {
    return content.subspan(element.start, element.end - element.start);
  };
  const auto is_less = [&](const Element& a, const Element& b) {
    return by_tag ? a.tag < b.tag : std::ranges::lexicographical_compare(bytes_of(a), bytes_of(b));
  };
  std::vector<Element> elements;
  for (std::size_t at = 0; at < content.size(); at = elements.back().end) {
    split_any_element(content, at, content.size(), elements.emplace_back());
  }
  if (std::ranges::is_sorted(elements, is_less)) return;
  std::ranges::sort(elements, is_less);
  Bytes sorted;
  for (const Element& element : elements) {
    sorted.insert(sorted.end(), bytes_of(element).begin(), bytes_of(element).end());
  }
  std::ranges::copy(sorted, content.begin());
}

Bytes der_of(const Value& value) { return DerWriter(value).run(); }
Bytes write_der(const Type& /*type*/, const Value& value) { return DerWriter(value).run(); }

}  // namespace biocodec::runtime

// Writes the standard encoding, once measure.cpp has found all sizes.

#include <algorithm>

#include "asn1/runtime/ber/length.hpp"
#include "asn1/runtime/standard/rows.hpp"
#include "asn1/runtime/standard/standard.hpp"

namespace biocodec::runtime {
namespace {

// The buffer is zeroed a piece at a time, so that memory is gone through only once.
class Emitter {
 public:
  Emitter(const Value& value, const Sizes& sizes, Bytes& out)
      : value_(value), tlv_size_(sizes.tlv_contents.data()), size_(sizes.whole), out_(out) {
    out_.reserve(size_);
  }

  void emit(const Node& node, void* at) {
    const Layout& layout = node.layout;
    if (!layout.tlv_tag.empty()) {
      put_bytes(layout.tlv_tag);
      put_bytes(der_length(*tlv_size_++));
    }
    if (node.shape == Shape::integer) {
      const auto stored = static_cast<std::uint64_t>(number_at(at) - layout.bias);
      put(stored, layout.minimal ? 8 * minimal_size(stored) : layout.bits);
    } else if (node.shape == Shape::boolean) {
      put(flag_at(at) != 0 ? 1 : 0, 1);
    } else if (layout.all_flags) {
      std::uint64_t flags = 0;
      for (const Node& flag : node.children) {
        flags = flags << 1 | (flag_at(at_offset(at, flag.offset)) != 0 ? 1 : 0);
      }
      put(flags, node.children.size());
    } else if (node.holds_bytes()) {
      const ByteView bytes = octets_at(at).bytes();
      if (layout.length_bits != 0) put(bytes.size(), layout.length_bits);
      put_bytes(bytes);
      if (layout.terminated) advance(8);
    } else if (layout.columns) {
      put_rows(node.item(), value_.table_of(at));
    } else {
      for_each_child(node, at,
                     [&](const Node& child, void* member, std::size_t) { emit(child, member); });
    }
  }

 private:
  // Returns the whole bytes passed over, which are zero.
  std::span<std::uint8_t> advance(std::size_t bits) {
    constexpr std::size_t least_piece = 4096;
    const std::size_t start = position_ / 8;
    position_ += bits;
    if (position_ > 8 * out_.size()) out_.resize(std::min(size_, position_ / 8 + least_piece));
    return {out_.data() + start, bits / 8};
  }

  void put_rows(const Node& row, const Table& table) {
    constexpr std::size_t rows_in_cache = 2049;
    const std::size_t stride = row_size(row, table.present);
    for (std::size_t first = 0; first < table.rows; first += rows_in_cache) {
      pack_rows(row, table, first,
                advance(8 * stride * std::min(rows_in_cache, table.rows - first)));
    }
  }

  void put(std::uint64_t number, std::size_t bits) {
    // The bytes are still zero, so the number is moved up to end on a byte and OR-ed in from there.
    advance(bits);
    number <<= -position_ % 8;
    for (std::size_t i = (position_ + 7) / 8; number != 0; number >>= 8) {
      out_[--i] |= static_cast<std::uint8_t>(number);
    }
  }

  void put_bytes(ByteView bytes) { std::ranges::copy(bytes, advance(8 * bytes.size()).data()); }

  const Value& value_;
  const std::size_t* tlv_size_;
  std::size_t size_;
  Bytes& out_;
  std::size_t position_ = 0;
};

// Alternatives that share a tag are told apart by their content, which for odd values fails.
void require_readable(const Node& type, ByteView written) try {
  decode_part(type, written, {.samples = SIZE_MAX});
} catch (const Error& error) {
  throw Error(
      ErrorCategory::unrepresentable,
      std::string("the bytes of this value would be read as another alternative: ") + error.what());
}

}  // namespace

Bytes write_standard(Value& value) {
  const Sizes sizes = derive_fields(value, Derivation::store);
  Bytes out;
  Emitter(value, sizes, out).emit(value.type(), value.root());
  if (value.type().layout.has_tlv) require_readable(value.type(), out);
  return out;
}

}  // namespace biocodec::runtime

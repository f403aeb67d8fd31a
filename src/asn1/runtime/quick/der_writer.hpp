// The quick writer of DER, which checks constraints as it goes. ber/writer.cpp says what each
// clause of X.690 prescribes.
#pragma once

#include <cstring>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/quick/ancestry.hpp"
#include "asn1/runtime/quick/member_tests.hpp"
#include "asn1/runtime/quick/scratch.hpp"

namespace biocodec::runtime {

/// Each function returns false to give up. It needs one pass: it leaves one byte for each length,
/// and moves the content in the rare case that the length needs more.
template <class Store>
class QuickDerWriter {
 public:
  QuickDerWriter(Store& store, Ancestry& ancestry) : store_(store), ancestry_(ancestry) {}

  std::optional<Bytes> write_record(const Step& root, void* at) {
    if (!write(root, store_.find(root, at))) return std::nullopt;
    return Bytes(out_.data(), out_.data() + size_);
  }

 private:
  // Returns where the content starts. Two words of room follow the element's start.
  [[gnu::always_inline]] std::size_t open(Identifier identifier) {
    const std::size_t start = size_;
    std::uint8_t* out = out_.reserve(start) + start;
    if (identifier <= UINT8_MAX) {
      *out = static_cast<std::uint8_t>(identifier);
      return size_ = start + 2;
    }
    const std::size_t size = minimal_size(identifier);
    store_big_endian(out, std::uint64_t{identifier} << (64 - 8 * size));
    return size_ = start + size + 1;
  }

  [[gnu::always_inline]] bool close(std::size_t content) {
    if (size_ - content >= long_length_bit) return close_long(content);
    out_.data()[content - 1] = static_cast<std::uint8_t>(size_ - content);
    return true;
  }

  [[gnu::noinline]] bool close_long(std::size_t content) {
    const std::size_t length = size_ - content;
    const std::size_t more = minimal_size(length);
    std::uint8_t* out = out_.reserve(size_ += more) + content;
    std::memmove(out + more, out, length);
    out[-1] = static_cast<std::uint8_t>(long_length_bit | more);
    for (std::size_t k = 0; k < more; ++k) {
      out[k] = static_cast<std::uint8_t>(length >> (8 * (more - 1 - k)));
    }
    return true;
  }

  void put(ByteView bytes) {
    std::ranges::copy(bytes, out_.reserve(size_ + bytes.size()) + size_);
    size_ += bytes.size();
  }

  [[gnu::always_inline]] bool write(const Step& step, void* at) {
    if (at == nullptr) return false;
    if (step.identifier == 0) return write_rarer(step, at);
    const std::size_t content = open(step.identifier);
    return (step.inner_identifiers.empty() ? write_content(step, at)
                                           : write_within_tags(step, at, step.inner_identifiers)) &&
           close(content);
  }

  [[gnu::noinline]] bool write_within_tags(const Step& step, void* at,
                                           std::span<const Identifier> identifiers) {
    const std::size_t content = open(identifiers[0]);
    return (identifiers.size() == 1 ? write_content(step, at)
                                    : write_within_tags(step, at, identifiers.subspan(1))) &&
           close(content);
  }

  [[gnu::always_inline]] bool write_content(const Step& step, void* at) {
    if (step.op == Op::plain_number || step.op == Op::number) {
      const std::int64_t number = store_.plain_number(step, at);
      const bool is_plain =
          step.op == Op::plain_number && offset_from(step.min, number) <= step.span;
      if (!is_plain && !has_sound_number(step, at)) return false;
      size_ += store_shortest(out_.data() + size_, number);
      return true;
    }
    if (step.op == Op::boolean) {
      out_.data()[size_++] = store_.flag(at) ? 0xFF : 0;
      return true;
    }
    if (step.op == Op::sequence) {
      return ancestry_.descend(step, at, [&] { return write_members(step, at); });
    }
    return write_rarer(step, at);
  }

  [[gnu::noinline]] bool has_sound_number(const Step& step, void* at) {
    const std::optional<std::int64_t> number = store_.number(step, at);
    return number && is_sound_number(*step.node, *number);
  }

  [[gnu::noinline]] bool write_rarer(const Step& step, void* at) {
    switch (step.op) {
      case Op::null: return true;
      case Op::string: return write_string(step, at);
      case Op::list: return ancestry_.descend(step, at, [&] { return write_list(step, at); });
      case Op::choice: return ancestry_.descend(step, at, [&] { return write_choice(step, at); });
      case Op::selected: return write_selected(step, at);
      case Op::ruled:
        return write_content_apart(step.children[0], at) && keeps_rules(step, at, store_);
      default: return false;
    }
  }

  // `write_content` for the rare callers, so that it is not inlined into each.
  [[gnu::noinline]] bool write_content_apart(const Step& step, void* at) {
    return write_content(step, at);
  }

  [[gnu::noinline]] bool write_selected(const Step& step, void* at) {
    return ancestry_.write_selected(step, at, store_, [&](const Step& content, void* value) {
      if (step.node->is_containing() && is_plain_bytes(step, content)) {
        return write_content_apart(content, value);
      }
      if (step.node->contains_in_bits()) out_.data()[size_++] = 0;  // The count of unused bits.
      return write(content, value);
    });
  }

  bool write_string(const Step& step, void* at) {
    const Node& node = *step.node;
    const std::optional<Octets> string = store_.string(step, at);
    if (!string || !is_sound_string(step, *string)) return false;
    const std::size_t bits =
        has_named_bits(node) ? significant_bits(node, *string) : string->bit_count();
    if (node.shape == Shape::bits) out_.data()[size_++] = static_cast<std::uint8_t>(-bits % 8);
    put(string->bytes().first((bits + 7) / 8));
    return true;
  }

  bool write_list(const Step& step, void* at) {
    const binding::Content items = store_.items(step, at);
    if (!permits(*step.node, static_cast<std::int64_t>(items.number))) return false;
    const Step& item = step.children[0];
    const std::size_t start = size_;
    for (std::size_t k = 0; k < items.number; ++k) {
      if (!write(item, store_.find(item, store_.item(step, items, k)))) return false;
    }
    if (items.number > 1 && step.node->is_set()) {
      sort_der_elements({out_.data() + start, size_ - start}, false);
    }
    return true;
  }

  bool write_choice(const Step& step, void* at) {
    const auto [parent, position] = store_.chosen(step, at);
    return position < step.children.size() &&
           write(step.children[position],
                 store_.find(step.children[position], const_cast<void*>(parent)));
  }

  [[gnu::noinline]] bool write_members(const Step& step, void* at) {
    const std::size_t start = size_;
    bool is_whole = true;
    for (const Step& member : step.children) {
      if (member.op == Op::group) {
        if (!write_members(member, at)) return false;
        continue;
      }
      void* value = store_.find(member, at);
      if (value == nullptr) {
        is_whole = is_whole && member.optional;
      } else if (!(member.has_default && store_.is_default(member, value)) &&
                 !write(member, value)) {
        return false;
      }
    }
    return is_whole || (step.op == Op::group && size_ == start);
  }

  Store& store_;
  Ancestry& ancestry_;
  std::size_t size_ = 0;
  Scratch out_;
};

}  // namespace biocodec::runtime

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "glue/engine/reader.hpp"
#include "glue/text/binary_text.hpp"
#include "glue/tlv.hpp"

namespace biocodec::glue {

bool Reader::has_tag(const Node& node) const {
  const Bytes& tag = node.layout.tlv_tag;
  return bytes_left() >= tag.size() && std::ranges::equal(rest().first(tag.size()), tag);
}

bool Reader::read_tlv(const Node& node, void* at) {
  const Bytes& tag = node.layout.tlv_tag;
  const auto length = read_tlv_length(rest().subspan(std::min(tag.size(), bytes_left())));
  if (!length) {
    const auto describe = [&] {
      return Mismatch{fmt::format("only {} bytes", bytes_left()),
                      fmt::format("the tag {} and a length", to_hex(tag))};
    };
    note(has_tag(node) ? Problem::length : Problem::truncated, field_, position_, describe,
         overrun());
    return false;
  }
  if (!has_tag(node)) {
    if (!any_tag_) return false;
    note(Problem::tag, field_, position_, [&] {
      return Mismatch{"the tag " + to_hex(rest().first(tag.size())), to_hex(tag)};
    });
  }
  position_ += 8 * tag.size();
  const std::size_t length_bit = position_;
  const ByteView length_bytes = rest().first(length->size);
  position_ += 8 * length->size;
  const bool is_shortest = length->size == der_length_size(length->value);
  if (!is_shortest) {
    note(Problem::length_form, field_, length_bit, [&] {
      return Mismatch{"the length " + to_hex(length_bytes), to_hex(der_length(length->value))};
    });
  }
  if (survey_ != nullptr) {
    survey_->fields[field_].tag_size = static_cast<std::uint8_t>(tag.size());
    survey_->fields[field_].length_size = static_cast<std::uint8_t>(length->size);
  }

  std::size_t size =
      trusted(length->value, Problem::length, {at, length_bit, field_}, bytes_left());
  if (size > bytes_left()) {
    const auto describe = [&] {
      return Mismatch{fmt::format("a length of {}", size),
                      fmt::format("at most the {} bytes that are left", bytes_left())};
    };
    // With the form wrong too, not even the start of the content is known.
    if (!note(Problem::length, field_, length_bit, describe, overrun()) || !is_shortest) {
      return false;
    }
    size = bytes_left();
  }
  const std::size_t outer_end = std::exchange(end_, position_ + 8 * size);
  bool ok = read_content(node, at);
  if (ok && position_ != end_) {
    ok = note(Problem::trailing, field_, position_, [&] {
      return Mismatch{fmt::format("{} more bytes", bytes_left()), "the end of the object"};
    });
  }
  // The length says where to go on, whatever was wrong inside.
  position_ = std::exchange(end_, outer_end);
  return ok || survey_ != nullptr;
}

// The tag decides. Where it does not, the content must.
bool Reader::read_choice(const Node& node, void* at) {
  const auto tagged = [&](const Node& alternative) { return has_tag(alternative); };
  const auto matches = std::ranges::count_if(node.children, tagged);
  const Node* chosen =
      matches == 0 ? &node.children.front() : &*std::ranges::find_if(node.children, tagged);
  if (matches > 1 || (matches == 0 && any_tag_)) {
    // With no tag to go by, content that has a structure of its own is the stronger evidence.
    bool found = false;
    for (const Node& alternative : node.children) {
      const bool structured =
          matches == 0 && alternative.shape == Shape::sequence && chosen->shape != Shape::sequence;
      if ((matches != 0 && !has_tag(alternative)) || (found && !structured)) continue;
      if (probe(alternative, position_, end_, repair_, matches == 0).holds) {
        chosen = &alternative;
        found = true;
      }
    }
  }
  alternative_at(at) = static_cast<int>(node.index_of(*chosen) + 1);
  return read(*chosen, add_member(at, *chosen, value_.arena));
}

}  // namespace biocodec::glue

#include "glue/engine/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "glue/engine/engine.hpp"
#include "glue/limits.hpp"
#include "glue/text/strings.hpp"
#include "glue/tlv.hpp"

namespace biocodec::glue {

namespace {

// The first child has the highest bit. Stops when `visit` returns false.
template <class Visit>
bool for_each_set_bit(const Node& node, std::uint32_t mask, Visit visit) {
  while (mask != 0) {
    const auto index = static_cast<std::size_t>(std::countl_zero(mask));
    if (index >= node.children.size()) break;
    if (!visit(node.children[index])) return false;
    mask ^= 0x8000'0000U >> index;
  }
  return true;
}

}  // namespace

bool Reader::read_record() {
  const Node& root = value_.type();
  if (survey_ != nullptr) {
    any_tag_ = true;
    if (root.layout.length_slot == no_slot) repair_ = find_repair(root, end_);
  }
  if (!read(root, value_.root())) return false;
  const Slot& length = slots_[std::max(root.layout.length_slot, 0)];
  const bool blamed_on_length =
      root.layout.length_slot != no_slot && number_at(length.value) != std::ssize(input_);
  return position_ == end_ || blamed_on_length || note(Problem::trailing, 0, position_, [&] {
           return Mismatch{fmt::format("{} more bytes", bytes_left()), "the end of the input"};
         });
}

inline bool Reader::need(std::size_t bits) {
  if (bits <= end_ - position_) [[likely]] {
    return true;
  }
  const auto describe = [&] {
    return Mismatch{overrun() == ErrorCategory::truncated ? "the end of the input"
                                                          : "the end of what encloses it",
                    fmt::format("{} more bytes", (bits - (end_ - position_) + 7) / 8)};
  };
  note(Problem::truncated, field_, position_, describe, overrun());
  return false;
}

inline std::uint32_t Reader::take(unsigned bits) {
  const std::size_t end = position_ + bits;
  std::uint64_t window = 0;
  if (std::endian::native == std::endian::little && bits != 0 &&
      position_ / 8 + sizeof window <= input_.size()) {
    std::memcpy(&window, &input_[position_ / 8], sizeof window);
    return static_cast<std::uint32_t>(
        __builtin_bswap64(window) << std::exchange(position_, end) % 8 >> (64 - bits));
  }
  for (std::size_t i = position_ / 8; i < (end + 7) / 8; ++i) window = window << 8 | input_[i];
  position_ = end;
  return static_cast<std::uint32_t>(window >> (-end % 8) & ((std::uint64_t{1} << bits) - 1));
}

bool Reader::read(const Node& node, void* at, std::size_t index) {
  const Layout& layout = node.layout;
  const std::size_t start = position_;
  const std::uint32_t parent = field_;
  if (survey_ != nullptr) field_ = survey_->open(node, parent, index, start);
  bool ok = layout.tlv_tag.empty() ? read_content(node, at) : read_tlv(node, at);
  if (ok && layout.slot != no_slot) slots_[layout.slot] = {at, start, field_, flags_};
  if (ok && (layout.length_slot != no_slot || layout.is_length)) ok = check_length(node, start);
  if (survey_ != nullptr) survey_->close(field_, position_, ok);
  field_ = parent;
  return ok;
}

// The record's length is held against the input at once; any other when its value ends.
bool Reader::check_length(const Node& node, std::size_t start) {
  const int root_slot = value_.type().layout.length_slot;
  const int slot = node.layout.is_length ? node.layout.slot : node.layout.length_slot;
  if (probing() || node.layout.is_length != (slot == root_slot)) return true;
  const Slot& length = slots_[slot];
  const auto stated = static_cast<std::size_t>(number_at(length.value));
  const std::size_t actual = slot == root_slot ? input_.size() : (position_ - start) / 8;
  const auto describe = [&] {
    return Mismatch{std::to_string(stated),
                    fmt::format("{}, the bytes {}", actual,
                                slot == root_slot ? "in the input" : "that its fields take")};
  };
  if (stated == actual) return true;
  if (slot != root_slot) return note(Problem::length, length.field, length.first_bit, describe);
  const bool is_short = stated > actual;
  const auto describe_record = [&] {
    Mismatch mismatch = describe();
    mismatch.expected += is_short ? " (is it truncated?)" : " (are there trailing bytes?)";
    return mismatch;
  };
  return note(Problem::length, length.field, length.first_bit, describe_record,
              is_short ? ErrorCategory::truncated : ErrorCategory::malformed);
}

bool Reader::read_content(const Node& node, void* at) {
  switch (node.shape) {
    case Shape::boolean:
    case Shape::integer: return read_number(node, at);
    case Shape::sequence: return read_sequence(node, at);
    case Shape::list: return node.layout.columns ? read_table(node) : read_list(node, at);
    case Shape::choice: return read_choice(node, at);
    default: return read_string(node, at);
  }
}

bool Reader::read_number(const Node& node, void* at) {
  unsigned bits = node.layout.bits;
  if (node.layout.minimal) {
    const std::size_t most = minimal_size(static_cast<std::uint64_t>(node.range.max));
    bits = static_cast<unsigned>(8 * std::clamp<std::size_t>(bytes_left(), 1, most));
  }
  const std::size_t start = position_;
  if (!need(bits)) return false;
  const std::int64_t number = node.layout.bias + take(bits);
  if (survey_ != nullptr) survey_->fields[field_].value = number;
  if (node.shape == Shape::boolean) {
    flag_at(at) = static_cast<int>(number);
    return true;
  }
  number_at(at) = number;
  if (node.layout.minimal && minimal_size(static_cast<std::uint64_t>(number)) != bits / 8) {
    if (probing() && !any_tag_) return false;  // Evidence against an alternative.
    note(Problem::integer_form, field_, start, [] {
      return Mismatch{"a leading zero byte", "the fewest bytes"};
    });
  }
  return node.range.admits(number) || note(Problem::bad_value, field_, start, [&] {
           return number_mismatch(node, std::to_string(number));
         });
}

bool Reader::read_string(const Node& node, void* at) {
  const Layout& layout = node.layout;
  const std::size_t start = position_;
  auto size = static_cast<std::size_t>(node.range.max);
  if (layout.length_bits != 0) {
    if (!need(layout.length_bits)) return false;
    const std::size_t stated = take(layout.length_bits);
    size = trusted(stated, Problem::length, {at, start, field_}, std::min(size, bytes_left()));
    if (survey_ != nullptr) {
      survey_->fields[field_].length_size = static_cast<std::uint8_t>(layout.length_bits / 8);
    }
    if (size > bytes_left()) {
      const auto describe = [&] {
        return Mismatch{fmt::format("a length of {}", size),
                        fmt::format("at most the {} bytes that are left", bytes_left())};
      };
      note(Problem::length, field_, start, describe, overrun());
      return false;
    }
  } else if (!layout.tlv_tag.empty()) {
    size = bytes_left();
  }
  const std::size_t stored = size + (layout.terminated ? 1 : 0);
  if (!need(8 * stored)) return false;
  const ByteView bytes = rest().first(stored);
  position_ += 8 * stored;
  if (probing()) return true;
  point_at(string_at(at), bytes.first(size));
  if (survey_ != nullptr) survey_->fields[field_].value = static_cast<std::int64_t>(size);

  std::optional<Mismatch> mismatch = check_string(node, bytes.first(size));
  if (!mismatch && layout.terminated && bytes.back() != 0) {
    mismatch = {quote(as_text(bytes)), quote(as_text(bytes.first(size))) + " and a zero byte"};
  }
  if (!mismatch) return true;
  const bool is_fixed = !layout.fixed.empty();
  return note(
      is_fixed ? Problem::fixed_value : Problem::bad_value, field_, start,
      [&] { return *mismatch; }, is_fixed ? ErrorCategory::unsupported : ErrorCategory::malformed);
}

bool Reader::read_sequence(const Node& node, void* at) {
  const bool quick = survey_ == nullptr;
  if (quick && node.layout.all_flags) {
    const auto count = static_cast<unsigned>(node.children.size());
    if (!need(count)) return false;
    flags_ = static_cast<std::uint32_t>(std::uint64_t{take(count)} << (32 - count));
    return for_each_set_bit(node, flags_, [&](const Node& flag) {
      flag_at(at_offset(at, flag.offset)) = 1;
      return true;
    });
  }
  if (!is_described(node, slots_)) return false;
  if (quick && node.layout.by_mask) {
    return for_each_set_bit(node, slots_[node.layout.presence_slot].flags, [&](const Node& child) {
      return read(child, add_member(at, child, value_.arena));
    });
  }
  const bool by_flags = node.layout.presence_slot != no_slot;
  for (const Node& child : node.children) {
    if (quick && child.layout.plain) {
      if (!need(child.layout.bits)) return false;
      number_at(at_offset(at, child.offset)) = child.layout.bias + take(child.layout.bits);
      continue;
    }
    if (child.optional && !(by_flags ? is_announced(node, child, slots_) : has_tag(child))) {
      continue;
    }
    if (!read(child, add_member(at, child, value_.arena))) return false;
  }
  return true;
}

bool Reader::count_items(std::size_t count) {
  items_ += count;
  if (items_ <= limits_.samples || probing()) return true;
  if (survey_ == nullptr) return false;
  exceed_sample_limit(limits_.samples, survey_->place_of(survey_->fields[field_]));
}

bool Reader::read_list(const Node& node, void* at) {
  const Node& item = node.item();
  if (item.layout.length_slot != no_slot && survey_ != nullptr) return read_frames(node, at);
  const Slot& source = slots_[node.layout.count_slot];
  const std::size_t item_size = item.layout.constant_bits / 8;
  const std::size_t room = bytes_left() / std::max<std::size_t>(item_size, 1);
  const std::size_t count =
      trusted(static_cast<std::size_t>(number_at(source.value)), Problem::count, source,
              std::min(room, static_cast<std::size_t>(node.range.max)));
  if (count > room) {
    const auto describe = [&] {
      return Mismatch{std::to_string(count), fmt::format("at most {}, for lack of bytes", room)};
    };
    note(Problem::count, source.field, source.first_bit, describe, overrun());
    return false;
  }
  if (probing() && item_size != 0) {
    position_ += 8 * item_size * count;
    return true;
  }
  if (survey_ != nullptr) survey_->fields[field_].value = static_cast<std::int64_t>(count);
  // A list of bounded size, such as that of the representations, is no risk.
  if (node.range.max == Range{}.max && !count_items(count)) return false;
  for (std::size_t i = 0; i < count; ++i) {
    if (!read(item, value_.arena.append(at, item.size), i)) return false;
  }
  return true;
}

bool Reader::read_table(const Node& node) {
  const Node& row = node.item();
  if (!is_described(row, slots_)) {
    note(Problem::undescribed, field_, position_, [] {
      return Mismatch{"samples with no channel descriptions", "parameters that describe them"};
    });
    return false;
  }
  const std::uint32_t present = announced_members(row, slots_);
  const std::size_t stride = row_size(row, present);
  // Rows of no bytes could be claimed in any number.
  const std::size_t room = stride == 0 ? 0 : bytes_left() / stride;
  std::size_t rows = room;
  std::size_t surplus = 0;
  if (node.layout.count_slot == no_slot) {
    surplus = bytes_left() - rows * stride;
  } else {
    const Slot& source = slots_[node.layout.count_slot];
    rows = trusted(static_cast<std::size_t>(number_at(source.value)), Problem::count, source, room);
    const auto describe = [&] {
      return Mismatch{std::to_string(rows),
                      fmt::format("at most {}, as {} bytes are left for samples of {} bytes", room,
                                  bytes_left(), stride)};
    };
    if (rows > room) {
      note(Problem::count, source.field, source.first_bit, describe, overrun());
      return false;
    }
  }
  const auto describe_surplus = [&] {
    return Mismatch{fmt::format("{} bytes", bytes_left()),
                    fmt::format("whole samples of {} bytes", stride)};
  };
  if (surplus != 0 && !note(Problem::partial_row, field_, position_, describe_surplus)) {
    return false;
  }
  if (!count_items(rows)) return false;
  if (survey_ != nullptr) {
    survey_->fields[field_].value = static_cast<std::int64_t>(rows);
    survey_->fields[field_].index = static_cast<std::uint32_t>(value_.tables.size());
  }
  if (!probing()) {
    unpack_rows(row, rest().first(rows * stride), value_.tables.emplace_back(Table{rows, present}));
  }
  position_ += 8 * (rows * stride + surplus);
  return true;
}

Survey survey_standard(const Node& type, ByteView input, const Limits& limits,
                       std::size_t prefix_size) {
  constexpr std::size_t usual_field_count = 192;
  Survey survey{.input = input, .prefix_size = prefix_size};
  survey.fields.reserve(usual_field_count);
  Value value(type);
  Reader(value, input, limits, &survey).read_record();
  survey.tables = std::move(value.tables);
  return survey;
}

Value read_standard(const Node& type, ByteView input, const Limits& limits,
                    std::size_t prefix_size) {
  Value value(type);
  if (Reader(value, input, limits, nullptr).read_record()) return value;
  // Only a survey knows where and why.
  survey_standard(type, input, limits, prefix_size).raise_faults(nullptr);
  throw Error(ErrorCategory::malformed, "the record's structure is broken", {"", 0});
}

}  // namespace biocodec::glue

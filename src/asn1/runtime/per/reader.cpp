// Reads PER, type by type. Clause numbers are those of X.691.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "asn1/runtime/per/input.hpp"
#include "asn1/runtime/per/per.hpp"
#include "asn1/runtime/per/reader.hpp"
#include "asn1/runtime/per/rows.hpp"
#include "base/binary_text.hpp"

namespace biocodec::runtime {
namespace {

class PerReader {
 public:
  PerReader(Reading& reading, ByteView input, PerVariant variant, EmptyStrings& met)
      : reading_(reading),
        in_(reading, input, variant.aligned),
        padded_(variant.padded),
        met_(met) {}

  void read_record() {
    finish(reading_.open_root({}));
    in_.finish_window(0);
  }

 private:
  void finish(const Reading::Part& part) {
    const Node& node = *part.node;
    const std::size_t bits_before = in_.bits_taken();
    switch (node.shape) {
      case Shape::null: break;
      case Shape::boolean: flag_at(part.at) = static_cast<int>(in_.take(1)); break;
      case Shape::integer: read_integer(node, part.at); break;
      case Shape::enumerated: read_enumerated(node, part.at); break;
      case Shape::sequence: read_sequence(node); break;
      case Shape::list: read_list(node); break;
      case Shape::choice: node.is_selected() ? read_selected(node) : read_choice(node); break;
      default: read_string(node, octets_at(part.at));
    }
    // 19.5 leaves a constructed member at its default to the sender.
    if (node.default_value != nullptr && !node.is_constructed()) reading_.forbid_default();
    if (in_.bits_taken() == bits_before) {
      reading_.spend_bitless(1, part.start);
    } else if (node.is_item) {
      reading_.credit_item_with_bits();
    }
    reading_.close(in_.here().bit);
  }

  void read_member(const Node& member) { finish(reading_.open_member(member, in_.here())); }

  template <class Read>
  void in_open_type(Read read) {
    const PerInput::Window outer = in_.enter_open_type();
    const std::size_t start = in_.window.position;
    read();
    in_.finish_window(start);
    in_.window = outer;
  }

  void skip_open_type(const char* meaning) {
    const PerInput::Window outer = in_.enter_open_type();
    reading_.mark(in_.here().bit, in_.here().bit + in_.bits_left(), meaning);
    Bytes content;
    while (in_.bits_left() >= 8) content.push_back(static_cast<std::uint8_t>(in_.take(8)));
    reading_.pass_over(to_hex(content));
    in_.window = outer;
  }

  bool is_extended(const Node& node) {
    return node.descriptor->extensible_root && in_.take_extension_bit();
  }

  // Which of the two forms a number or size takes is not the sender's choice.
  void check_form(const Node& node, const BigInteger& number, bool extended, const char* what) {
    const Interval& root = node.descriptor->root;
    if (!reading_.part().usable || root.contains(number) != extended) return;
    const std::string found = what + number.to_decimal();
    if (extended) {
      reading_.note(Problem::other_form, reading_.part().start,
                    {found + " as an extension", "the form of the root"});
    } else {
      reading_.reject_part(Problem::bad_value, reading_.part().start,
                           {found, intervals_text({root})});
    }
  }

  // 13: with both bounds, an offset from the lower in a fixed form; with the lower alone, that
  // offset in counted bytes; with none, and outside an extensible root, two's complement in counted
  // bytes.
  void read_integer(const Node& node, void* at) {
    const bool extended = is_extended(node);
    if (!extended && has_word_range(node)) {
      const std::uint64_t offset = in_.take_constrained_number(span_of(node.per_range));
      number_at(at) = static_cast<std::int64_t>(node.per_range.min + offset);
      if (offset > span_of(node.per_range)) {
        // The offset may have 64 bits, and so goes in two halves.
        const BigInteger half(static_cast<std::int64_t>(offset / 2));
        check_form(node, half + half + static_cast<std::int64_t>(offset % 2) + node.per_range.min,
                   false, "");
      }
      return;
    }
    const Position start = reading_.part().start;
    const Interval& root = node.descriptor->root;
    Bytes bytes = !extended && root.min && root.max
                      ? take_wide_constrained_number(*root.max - *root.min)
                      : in_.take_counted_bytes();
    if (!extended && root.min && !bytes.empty()) {
      if (!root.max && bytes.size() > 1 && bytes[0] == 0) {
        reading_.note(Problem::integer_form, start, {"a leading zero byte", "the fewest bytes"});
      }
      const BigInteger number = BigInteger::from_digits(bytes) + *root.min;
      bytes.assign(number.bytes().begin(), number.bytes().end());
    }
    reading_.set_number(bytes, start);
    check_form(node, BigInteger(bytes), extended, "");
  }

  Bytes take_wide_constrained_number(const BigInteger& span) {
    const std::size_t bits = in_.take_number_prefix(
        {span.bit_width(), static_cast<std::uint64_t>(span.to_int64().value_or(-1)), in_.aligned});
    Bytes digits{static_cast<std::uint8_t>(in_.take(bits % 8))};
    in_.take_bytes(bits / 8, digits);
    return digits;
  }

  std::size_t take_root_index(const Node& node) {
    const std::size_t last = node.body->root_count - 1;
    return node.shape == Shape::choice ? in_.take_marked_number("alternative", 0, last)
                                       : in_.take_constrained_number(last);
  }

  // 14 and 23: an enumeration value or alternative is its index among those of the root, or after
  // an extension bit among the additions. Absent for what a later edition has added, and after a
  // fault.
  std::optional<std::size_t> take_index(const Node& node, std::size_t count) {
    const std::size_t root_count = node.body->root_count;
    const bool is_choice = node.shape == Shape::choice;
    const bool extended = node.body->extensible && in_.take_extension_bit();
    const Position start = in_.here();
    const std::size_t index =
        extended ? root_count + in_.take_normally_small() : take_root_index(node);
    if (extended && is_choice) {
      in_.mark(start, [&] { return fmt::format("added alternative {}", index - root_count); });
    }
    if (index < (extended ? count : root_count)) return index;
    if (!extended) {
      const Mismatch mismatch{fmt::format("the index {}", index),
                              fmt::format("0 to {}", root_count - 1)};
      if (is_choice) reading_.stop(Problem::bad_value, start, mismatch);
      reading_.reject_part(Problem::bad_value, start, mismatch);
      return std::nullopt;
    }
    reading_.meet_unknown_value(
        fmt::format("the added {} of index {}", is_choice ? "alternative" : "value",
                    index - root_count),
        start);
    if (is_choice) skip_open_type("unknown alternative");
    return std::nullopt;
  }

  void read_enumerated(const Node& node, void* at) {
    const std::vector<NamedNumber>& items = node.body->numbers;
    if (const auto index = take_index(node, items.size())) number_at(at) = items[*index].value;
  }

  // 11.2: an open type is counted bytes, and so is an OCTET STRING with no bound on its size.
  void read_selected(const Node& node) {
    const Node& content = reading_.pick_content();
    const Node& plain = node.plain_bytes();
    if (&content == &plain || plain.shape == Shape::bits || size_bounds(plain) ||
        plain.descriptor->extensible_root) {
      return read_member(plain);
    }
    in_open_type([&] { read_member(content); });
  }

  void read_choice(const Node& node) {
    const auto index = take_index(node, node.children.size());
    if (!index) return;
    const Node& alternative = node.children[node.body->per_order[*index]];
    if (*index < node.body->root_count) return read_member(alternative);
    in_open_type([&] { read_member(alternative); });
  }

  void align_before_units(const Node& node, std::size_t size) {
    if (!in_.aligned || in_.window.position % 8 == 0) return;
    if (size == 0) {
      const auto sort = node.shape == Shape::text ? &EmptyStrings::of_characters
                                                  : &EmptyStrings::of_octets_or_bits;
      met_.*sort = true;
      if (!(padded_.*sort)) return;
    }
    in_.align();
  }

  template <class TakeUnits>
  void take_sized(const Node& node, const UnitForm* units, TakeUnits take_units) {
    const bool extended = is_extended(node);
    const auto bounds = extended ? std::nullopt : size_bounds(node);
    const std::size_t size = bounds
                                 ? in_.take_marked_number("length", bounds->min, span_of(*bounds))
                                 : in_.take_fragments(take_units);
    if (bounds && units != nullptr && units->pads(bounds)) align_before_units(node, size);
    if (bounds) take_units(size);
    if (node.descriptor->extensible_root) {
      check_form(node, static_cast<std::int64_t>(size), extended, "the size ");
    }
  }

  void take_characters(const Node& node, const UnitForm& units, std::size_t count, Bytes& out) {
    const std::size_t size = character_size(node);
    in_.need(count * units.bits);
    if (units.bits == 0) reading_.spend_bitless(count, in_.here());
    while (count-- > 0) {
      const auto code = units.code_of(static_cast<std::uint32_t>(in_.take(units.bits)));
      if (!code) {
        reading_.stop(Problem::bad_value, reading_.part().start,
                      {"a character beyond its alphabet", "none"});
      }
      for (std::size_t i = size; i-- > 0;) {
        out.push_back(static_cast<std::uint8_t>(*code >> (8 * i)));
      }
    }
  }

  void read_string(const Node& node, Octets& string) {
    const UnitForm units(node, in_.aligned);
    const Position start = in_.here();
    buffer_.clear();
    take_sized(node, &units, [&](std::size_t count) {
      if (!units.alphabet.empty()) return take_characters(node, units, count, buffer_);
      const std::size_t bits = count * units.bits;
      in_.take_bytes(bits / 8, buffer_);
      string.unused_bits = static_cast<int>(-bits % 8);
      if (bits % 8 != 0) {
        buffer_.push_back(static_cast<std::uint8_t>(in_.take(bits % 8) << string.unused_bits));
      }
    });
    if (node.shape == Shape::real) return reading_.set_real(buffer_, start);
    string.point_at(reading_.arena().copy(buffer_));
    // 16.3: with named bits, zeros at the end are left out, down to the least size.
    if (node.shape == Shape::bits && padded_bits(node, string) < string.bit_count()) {
      reading_.note(Problem::string_form, start, {"zeros after the last named bit", "none"});
    }
  }

  void read_list(const Node& node) {
    take_sized(node, nullptr, [&](std::size_t count) {
      const bool is_fragment = count >= fragment_unit && !size_bounds(node);
      while (count > 0) {
        finish(reading_.open_item(in_.here()));
        --count;
        TableBuilder* table = count > 0 ? reading_.open_table() : nullptr;
        if (table == nullptr) continue;
        count -= PerRows(node.item(), table->present(), in_.aligned)
                     .read(in_, count, is_fragment, *table, reading_);
      }
    });
  }

  // A map of bits that stays in the input, to be consulted as the members are read.
  struct Presence {
    ByteView bytes;
    std::size_t next;

    bool take() { return take_bits(bytes, next, 1) != 0; }
  };

  Presence take_presence(std::size_t count) {
    in_.need(count);
    return {in_.window.bytes, std::exchange(in_.window.position, in_.window.position + count)};
  }

  // 19.2 to 19.6: the root, or a group, is a bit for each optional member and then those present.
  void read_members(const Node& node, std::span<const std::size_t> members) {
    const auto is_optional = [&](std::size_t k) { return node.children[k].descriptor->optional; };
    const Position start = in_.here();
    Presence presence = take_presence(std::ranges::count_if(members, is_optional));
    in_.mark(start, [&] {
      std::vector<std::string> names;
      Presence again = presence;
      for (const std::size_t k : members) {
        if (is_optional(k) && again.take()) names.emplace_back(node.children[k].name);
      }
      return "presence map: " + (names.empty() ? "none" : join(names));
    });
    for (const std::size_t k : members) {
      const Node& member = node.children[k];
      if (is_optional(k) && !presence.take()) continue;
      if (!reading_.may_add_simply(member)) {
        read_member(member);
      } else if (member.shape == Shape::boolean) {
        reading_.add_simple(member, static_cast<std::int64_t>(in_.take(1)));
      } else {
        reading_.add_simple(member, take_simple_number(member));
      }
    }
  }

  std::int64_t take_simple_number(const Node& node) {
    return static_cast<std::int64_t>(node.per_range.min +
                                     in_.take_constrained_number(span_of(node.per_range)));
  }

  void fill_simple_sequence(const Node& node, void* at) {
    // All flags, or all presence bits, are taken in one word, whose highest bit is the first.
    std::size_t rest = node.layout.all_flags ? node.children.size() : node.optional_count;
    const std::uint64_t bits = rest == 0 ? 0 : in_.take(rest);
    if (node.layout.all_flags) {
      for (const Node& flag : node.children) {
        flag_at(at_offset(at, flag.offset)) = static_cast<int>(bits >> --rest & 1U);
      }
      return;
    }
    for (const Node& member : node.children) {
      if (member.optional && (bits >> --rest & 1U) == 0) continue;
      void* part = add_member(at, member, reading_.arena());
      if (member.shape == Shape::integer) {
        number_at(part) = take_simple_number(member);
        if (!member.range.admits(number_at(part))) Reading::give_up();
      } else if (member.shape == Shape::boolean) {
        flag_at(part) = static_cast<int>(in_.take(1));
      } else {
        fill_simple_sequence(member, part);
      }
    }
  }

  // 19.8: the additions are counted from 1, in the manner of a normally small number.
  std::size_t take_addition_count() {
    const Position start = in_.here();
    if (in_.take(1) == 0) {
      const std::size_t count = in_.take(normally_small_bits) + 1;
      in_.mark(start, [&] { return fmt::format("{} additions", count); });
      return count;
    }
    const std::size_t count = in_.take_fragments([&](std::size_t some) {
      if (some >= fragment_unit) {
        reading_.stop(Problem::length, start, {"16384 additions or more", "fewer"});
      }
    });
    if (count <= normally_small_limit) {
      reading_.note(Problem::length_form, start,
                    {fmt::format("the count {} in its long form", count), "7 bits"});
    }
    return count;
  }

  // 19: an extension bit, the root, and if that bit is set a bit for each addition and then each
  // that is present as an open type.
  void read_sequence(const Node& node) {
    if (reading_.may_fill_at_once(node)) {
      fill_simple_sequence(node, reading_.part().at);
      return reading_.count_all_members();
    }
    const bool extended = node.body->extensible && in_.take_extension_bit();
    read_members(node, std::span(node.body->per_order).first(node.body->root_count));
    if (!extended) return;

    std::size_t left = take_addition_count();
    const Position start = in_.here();
    Presence presence = take_presence(left);
    in_.mark(start, [] { return "presence map of the additions"; });
    const std::size_t end_of_map = in_.here().bit;
    for_each_addition(node, [&](std::span<const std::size_t> members) {
      if (left == 0) return;
      --left;
      if (!presence.take()) return;
      const Node& first = node.children[members[0]];
      const std::size_t before = reading_.part().count;
      in_open_type([&] {
        if (first.descriptor->in_group) return read_members(node, members);
        read_member(first);
      });
      if (reading_.part().count == before) {
        reading_.note(Problem::other_form, start, {"an empty group", "it to be left out"});
      }
    });
    for (std::size_t unknown = 1; unknown <= left; ++unknown) {
      if (!presence.take()) continue;
      reading_.note(Problem::unknown_member, in_.here(),
                    {"a member", "only members of " + node.descriptor->type_name});
      reading_.pass_over(fmt::format("addition {}: ", unknown));
      skip_open_type("unknown addition");
    }
    if (in_.here().bit == end_of_map) {
      reading_.note(Problem::other_form, start,
                    {"the extension bit set, with no addition", "it to be 0"});
    }
  }

  Reading& reading_;
  PerInput in_;
  EmptyStrings padded_;
  EmptyStrings& met_;
  Bytes buffer_;
};

}  // namespace

bool read_per(const Source& source, Value& value, Trace* trace, PerVariant variant,
              EmptyStrings& met) {
  Reading reading(source, value, trace);
  return reading.run([&] { PerReader(reading, source.bytes, variant, met).read_record(); });
}

bool read_uper(const Source& source, Value& value, Trace* trace) {
  EmptyStrings met;
  return read_per(source, value, trace, {.aligned = false}, met);
}

}  // namespace biocodec::runtime

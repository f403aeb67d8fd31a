// Takes lengths, indices and open types from the bits of PER. Clause numbers are those of X.691.

#include "asn1/runtime/per/input.hpp"

#include <utility>

namespace biocodec::runtime {

void PerInput::run_out() {
  const Position start = reading_.part().start;
  if (window.is_whole_input) {
    reading_.stop(Problem::truncated, start, {"the input ends inside this", ""},
                  ErrorCategory::truncated);
  }
  reading_.stop(Problem::length, start, {"the extension that holds this ends inside it", ""});
}

std::uint64_t PerInput::take_wide(std::size_t bits) {
  const std::uint64_t high = take(bits - 32);
  return high << 32 | take(32);
}

void PerInput::take_padding(std::size_t bits) {
  const Position start = here();
  if (take(bits) != 0) {
    reading_.note(Problem::other_form, start, {"padding bits that are set", "zeros"});
  }
  mark(start, [] { return "padding"; });
}

std::size_t PerInput::take_number_prefix(const ConstrainedNumberForm& form) {
  const Position start = here();
  const std::size_t size =
      form.most_bytes == 0 ? 0 : take_marked_number("length", 1, form.most_bytes - 1);
  if (size > form.most_bytes) {
    reading_.stop(
        Problem::length, start,
        {fmt::format("a number of {} bytes", size), fmt::format("at most {}", form.most_bytes)});
  }
  if (form.pads) align();
  need(8 * size);
  if (size > 1 && window.bytes[window.position / 8] == 0) {
    reading_.note(Problem::integer_form, start, {"a leading zero byte", "the fewest bytes"});
  }
  return size != 0 ? 8 * size : form.bits;
}

std::uint64_t PerInput::take_marked_number(const char* meaning, std::uint64_t least,
                                           std::uint64_t span) {
  const std::size_t bits = take_number_prefix(ConstrainedNumberForm(span, aligned));
  const Position start = here();
  const std::uint64_t number = least + take(bits);
  mark(start, [&] { return fmt::format("{} {}", meaning, number); });
  return number;
}

std::size_t PerInput::take_normally_small() {
  const Position start = here();
  if (take(1) == 0) return take(normally_small_bits);
  const Bytes digits = take_counted_bytes();
  if (digits.empty() || digits.size() > 4) {
    reading_.stop(Problem::bad_integer, start,
                  {fmt::format("an index of {} bytes", digits.size()), "1 to 4"});
  }
  const auto number =
      static_cast<std::size_t>(BigInteger::from_digits(digits).to_int64().value_or(0));
  if (number < normally_small_limit || digits[0] == 0) {
    reading_.note(Problem::integer_form, start,
                  {fmt::format("the index {} in a long form", number), "its shortest"});
  }
  return number;
}

std::size_t PerInput::take_length(std::size_t previous) {
  align();
  const Position start = here();
  std::size_t length = take(8);
  if (length >= fragment_mark) {
    if (length == fragment_mark || length > fragment_mark + most_units_in_fragment) {
      reading_.stop(Problem::length, start,
                    {fmt::format("the length byte {:02X}", length), "at most C4, and not C0"});
    }
    if (previous != 0 && previous != most_units_in_fragment * fragment_unit) {
      reading_.note(Problem::length_form, start,
                    {"a fragment after one of under 64K", "the largest fragments"});
    }
    length = (length - fragment_mark) * fragment_unit;
  } else if (length >= two_byte_length_mark) {
    length = (length - two_byte_length_mark) << 8 | take(8);
    if (length <= most_in_one_length_byte) {
      reading_.note(Problem::length_form, start,
                    {fmt::format("the length {} in two bytes", length), "one, as it is below 128"});
    }
  }
  mark(start, [&] {
    return fmt::format("length {}{}", length, length >= fragment_unit ? " of a fragment" : "");
  });
  return length;
}

void PerInput::take_bytes(std::size_t count, Bytes& out) {
  need(8 * count);
  const ByteView source = window.bytes.subspan(window.position / 8);
  const std::size_t shift = window.position % 8;
  out.resize(out.size() + count);
  const auto target = std::span(out).last(count);
  if (shift == 0) {
    std::ranges::copy(source.first(count), target.data());
  } else {
    shift_bytes(source.data(), static_cast<unsigned>(shift), target);
  }
  window.position += 8 * count;
}

Bytes PerInput::take_counted_bytes() {
  Bytes bytes;
  take_fragments([&](std::size_t count) { take_bytes(count, bytes); });
  return bytes;
}

// Like take_bytes, but `target` may be in the window, before the bytes.
void PerInput::move_bytes(std::size_t count, std::uint8_t* target) {
  Bytes fragment;
  take_bytes(count, fragment);
  std::ranges::copy(fragment, target);
}

// Content in one piece is read where it stands. Fragments are first joined: those of an outermost
// open type into a buffer, and those of one inside it within that buffer, over their own lengths.
// So nested open types take no more memory than one.
PerInput::Window PerInput::enter_open_type() {
  std::size_t count = take_length(0);
  need(8 * count);
  Window inner{window.bytes, window.position, window.position + 8 * count,
               window.base,  false,           window.is_joined};
  if (count < fragment_unit) {
    window.position = inner.end;
  } else {
    const std::size_t first_byte = window.position / 8;
    const std::size_t start =
        window.is_joined
            ? static_cast<std::size_t>(window.bytes.data() - joined_.data()) + first_byte
            : 0;
    std::size_t end = start;
    while (true) {
      if (!window.is_joined) joined_.resize(end + count);
      move_bytes(count, joined_.data() + end);
      end += count;
      if (count < fragment_unit) break;
      count = take_length(count);
      need(8 * count);
    }
    // After the first fragment, positions leave out the lengths of the later ones.
    inner = {ByteView(joined_).subspan(start, end - start),
             0,
             8 * (end - start),
             inner.base + inner.position,
             false,
             true};
  }
  if (inner.position == inner.end) {
    reading_.note(Problem::length_form, here(), {"an extension of no bytes", "one byte at least"});
  }
  return std::exchange(window, inner);
}

void PerInput::finish_window(std::size_t start) {
  const std::size_t padding = window.position == start ? 8 : (start - window.position) % 8;
  if (window.is_whole_input && bits_left() < padding) {
    reading_.stop(Problem::truncated, {}, {"no bytes", "one at least"}, ErrorCategory::truncated);
  }
  if (bits_left() > padding && window.is_whole_input) {
    if (!reading_.meet_trailing_bytes((bits_left() - padding) / 8, {here().bit + padding})) {
      Reading::give_up();
    }
    window.end = window.position + padding;
  }
  if (bits_left() > padding) {
    reading_.stop(
        Problem::trailing, {here().bit + padding},
        {fmt::format("{} more bytes", (bits_left() - padding) / 8), "the end of the extension"});
  }
  const Position end = here();
  if (take(bits_left()) != 0) {
    reading_.stop(Problem::trailing, end, {"padding bits that are set", "zeros"});
  }
  mark(end, [] { return "padding"; });
}

}  // namespace biocodec::runtime

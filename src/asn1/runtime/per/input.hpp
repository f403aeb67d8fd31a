// The input of PER.
#pragma once

#include <fmt/core.h>

#include "asn1/runtime/per/forms.hpp"
#include "asn1/runtime/reading.hpp"
#include "base/bits.hpp"

namespace biocodec::runtime {

/// The numbers and lengths of X.691, 11, taken from bits. Notes their faults, and marks them.
class PerInput {
 public:
  /// The bits being read: the input, or an open type within it.
  struct Window {
    ByteView bytes;
    std::size_t position = 0;
    std::size_t end = 8 * bytes.size();
    std::size_t base = 0;  ///< Where `bytes` stands in the input.
    bool is_whole_input = true;
    bool is_joined = false;  ///< `bytes` is in the buffer of joined fragments.
  };

  PerInput(Reading& reading, ByteView input, bool is_aligned)
      : window{input}, aligned(is_aligned), reading_(reading) {}

  Position here() const { return {window.base + window.position}; }
  /// Only to tell whether a value took any; an open type leaves it as it found it.
  std::size_t bits_taken() const { return window.position; }
  std::size_t bits_left() const { return window.end - window.position; }

  /// Ends the reading unless that many are left.
  void need(std::size_t bits) {
    if (bits > bits_left()) [[unlikely]] {
      run_out();
    }
  }

  /// Up to 64 bits.
  [[gnu::always_inline]] std::uint64_t take(std::size_t bits) {
    need(bits);
    return bits > 32 ? take_wide(bits)
                     : take_bits(window.bytes, window.position, static_cast<unsigned>(bits));
  }

  /// Marks the bits from `start` to here. `describe` gives their meaning.
  template <class Describe>
  void mark(Position start, Describe describe) {
    if (reading_.wants_marks()) [[unlikely]] {
      reading_.mark(start.bit, here().bit, describe());
    }
  }

  /// Whether it is set.
  bool take_extension_bit() {
    const Position start = here();
    const bool is_set = take(1) != 0;
    mark(start, [&] { return fmt::format("extension bit {:d}", is_set); });
    return is_set;
  }

  /// Skips `bits` that must be zero.
  void take_padding(std::size_t bits);
  void align() {
    if (aligned && window.position % 8 != 0) take_padding(-window.position % 8);
  }
  /// The bits before a constrained number of this form; returns how many it has itself.
  std::size_t take_number_prefix(const ConstrainedNumberForm& form);
  /// A number from 0 to `span`. It may be larger, if the bits allow.
  std::uint64_t take_constrained_number(std::uint64_t span) {
    const ConstrainedNumberForm form(span, aligned);
    return take(form.pads ? take_number_prefix(form) : form.bits);
  }
  /// A length or index, which unlike a value gets a mark.
  std::uint64_t take_marked_number(const char* meaning, std::uint64_t least, std::uint64_t span);
  /// 11.6: the index of something that an extension has added.
  std::size_t take_normally_small();
  /// Appends to `out`.
  void take_bytes(std::size_t count, Bytes& out);
  /// A length, and that many bytes.
  Bytes take_counted_bytes();

  /// A size with no upper bound, which comes in fragments if it is large. Calls `take_units(count)`
  /// after each length, and returns their sum.
  template <class TakeUnits>
  std::size_t take_fragments(TakeUnits take_units) {
    for (std::size_t size = 0, count = 0;;) {
      count = take_length(count);
      take_units(count);
      size += count;
      if (count < fragment_unit) return size;
    }
  }

  /// Makes the content of an open type the window, and returns the one to go on with after it.
  Window enter_open_type();
  /// 11.1: only padding may be left of the window, which started at `start`.
  void finish_window(std::size_t start);

  Window window;
  const bool aligned;

 private:
  [[noreturn]] void run_out();
  std::uint64_t take_wide(std::size_t bits);
  std::size_t take_length(std::size_t previous);
  void move_bytes(std::size_t count, std::uint8_t* target);

  Reading& reading_;
  Bytes joined_;  ///< The content of the outermost open type that came in fragments.
};

}  // namespace biocodec::runtime

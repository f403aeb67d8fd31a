// Reads aligned PER in whichever way its writer treated empty strings.
//
// X.691, 11.9.3.3 adds nothing after a length of 0, not even padding. Most stacks pad there all the
// same, and so do we. Nothing in a message says which form it has, so the others are tried if, and
// only if, the message has such a string.

#include <algorithm>
#include <array>
#include <exception>

#include "asn1/runtime/per/per.hpp"
#include "asn1/runtime/per/reader.hpp"
#include "asn1/runtime/value/compare.hpp"

namespace biocodec::runtime {
namespace {

constexpr EmptyStrings all_strings{true, true};
constexpr std::array<EmptyStrings, 4> ways_to_pad{{all_strings, {}, {false, true}, {true, false}}};

bool is_faultless(const Trace& trace) {
  return trace.has_value && std::ranges::all_of(trace.faults, [](const Fault& fault) {
           return fault.is_tolerable() && !fault.is_of_form();
         });
}

// Absent unless the input is faultless under this way to pad.
std::optional<Trace> read_another_way(const Source& source, EmptyStrings padded, bool detailed) {
  Trace trace{Value(source.type.root()), detailed, source.prefix_size};
  try {
    EmptyStrings met;
    read_per(source, trace.value, &trace, {true, padded}, met);
  } catch (const Error&) {
    return std::nullopt;  // Bits that are read out of step may claim anything.
  }
  return is_faultless(trace) ? std::optional(std::move(trace)) : std::nullopt;
}

Fault ambiguity(bool was_padded) {
  const std::string text = was_padded ? "with padding after an empty string; without, as X.691 and "
                                        "release 1.1.0 have it, it is another value"
                                      : "without padding after an empty string; with it, as most "
                                        "stacks have it, it is another value";
  return {Problem::ambiguous, 0, {}, {"this is read " + text, ""}};
}

}  // namespace

bool read_aper(const Source& source, Value& value, Trace* trace) {
  const bool pads = source.type.tables().pads_empty_strings;
  EmptyStrings taken = pads ? all_strings : EmptyStrings{};
  EmptyStrings met;
  std::exception_ptr refusal;
  bool is_sound = false;
  try {
    is_sound = read_per(source, value, trace, {true, taken}, met);
  } catch (const Error&) {
    if (met == EmptyStrings{}) throw;
    refusal = std::current_exception();
  }
  if (met == EmptyStrings{}) return is_sound;
  if (trace == nullptr && !is_sound) return false;  // The reading with a trace will decide.

  bool has_a_reading = is_sound && (trace == nullptr || is_faultless(*trace));
  const EmptyStrings first = taken;
  for (const EmptyStrings padded : ways_to_pad) {
    const bool reads_differently =
        (met.of_characters && padded.of_characters != first.of_characters) ||
        (met.of_octets_or_bits && padded.of_octets_or_bits != first.of_octets_or_bits);
    if (!reads_differently) continue;
    auto other = read_another_way(source, padded, trace != nullptr && trace->detailed);
    if (!other) continue;
    if (!has_a_reading) {
      *trace = std::move(*other);  // `value` is the trace's.
      taken = padded;
      has_a_reading = true;
    } else if (!same_value(value, other->value)) {
      if (trace == nullptr) return false;
      trace->faults.push_back(ambiguity(taken != EmptyStrings{}));
      break;
    }
  }
  if (refusal && !has_a_reading) std::rethrow_exception(refusal);
  return has_a_reading || is_sound;
}

bool read_aper_unpadded(const Source& source, Value& value, Trace* trace) {
  EmptyStrings met;
  return read_per(source, value, trace, {.aligned = true}, met);
}

}  // namespace biocodec::runtime

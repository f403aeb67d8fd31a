// Finds the tag, length and end of an element of any form.

#include "asn1/runtime/ber/element.hpp"

#include <fmt/core.h>

#include "asn1/runtime/ber/length.hpp"
#include "asn1/runtime/schema/type.hpp"

namespace biocodec::runtime {

namespace {

Fault fault_at(Problem problem, std::size_t offset, Mismatch mismatch,
               bool ends_the_input = false) {
  return {problem, 0, Position::at_byte(offset), std::move(mismatch),
          ends_the_input ? ErrorCategory::truncated : ErrorCategory::malformed};
}

// Leaves the end of an element of indefinite length at 0.
std::optional<Fault> split_header(ByteView input, std::size_t start, std::size_t limit,
                                  Element& element) {
  const auto fault = [&](Problem problem, std::size_t offset, Mismatch mismatch) {
    return fault_at(problem, offset, std::move(mismatch),
                    problem == Problem::truncated && limit == input.size());
  };
  const ByteView bytes = input.subspan(start, limit - start);
  std::size_t tag_size = 1;
  std::uint64_t number = bytes.empty() ? 0 : bytes[0] & number_bits;
  if (number == high_tag_number) {
    constexpr std::size_t longest_tag = 8;
    number = 0;
    for (bool more = true; more && tag_size < bytes.size(); ++tag_size) {
      number = number << 7 | (bytes[tag_size] & digit_bits);
      more = (bytes[tag_size] & more_digits_bit) != 0;
      if (number > most_tag_number || tag_size >= longest_tag) {
        return fault(Problem::tag, start, {"a tag number of many bytes", "a small one"});
      }
    }
  }
  const auto length = read_tlv_length(bytes.subspan(std::min(tag_size, bytes.size())));
  if (!length) {
    return fault(Problem::truncated, start,
                 {fmt::format("only {} bytes", bytes.size()), "a tag and a length"});
  }
  element = {.tag = class_in_octet(bytes[0]) | static_cast<Tag>(number),
             .constructed = (bytes[0] & constructed_bit) != 0,
             .tag_size = tag_size,
             .start = start,
             .content = start + tag_size + length->size};
  if (!length->indefinite) {
    if (length->value > limit - element.content) {
      return fault(Problem::truncated, start + tag_size,
                   {fmt::format("a length of {}", length->value),
                    fmt::format("at most the {} bytes that are left", limit - element.content)});
    }
    element.is_der =
        length->size == der_length_size(length->value) && tag_size == der_tag_size(element.tag);
    element.end = element.content_end = element.content + length->value;
    return std::nullopt;
  }
  if (element.constructed) return std::nullopt;
  return fault(Problem::length, start,
               {"an indefinite length on a primitive element", "a definite length"});
}

}  // namespace

std::optional<Fault> split_any_element(ByteView input, std::size_t start, std::size_t limit,
                                       Element& element) {
  if (auto fault = split_header(input, start, limit, element)) return fault;
  if (element.end != 0) return std::nullopt;
  // 8.1.3.6: content of indefinite length ends with two zero bytes, and so may elements inside it.
  Element inner{.end = element.content};
  for (std::size_t open = 1; open > 0;) {
    const std::size_t at = inner.end != 0 ? inner.end : inner.content;
    if (auto fault = split_header(input, at, limit, inner)) return fault;
    if (input[at] == 0 && inner.end == at + 2) --open;
    if (inner.end == 0 && ++open > 2 * max_nesting) {
      return fault_at(Problem::length, at,
                      {"indefinite lengths nested too deep", "a definite length"});
    }
  }
  element.content_end = inner.start;
  element.end = inner.end;
  return std::nullopt;
}

}  // namespace biocodec::runtime

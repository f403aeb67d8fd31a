#include "runtime/ber/element.hpp"

#include <fmt/core.h>

#include "runtime/ber/length.hpp"
#include "runtime/schema/type.hpp"

namespace biocodec::runtime {

std::optional<Fault> split_any_element(ByteView input, std::size_t start, std::size_t limit,
                                       Element& element, std::size_t depth) {
  const auto fault = [&](Problem problem, std::size_t offset, Mismatch mismatch) {
    const bool is_cut_off = problem == Problem::truncated && limit == input.size();
    return Fault{problem, 0, Position::at_byte(offset), std::move(mismatch),
                 is_cut_off ? ErrorCategory::truncated : ErrorCategory::malformed};
  };
  const ByteView bytes = input.subspan(start, limit - start);
  std::size_t tag_size = 1;
  std::uint64_t number = bytes.empty() ? 0 : bytes[0] & 0x1F;
  if (number == 0x1F) {
    number = 0;
    for (bool more = true; more && tag_size++ < bytes.size(); more = bytes[tag_size - 1] >= 0x80) {
      number = number << 7 | (bytes[tag_size - 1] & 0x7FU);
      if (number > most_tag_number || tag_size > 8) {
        return fault(Problem::tag, start, {"a tag number of many bytes", "a small one"});
      }
    }
  }
  const auto length = read_tlv_length(bytes.subspan(std::min(tag_size, bytes.size())));
  if (!length) {
    return fault(Problem::truncated, start,
                 {fmt::format("only {} bytes", bytes.size()), "a tag and a length"});
  }
  element = {(bytes[0] & 0xC0U) << 24 | static_cast<Tag>(number),
             (bytes[0] & 0x20) != 0,
             false,
             tag_size,
             start,
             start + tag_size + length->size};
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
  // 8.1.3.6.
  if (!element.constructed || depth > 2 * max_nesting) {
    return fault(Problem::length, start,
                 {element.constructed ? "indefinite lengths nested too deep"
                                      : "an indefinite length on a primitive element",
                  "a definite length"});
  }
  Element inner{.end = element.content};
  do {
    if (auto broken = split_any_element(input, inner.end, limit, inner, depth + 1)) return broken;
  } while (input[inner.start] != 0 || inner.end != inner.start + 2);
  element.content_end = inner.start;
  element.end = inner.end;
  return std::nullopt;
}

}  // namespace biocodec::runtime

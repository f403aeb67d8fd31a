// Formats the lines of `inspect --hex`.

#include "apps/cli/hex_dump.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "apps/cli/json.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {
namespace {

constexpr std::size_t bytes_a_line = 12;

}  // namespace

std::string HexDump::bits_of(const FieldPosition& field) const {
  constexpr std::size_t most_bits = 32;
  if (!by_bits_) {
    return hex_digits(field.bytes.first(std::min(field.bytes.size(), bytes_a_line)), " ");
  }
  const std::size_t first = field.bit_offset % 8;
  const std::size_t count =
      std::min({field.bit_length, 8 * field.bytes.size() - std::min(first, 8 * field.bytes.size()),
                folds_ ? most_bits : SIZE_MAX});
  std::string text;
  for (std::size_t bit = first; bit < first + count; ++bit) {
    text += (field.bytes[bit / 8] << bit % 8 & 0x80) != 0 ? '1' : '0';
  }
  return text + (count < field.bit_length ? "..." : "");
}

void HexDump::add_line(const FieldPosition& field, const std::string& content) {
  constexpr std::size_t buffer_size = 65536;
  const std::size_t offset = field.bit_offset / 8;
  const bool is_header = !field.header.empty() && field.value == "tag and length";
  text_ += fmt::format(
      "{}  {:<35}  {} = {}{}\n",
      by_bits_ ? fmt::format("bit {:>6}", field.bit_offset) : fmt::format("{:08X}", offset),
      content, field.path, is_header ? field.header : field.value,
      is_header || field.header.empty() ? "" : " (" + field.header + ")");
  for (std::size_t start = bytes_a_line; !by_bits_ && start < field.bytes.size();
       start += bytes_a_line) {
    text_ += fmt::format(
        "{:08X}  {}\n", offset + start,
        hex_digits(field.bytes.subspan(start, std::min(bytes_a_line, field.bytes.size() - start)),
                   " "));
  }
  if (text_.size() > buffer_size) print_output(std::exchange(text_, {}));
}

void HexDump::end_flags() {
  if (flags_.bit_length == 0) return;
  flags_.value = "set: " + (flags_.value.empty() ? "none" : flags_.value);
  add_line(std::exchange(flags_, {}), std::exchange(flag_content_, {}));
}

void HexDump::add(const FieldPosition& field) {
  constexpr std::size_t most_items = 16;
  constexpr std::size_t shown = 3;
  const bool is_folded =
      folds_ && field.items > most_items && field.item >= shown && field.item + 1 < field.items;
  const std::size_t dot = field.path.rfind('.');
  const std::string parent = field.path.substr(0, dot == std::string::npos ? 0 : dot);
  const bool is_flag = field.is_flag && !parent.empty() && !field.path.ends_with(']');
  if (!is_flag || parent != flags_.path ||
      (by_bits_ ? flags_.bit_length == 8 : field.bit_offset % 8 == 0)) {
    end_flags();
  }
  if (is_folded && !is_folding_) {
    text_ +=
        fmt::format("{:10}  ({} more items; --all shows them)\n", "...", field.items - shown - 1);
  }
  is_folding_ = is_folded;
  if (is_folded) return;
  if (!is_flag) return add_line(field, bits_of(field));
  if (flags_.bit_length++ == 0) {
    std::tie(flags_.path, flags_.bit_offset) = std::pair(parent, field.bit_offset);
  }
  flag_content_ = (by_bits_ ? flag_content_ : "") + bits_of(field);
  if (field.value == "true") {
    flags_.value += (flags_.value.empty() ? "" : ", ") + field.path.substr(dot + 1);
  }
}

void HexDump::finish() {
  end_flags();
  print_output(std::exchange(text_, {}));
}

}  // namespace biocodec::cli

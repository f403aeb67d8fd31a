// Reads hex dumps and base64.

#include "capture/wrappers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "base/binary_text.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::capture {
namespace {

// Plain digits, C arrays, and the output of xxd, hexdump -C and od -Ax -tx1.
class HexDumpReader {
 public:
  explicit HexDumpReader(const Limits& limits) : limits_(limits) {}

  WrappedBytes run(std::string_view text) {
    for (std::size_t number = 1; !text.empty(); ++number) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(text.size(), line.size() + 1));
      if (!trim(line).empty() && !take_line(trim(line))) return {bytes_, number};
      if (!digits_.empty()) half_byte_line_ = number;
    }
    return {bytes_, digits_.empty() ? 0 : half_byte_line_};
  }

 private:
  bool take_line(std::string_view line) {
    const std::string_view first = line.substr(0, line.find_first_of(" \t"));
    if (bytes_.empty()) {
      has_offsets_ = first.size() >= 4 && first != line &&
                     first.find_first_not_of("0:") == std::string_view::npos;
    }
    if (!has_offsets_) {
      const bool is_declaration =
          line.find('=') != std::string_view::npos && line.find("0x") == std::string_view::npos;
      return is_declaration ||
             take_digits(
                 line.substr(0, std::min({line.find("--"), line.find("//"), line.find('#')})));
    }
    if (line == "*") return repeats_ = true;
    if (!take_offset(first)) return false;
    line = trim(line.substr(first.size()));
    // The column of characters follows.
    const std::size_t gutter = first.ends_with(':')
                                   ? line.find("  ")
                                   : std::min(line.find_first_of("|>"), line.find("   "));
    last_line_start_ = bytes_.size();
    return take_digits(line.substr(0, gutter));
  }

  // After "*", the line before repeats up to this offset.
  bool take_offset(std::string_view text) {
    std::size_t offset = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), offset, 16).ec != std::errc{}) {
      return false;
    }
    const std::size_t period = bytes_.size() - last_line_start_;
    if (std::exchange(repeats_, false) && period > 0) {
      if (offset > limits_.decompressed_bytes) {
        exceed_limit("bytes in a dump with repeated lines", limits_.decompressed_bytes,
                     "max-decompressed-size");
      }
      while (bytes_.size() < offset) bytes_.push_back(bytes_[bytes_.size() - period]);
    }
    return offset == bytes_.size();
  }

  bool take_digits(std::string_view line) {
    for (std::string_view word : words(line, " \t\r,:;{}[]\"\\-")) {
      if (word.starts_with("0x") || word.starts_with("0X")) word.remove_prefix(2);
      if (word.starts_with('x')) word.remove_prefix(1);
      digits_ += word;
      // A line may break within a byte.
      const std::size_t whole = digits_.size() & ~std::size_t{1};
      const auto more = from_hex(std::string_view(digits_).substr(0, whole));
      if (!more) return false;
      bytes_.insert(bytes_.end(), more->begin(), more->end());
      digits_.erase(0, whole);
    }
    return true;
  }

  const Limits& limits_;
  Bytes bytes_;
  std::string digits_;
  bool has_offsets_ = false;
  bool repeats_ = false;
  std::size_t last_line_start_ = 0;
  std::size_t half_byte_line_ = 0;
};

// Bare, in a data: URL, or between PEM's lines.
WrappedBytes read_base64(std::string_view text, const Limits& /*limits*/) {
  constexpr std::string_view url_marker = ";base64,";
  constexpr std::size_t probe_size = 16;
  text = trim(text);
  if (text.starts_with("data:") && text.find(url_marker) != std::string_view::npos) {
    text.remove_prefix(text.find(url_marker) + url_marker.size());
  } else if (text.starts_with("-----BEGIN")) {
    text.remove_prefix(std::min(text.find('\n'), text.size()));
    text = text.substr(0, text.find("-----END"));
  }
  if (auto bytes = from_base64(text)) return {std::move(*bytes)};
  const auto is_foreign = [](char c) { return !from_base64(std::string(4, c)); };
  const auto lines = std::count(text.begin(), std::ranges::find_if(text, is_foreign), '\n');
  return {from_base64(text.substr(0, probe_size)).value_or(Bytes()),
          static_cast<std::size_t>(lines) + 1};
}

WrappedBytes read_hex_dump(std::string_view text, const Limits& limits) {
  return HexDumpReader(limits).run(text);
}

}  // namespace

std::span<const TextWrapping> text_wrappings() {
  static constexpr auto all =
      std::to_array<TextWrapping>({{"hexadecimal", read_hex_dump}, {"base64", read_base64}});
  return all;
}

}  // namespace biocodec::capture

// The buffer that the writers of PER and of text fill.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstring>
#include <string_view>

#include "biocodec/format.hpp"

namespace biocodec {

/// Bytes that are written through a pointer. They are zeroed a piece at a time, so that memory is
/// gone through only once.
class OutputBuffer {
 public:
  /// Where the next `count` bytes may go. `advance` takes those that are to stay.
  std::uint8_t* room(std::size_t count) {
    if (size_ + count > bytes_.size()) [[unlikely]] {
      grow(count);
    }
    return bytes_.data() + size_;
  }
  void advance(std::size_t count) { size_ += count; }
  /// Spares moving what has been written, if about that many more bytes follow.
  void expect(std::size_t count) {
    if (size_ + count > bytes_.capacity()) {
      bytes_.reserve(std::max(size_ + count + piece, 2 * size_));
    }
  }

  /// Appends characters and strings.
  template <class... Parts>
  void put(const Parts&... parts) {
    (put_one(parts), ...);
  }
  /// In decimal.
  void put_number(std::int64_t number) {
    constexpr std::size_t most_digits = 20;
    char* start = reinterpret_cast<char*>(room(most_digits));
    size_ +=
        static_cast<std::size_t>(std::to_chars(start, start + most_digits, number).ptr - start);
  }
  /// A line end, and that many spaces.
  void start_line(std::size_t indent) {
    constexpr std::size_t usual = 16;
    std::uint8_t* line = room(1 + usual + indent);
    line[0] = '\n';
    // A constant size needs no call.
    std::memset(line + 1, ' ', usual);
    if (indent > usual) std::memset(line + 1, ' ', indent);
    size_ += 1 + indent;
  }

  std::size_t size() const { return size_; }
  std::string_view text() const { return {reinterpret_cast<const char*>(bytes_.data()), size_}; }
  void shorten_to(std::size_t size) { size_ = size; }

  /// Hands over the bytes. The buffer is not to be used again.
  Bytes finish() {
    bytes_.resize(size_);
    return std::move(bytes_);
  }

 private:
  static constexpr std::size_t piece = 2048;

  [[gnu::noinline]] void grow(std::size_t count) {
    if (size_ + count > bytes_.capacity()) expect(count);
    bytes_.resize(std::min(size_ + count + piece, bytes_.capacity()));
  }

  void put_one(char c) {
    *room(1) = static_cast<std::uint8_t>(c);
    ++size_;
  }
  void put_one(std::string_view text) {
    if (text.empty()) return;
    std::memcpy(room(text.size()), text.data(), text.size());
    size_ += text.size();
  }

  Bytes bytes_;
  std::size_t size_ = 0;
};

}  // namespace biocodec

// Room for bytes that needs no allocation for a message of the usual size.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>

namespace biocodec::runtime {

class Scratch {
 public:
  Scratch() {}  // NOLINT(modernize-use-equals-default): that would let `Scratch{}` zero it.
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::uint8_t* data() const { return data_; }
  /// Room for `size` bytes and a word more, so that a whole word can be loaded or stored at any of
  /// them. What it held is kept.
  [[gnu::always_inline]] std::uint8_t* reserve(std::size_t size) {
    if (size > capacity_) [[unlikely]] {
      grow(size);
    }
    return data_;
  }

 private:
  static constexpr std::size_t usual_size = 1024;
  static constexpr std::size_t slack = 2 * sizeof(std::uint64_t);

  [[gnu::noinline]] void grow(std::size_t size) {
    const std::size_t larger = std::max(size, 2 * capacity_);
    // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector would zero it.
    std::unique_ptr<std::uint8_t[]> room(new std::uint8_t[larger + slack]);
    std::copy_n(data_, capacity_ + slack, room.get());
    large_ = std::move(room);
    data_ = large_.get();
    capacity_ = larger;
  }

  std::array<std::uint8_t, usual_size + slack> small_;
  std::unique_ptr<std::uint8_t[]> large_;  // NOLINT(modernize-avoid-c-arrays)
  std::uint8_t* data_ = small_.data();
  std::size_t capacity_ = usual_size;
};

}  // namespace biocodec::runtime

// The types that generated C++ uses where the standard library has none that fits.
#pragma once

#include <array>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "biocodec/error.hpp"
#include "biocodec/format.hpp"

namespace biocodec {

/// An INTEGER whose constraints do not keep it within 64 bits.
class BIOCODEC_API Integer {
 public:
  Integer() = default;
  template <std::integral Number>
  Integer(Number number) : small_(static_cast<std::int64_t>(number)) {
    if (number > 0 && small_ < 0) *this = Integer(std::to_string(number));
  }
  /// Decimal digits, with an optional sign. Throws a usage Error for any other text.
  explicit Integer(std::string_view digits);
  /// Two's complement, high byte first.
  static Integer from_bytes(ByteView bytes);

  /// Absent if it does not fit.
  std::optional<std::int64_t> to_int64() const {
    return large_.empty() ? std::optional(small_) : std::nullopt;
  }
  /// In decimal.
  std::string to_string() const;
  /// Two's complement, in the fewest bytes.
  Bytes to_bytes() const;

  bool operator==(const Integer&) const = default;
  std::strong_ordering operator<=>(const Integer& other) const;

 private:
  std::int64_t small_ = 0;
  Bytes large_;  ///< Empty if `small_` holds the number.
};

/// A BIT STRING. Bit 0 is the first, which is the highest of the first byte.
class BIOCODEC_API BitString {
 public:
  BitString() = default;
  /// As in BitString("0110"). Throws a usage Error for any other character.
  explicit BitString(std::string_view digits);
  /// The first `size` bits of `bytes`. Throws a usage Error if there are fewer.
  BitString(ByteView bytes, std::size_t size);

  std::size_t size() const { return size_; }
  /// False beyond the end, as a named bit is that was left out.
  bool test(std::size_t index) const {
    return index < size_ && (bytes()[index / 8] << index % 8 & 0x80) != 0;
  }
  /// Grows if need be.
  BitString& set(std::size_t index, bool value = true);
  /// The bits after the last are zeros.
  ByteView bytes() const {
    return {reinterpret_cast<const std::uint8_t*>(bytes_.data()), bytes_.size()};
  }
  /// Ones and zeros.
  std::string to_string() const;

  bool operator==(const BitString&) const = default;

 private:
  std::string bytes_;  ///< A string, as a short one needs no allocation.
  std::size_t size_ = 0;
};

/// An OCTET STRING of up to 15 bytes, which needs no allocation. It converts to and from Bytes.
class FewBytes {
 public:
  static constexpr std::size_t capacity = 15;

  FewBytes() = default;
  /// These three throw an `unrepresentable` Error for more bytes than that.
  FewBytes(ByteView bytes) : size_(static_cast<std::uint8_t>(bytes.size())) {
    if (bytes.size() > capacity) {
      throw Error(ErrorCategory::unrepresentable, "found over 15 bytes, expected fewer");
    }
    for (std::size_t k = 0; k < capacity && k < bytes.size(); ++k) bytes_[k] = bytes[k];
  }
  FewBytes(const Bytes& bytes) : FewBytes(ByteView(bytes)) {}
  FewBytes(std::initializer_list<std::uint8_t> bytes) : FewBytes(ByteView(bytes)) {}
  operator Bytes() const { return {begin(), end()}; }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const std::uint8_t* data() const { return bytes_.data(); }
  const std::uint8_t* begin() const { return data(); }
  const std::uint8_t* end() const { return data() + size(); }
  std::uint8_t operator[](std::size_t index) const { return bytes_[index]; }
  std::uint8_t& operator[](std::size_t index) { return bytes_[index]; }

  bool operator==(const FewBytes&) const = default;

 private:
  std::array<std::uint8_t, capacity> bytes_{};
  std::uint8_t size_ = 0;
};

/// Like std::optional, but on the heap, so that a type can hold itself. A copy is a deep one.
template <class T>
class Boxed {
 public:
  Boxed() = default;
  Boxed(std::nullopt_t) {}
  Boxed(T value) : value_(new T(std::move(value))) {}
  Boxed(const Boxed& other) : value_(other ? new T(*other) : nullptr) {}
  Boxed(Boxed&& other) noexcept : value_(std::exchange(other.value_, nullptr)) {}
  Boxed& operator=(Boxed other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Boxed() { delete value_; }

  bool has_value() const { return value_ != nullptr; }
  explicit operator bool() const { return has_value(); }
  T& operator*() { return *value_; }
  const T& operator*() const { return *value_; }
  T* operator->() { return value_; }
  const T* operator->() const { return value_; }
  T& emplace() {
    delete std::exchange(value_, new T());
    return *value_;
  }

  bool operator==(const Boxed& other) const {
    return has_value() && other ? *value_ == *other : value_ == other.value_;
  }

 private:
  T* value_ = nullptr;
};

// NOLINTBEGIN(readability-identifier-naming)
// The next three names are in small letters, which no ASN.1 type's can be. So the struct that
// derives from one never hides it, nor is hidden by it.

/// The base of a SEQUENCE OF or SET OF that has a name, which makes that a type of its own.
template <class Item>
struct list_of : std::vector<Item> {
  using std::vector<Item>::vector;
  list_of() = default;
  list_of(std::vector<Item> items) : std::vector<Item>(std::move(items)) {}
};

/// The name of an alternative. As a number it is the index, so it may label a `case`.
template <std::size_t Index>
using alternative_at = std::integral_constant<std::size_t, Index>;

/// The base of a CHOICE: a std::variant that is made and read by the names of its alternatives.
///
///     Shape shape{Shape::radius, 3};
///     if (const auto* radius = shape.get_if(Shape::radius)) draw_circle(*radius);
template <class... Alternatives>
struct choice_of : std::variant<Alternatives...> {
  choice_of() = default;
  template <std::size_t Index>
  choice_of(alternative_at<Index>,
            std::variant_alternative_t<Index, std::variant<Alternatives...>> value = {})
      : std::variant<Alternatives...>(std::in_place_index<Index>, std::move(value)) {}

  bool holds(std::size_t alternative) const { return this->index() == alternative; }
  /// Throws std::bad_variant_access if it holds another.
  template <std::size_t Index>
  auto& get(alternative_at<Index>) {
    return std::get<Index>(*this);
  }
  template <std::size_t Index>
  const auto& get(alternative_at<Index>) const {
    return std::get<Index>(*this);
  }
  /// Null if it holds another.
  template <std::size_t Index>
  auto* get_if(alternative_at<Index>) {
    return std::get_if<Index>(this);
  }
  template <std::size_t Index>
  const auto* get_if(alternative_at<Index>) const {
    return std::get_if<Index>(this);
  }
};

// NOLINTEND(readability-identifier-naming)

}  // namespace biocodec

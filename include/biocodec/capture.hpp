// What all kinds of signature record say about their capture: scales, time, device and quality.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "biocodec/error.hpp"

namespace biocodec {

/// Counts per physical unit, in the 16-bit floating-point form of 19794-7, 8.3.2.8.3.
class BIOCODEC_API Scale {
 public:
  static constexpr double smallest = 1.0 / 65536;
  static constexpr double largest = 65520;

  /// The nearest scale that the form can hold. Throws outside `smallest`..`largest`.
  explicit Scale(double counts_per_unit);

  /// From the two bytes as they stand in a record.
  static constexpr Scale from_code(std::uint16_t code) noexcept {
    Scale scale;
    scale.code_ = code;
    return scale;
  }

  constexpr std::uint16_t code() const noexcept { return code_; }
  double counts_per_unit() const noexcept;
  double to_physical(double counts) const noexcept { return counts / counts_per_unit(); }

  bool operator==(const Scale&) const = default;

 private:
  constexpr Scale() = default;
  std::uint16_t code_ = 0;
};

/// UTC. Any part may be unknown.
struct DateTime {
  std::optional<std::uint16_t> year{};
  std::optional<std::uint8_t> month{};
  std::optional<std::uint8_t> day{};
  std::optional<std::uint8_t> hour{};
  std::optional<std::uint8_t> minute{};
  std::optional<std::uint8_t> second{};
  std::optional<std::uint16_t> millisecond{};

  bool operator==(const DateTime&) const = default;
};

/// 19794-7, Table 3.
enum class Technology : std::uint8_t {
  unknown = 0,
  electromagnetic = 1,
  semiconductor = 2,
  acceleration_pen = 4,
  optical_pen = 8,
};

/// An identifier of 0 means "not reported".
struct Device {
  Technology technology = Technology::unknown;
  std::uint16_t vendor = 0;
  std::uint16_t type = 0;

  bool operator==(const Device&) const = default;
};

struct Quality {
  std::uint8_t score = 0;  ///< 0 to 100, or 255 if it could not be computed.
  std::uint16_t vendor = 0;
  std::uint16_t algorithm = 0;

  bool operator==(const Quality&) const = default;
};

/// When, with what and how well one signature was captured.
struct Capture {
  DateTime time{};
  Device device{};
  std::vector<Quality> quality{};

  bool operator==(const Capture&) const = default;
};

}  // namespace biocodec

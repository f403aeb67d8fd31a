// What the headers of 19794-7 and 19794-11 have in common. Their C types differ, their names do
// not.
#pragma once

#include <ScalingValue.h>

#include <limits>
#include <span>

#include "biocodec/capture.hpp"
#include "glue/mapping.hpp"

namespace biocodec::glue {

inline constexpr Carried carried_date{"CaptureDateTimeValues",
                                      "year month day hour minute second millisecond"};
inline constexpr Carried carried_quality{"QualityBlockValues", "qualityBlocks"};
inline constexpr Carried carried_quality_block{
    "QualityBlock", "qualityScore qualityalgorithmVendId qualityalgorithmId"};
inline constexpr Carried carried_scale{"ScalingValue", "exponent fraction"};
inline constexpr std::string_view header_members = "formatId standardVersion certificationFlag";
inline constexpr std::string_view capture_members =
    "captureDateTime captureDeviceTechId captureDeviceVendId captureDeviceTypeId qualityRecord";

// 19794-7, 8.3.2.8.3: the two bytes of a scale are   eeeee fffffffffff
// and stand for (1 + f / 2048) * 2^(e - 16).
inline constexpr int fraction_bits = 11;
inline constexpr int exponent_bias = 16;

inline Scale to_scale(const ScalingValue_t& scaling) {
  return Scale::from_code(static_cast<std::uint16_t>(
      (scaling.exponent + exponent_bias) << fraction_bits | scaling.fraction));
}

inline void set_scaling(ScalingValue_t& scaling, Scale scale) {
  scaling.exponent = (scale.code() >> fraction_bits) - exponent_bias;
  scaling.fraction = scale.code() % (1 << fraction_bits);
}

/// Calls `pair(model_part, stored_part)` for each part of a date and time.
template <class Time, class Stored, class Pair>
void pair_time_parts(Time& time, Stored& stored, Pair pair) {
  pair(time.year, stored.year);
  pair(time.month, stored.month);
  pair(time.day, stored.day);
  pair(time.hour, stored.hour);
  pair(time.minute, stored.minute);
  pair(time.second, stored.second);
  pair(time.millisecond, stored.millisecond);
}

/// Reads date, device and quality from a representation's header.
template <class Header>
void get_capture(const Header& header, Capture& capture) {
  pair_time_parts(capture.time, header.captureDateTime,
                  []<class T>(std::optional<T>& part, std::int64_t stored) {
                    if (stored != std::numeric_limits<T>::max()) part = static_cast<T>(stored);
                  });
  capture.device = {static_cast<Technology>(header.captureDeviceTechId),
                    static_cast<std::uint16_t>(header.captureDeviceVendId),
                    static_cast<std::uint16_t>(header.captureDeviceTypeId)};
  for (const auto* block : items_of(header.qualityRecord.qualityBlocks)) {
    capture.quality.push_back({static_cast<std::uint8_t>(block->qualityScore),
                               static_cast<std::uint16_t>(block->qualityalgorithmVendId),
                               static_cast<std::uint16_t>(block->qualityalgorithmId)});
  }
}

/// The reverse. A part of the date that is unknown has all its bits set.
template <class Header>
void set_capture(Header& header, const Capture& capture, Arena& arena) {
  pair_time_parts(capture.time, header.captureDateTime,
                  []<class T>(const std::optional<T>& part, std::int64_t& stored) {
                    stored = part.value_or(std::numeric_limits<T>::max());
                  });
  header.captureDeviceTechId = static_cast<std::int64_t>(capture.device.technology);
  header.captureDeviceVendId = capture.device.vendor;
  header.captureDeviceTypeId = capture.device.type;
  for (const Quality& quality : capture.quality) {
    auto& block = arena.append(header.qualityRecord.qualityBlocks.list);
    block.qualityScore = quality.score;
    block.qualityalgorithmVendId = quality.vendor;
    block.qualityalgorithmId = quality.algorithm;
  }
}

}  // namespace biocodec::glue

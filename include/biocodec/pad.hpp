// The typed model of presentation attack detection data (ISO/IEC 30107-2 and 39794-1).
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "biocodec/capture.hpp"
#include "biocodec/format.hpp"

namespace biocodec {

enum class PadDecision { failure_to_compute = -1, no_attack = 0, attack = 1 };
enum class CaptureContext { enrolment, verification, identification };
enum class SupervisionLevel { unknown, controlled, assisted, observed, unattended };
enum class CriteriaCategory { unknown, individual, common };

/// 30107-2, 5.3.2 to 5.3.4. Identifiers start at 1.
struct PadScore {
  std::uint16_t vendor = 0;
  std::uint16_t mechanism = 0;
  /// From 0 (bona fide) to 100 (attack). Absent: failure to compute.
  std::optional<std::int64_t> score{};

  bool operator==(const PadScore&) const = default;
};

/// 5.3.5 to 5.3.7.
struct PadExtendedData {
  std::uint16_t vendor = 0;
  std::uint16_t mechanism = 0;
  Bytes data{};

  bool operator==(const PadExtendedData&) const = default;
};

/// 5.2.8 to 5.2.10.
struct PadDevice {
  std::uint16_t vendor = 0;
  std::uint16_t model = 0;
  std::optional<std::string> serial_number{};

  bool operator==(const PadDevice&) const = default;
};

/// A 30107-2 record. Text is ASN.1 PrintableString: letters, digits, space and '()+,-./:=?
/// Kind::pad_39794 takes any bytes for text and any time with a year, but no device.
struct PadData {
  std::optional<PadDecision> decision{};
  std::optional<std::vector<PadScore>> scores{};
  std::optional<std::vector<PadExtendedData>> extended_data{};
  std::optional<CaptureContext> context{};
  std::optional<SupervisionLevel> supervision{};
  std::optional<std::int64_t> risk_level{};  ///< 0 to 100.
  std::optional<CriteriaCategory> criteria{};
  std::optional<std::string> parameter{};
  std::optional<std::vector<std::string>> challenges{};
  std::optional<DateTime> capture_time{};  ///< Year to second, all known; no millisecond.
  std::optional<PadDevice> device{};
  Kind kind = Kind::pad;

  bool operator==(const PadData&) const = default;
};

}  // namespace biocodec

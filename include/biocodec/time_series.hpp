// The typed model of signature time series (ISO/IEC 19794-7).
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "biocodec/capture.hpp"
#include "biocodec/error.hpp"
#include "biocodec/format.hpp"

namespace biocodec {

/// 19794-7, Table 2, in the order of a record. Units: mm for x, y and z; mm/s for vx and vy;
/// mm/s^2 for ax and ay; s for t and dt; N for f; degrees for tx, ty, a, e and r. s is 0 or 1.
enum class Channel { x, y, z, vx, vy, ax, ay, t, dt, f, s, tx, ty, a, e, r };

/// The counts of one channel, two bytes each. Immutable, so copies share their storage.
class BIOCODEC_API Column {
 public:
  Column() = default;
  /// Throws unless all values lie in -32768..32767 or all in 0..65535.
  Column(const std::vector<int>& values);
  Column(std::initializer_list<int> values);

  std::size_t size() const noexcept { return size_; }
  bool empty() const noexcept { return size_ == 0; }
  int operator[](std::size_t index) const noexcept { return base_ + cells_.get()[index]; }
  std::vector<int> to_vector() const;

  bool operator==(const Column& other) const noexcept;

 private:
  friend struct ColumnAccess;
  std::shared_ptr<const std::uint16_t> cells_;
  std::size_t size_ = 0;
  int base_ = 0;
};

/// A channel's values and its description (8.3.2.8). All numbers are counts.
struct ChannelData {
  Column values{};                 ///< Empty if `constant`.
  std::optional<Scale> scale{};    ///< Absent if the calibration is unknown.
  std::optional<int> minimum{};    ///< The least that the device can report.
  std::optional<int> maximum{};    ///< The most that the device can report.
  std::optional<int> mean{};       ///< Of the values, rounded.
  std::optional<int> deviation{};  ///< Of the values as a population, rounded.
  bool constant = false;           ///< Every sample is one count. For dt: uniform sampling.
  bool detrended = false;          ///< The linear trend over time has been removed.

  bool operator==(const ChannelData&) const = default;
};

/// Replaces a channel's values, and works out its mean and deviation again if they are stated.
BIOCODEC_API void replace_values(ChannelData& data, Column values);

/// 19794-7, Table 9.
enum class Compression {
  bzip2 = 0,
  lzw = 1,
  gzip = 2,
  deflate = 3,
  ppmd = 5,
  lzma = 6,
  zip = 8,
  smallest = 256,  ///< For writing: whichever of the above gives the fewest bytes.
};

/// One signing: a representation, in the standard's words.
struct BIOCODEC_API TimeSeries {
  std::map<Channel, ChannelData> channels{};
  Capture capture{};
  Bytes extended_data{};
  Compression compression = Compression::deflate;  ///< Matters in Kind::compressed only.

  /// Of the channels that are not constant; 0 if there are none.
  std::size_t sample_count() const noexcept;
  /// Null if the channel is absent.
  const ChannelData* find(Channel channel) const noexcept;

  bool operator==(const TimeSeries&) const = default;
};

/// What only a compact record holds (9.2, 9.3).
struct CompactDetails {
  std::optional<unsigned> min_samples{};   ///< That the comparison algorithm can handle.
  std::optional<unsigned> max_samples{};   ///< That the comparison algorithm can handle.
  bool edition_2007 = false;               ///< The older parameters object; lengths in metres.
  bool constructed_extended_data = false;  ///< Tagged A2 instead of 82.

  bool operator==(const CompactDetails&) const = default;
};

/// A 19794-7 record. Counts and scales are those of its `kind`: full_2007 measures in metres, and
/// in compact, t is the time since the previous sample. `convert` changes the kind.
struct Signature {
  std::vector<TimeSeries> representations{};
  Kind kind = Kind::full;
  CompactDetails compact{};

  bool operator==(const Signature&) const = default;
};

}  // namespace biocodec

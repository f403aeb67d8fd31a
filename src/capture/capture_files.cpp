// The table of capture formats: how each is known, read and written.

#include "capture/capture_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/binary_text.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/interpretation.hpp"
#include "capture/readers.hpp"
#include "signature/strokes.hpp"

namespace biocodec::capture {

struct CaptureFormat {
  Encoding encoding;
  bool (*recognises)(const CaptureProbe& probe);
  CaptureReader* read;  ///< Null if it has no time, and so makes no record.
  CaptureWriter* write = nullptr;
  std::string_view name{};
};

namespace {

std::string_view text_of(const CaptureProbe& probe) {
  return probe.is_text ? trim(as_text(probe.bytes)) : "";
}

bool is_json(const CaptureProbe& probe) {
  const std::string_view text = text_of(probe);
  // "[Title]" is not.
  return text.starts_with('{') || text.starts_with("//") || text.starts_with("/*") ||
         text.starts_with("\"[{") || text.starts_with("\"[[") || text.starts_with("\"{\\") ||
         (text.starts_with('[') && trim(text.substr(1)).find_first_of("[]{/") == 0);
}

// The hex of lines of text: the counts of points and of strokes, then "x y".
bool is_topaz(const CaptureProbe& probe) {
  const auto start = from_hex(text_of(probe).substr(0, 60));
  const auto lines = start ? words(as_text(*start), "\r\n") : std::vector<std::string_view>();
  return lines.size() > 2 && parse_integer(lines[0]) && parse_integer(lines[1]) &&
         words(lines[2]).size() == 2;
}

bool is_jsignature(const CaptureProbe& probe) {
  return text_of(probe).substr(0, 40).find("image/jsignature;base30") != std::string_view::npos;
}

constexpr auto capture_formats = std::to_array<CaptureFormat>({
    {Encoding::inkml, [](const CaptureProbe& probe) { return probe.xml_root == "ink"; }, read_inkml,
     write_inkml},
    {Encoding::capture,
     [](const CaptureProbe& probe) { return probe.xml_root == "WhiteboardCaptureSession"; },
     read_iam_ondb},
    {Encoding::capture,
     [](const CaptureProbe& probe) {
       return !probe.is_text && as_text(probe.bytes).starts_with("FPG ");
     },
     read_mcyt},
    {Encoding::capture, is_topaz, nullptr, nullptr, "a Topaz SigString"},
    {Encoding::capture, is_jsignature, nullptr, nullptr, "jSignature's base30"},
    {Encoding::json, is_json, read_json_points},
    {Encoding::csv, [](const CaptureProbe& probe) { return probe.is_text; }, read_column_text,
     write_csv},
});

}  // namespace

const CaptureFormat* find_capture_format(const CaptureProbe& probe,
                                         std::optional<Encoding> stated) {
  for (const CaptureFormat& format : capture_formats) {
    if (stated.value_or(Encoding::capture) == Encoding::capture ? !format.recognises(probe)
                                                                : stated != format.encoding) {
      continue;
    }
    if (format.read == nullptr) refuse_untimed(format.name, false);
    return &format;
  }
  return nullptr;
}

Encoding encoding_of(const CaptureFormat& format) { return format.encoding; }

bool is_capture_encoding(Encoding encoding) {
  return std::ranges::count(capture_formats, encoding, &CaptureFormat::encoding) > 0;
}

TimeSeries read_capture_file(const CaptureFormat& format, ByteView bytes,
                             const ImportOptions& options, const Limits& limits,
                             Diagnostics& warnings) {
  const ColumnOptions columns(options.columns);
  if (!options.json_path.empty() && format.encoding != Encoding::json) {
    warn(warnings, "idle-option", "a path into JSON has no effect on this file");
  }
  TimeSeries series = to_time_series(
      to_measurements(format.read({bytes, options, columns, limits}), options, warnings), options,
      warnings);
  if (signature::find_strokes(series).empty()) {
    warn(warnings, "no-strokes", "the pen is never down, so there are no strokes");
  }
  return series;
}

bool can_write_capture_file(Encoding encoding) {
  const auto* format = std::ranges::find(capture_formats, encoding, &CaptureFormat::encoding);
  return format != capture_formats.end() && format->write != nullptr;
}

Bytes write_capture_file(const Record& record, Encoding encoding, const ConvertOptions& options,
                         Diagnostics& warnings) {
  if (std::holds_alternative<PadData>(record)) {
    throw Error(ErrorCategory::usage, fmt::format("PAD data has no {} form", name_of(encoding)));
  }
  return to_bytes(std::ranges::find(capture_formats, encoding, &CaptureFormat::encoding)
                      ->write(record, options, warnings));
}

void refuse_untimed(std::string_view format, bool takes_rate) {
  throw Error(ErrorCategory::unsupported,
              fmt::format("this is {}, which has no time; an ISO record needs the time of each "
                          "sample (19794-7, 7.1)",
                          format),
              {"", {}, 1}, takes_rate ? Code("no-time") : std::string());
}

void warn_of_losses(std::string_view format, const Capture& capture, const Bytes& extended_data,
                    std::vector<std::string> lost, Diagnostics& warnings) {
  if (capture.time != DateTime{}) lost.emplace_back("the capture date");
  if (capture.device != Device{}) lost.emplace_back("the capture device");
  if (!capture.quality.empty()) lost.emplace_back("the quality blocks");
  if (!extended_data.empty()) lost.emplace_back("the extended data");
  if (!lost.empty()) {
    warn(warnings, "not-held", fmt::format("{} cannot hold {}", format, join(lost)));
  }
}

void apply_pointer_event_units(CaptureTable& table) {
  const bool is_log = std::ranges::any_of(table.columns, [](const CaptureColumn& column) {
    return plain_name(column.name) == "buttons";
  });
  for (CaptureColumn& column : table.columns) {
    std::optional<double>& unit = column.meaning.calibration.unit;
    if (unit || column.is_named_by_user) continue;
    const std::string name = plain_name(column.name);
    // Other programs spell these otherwise, and have other units.
    const bool is_w3c = is_log || column.name == "tiltX" || column.name == "tiltY";
    if (is_w3c && (name == "tiltx" || name == "tilty" || name == "twist")) unit = 1;
    const auto is_small = [](double angle) { return !(std::abs(angle) > 6.3); };
    if ((name == "altitudeangle" || name == "azimuthangle") &&
        std::ranges::all_of(column.values, is_small)) {
      unit = 180 / std::numbers::pi;
    }
  }
}

}  // namespace biocodec::capture

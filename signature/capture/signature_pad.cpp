// The output of toData() in signature_pad: an array of strokes, each with its "points" (or, before
// version 3, being them). Pixels with Y downward, milliseconds since 1970.

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "glue/limits.hpp"
#include "glue/text/strings.hpp"
#include "signature/capture/capture_files.hpp"
#include "signature/capture/measurements.hpp"

namespace biocodec::signature {
namespace {

using nlohmann::json;

json parse_json(std::string_view text) {
  try {
    return json::parse(text, nullptr, true, true);
  } catch (const json::parse_error& error) {
    const std::string_view before = text.substr(0, std::max<std::size_t>(error.byte, 1) - 1);
    const std::string_view message = error.what();
    throw Error(ErrorCategory::malformed,
                "bad JSON: " + glue::printable(message.substr(message.find(": ") + 2, 200)),
                {"",
                 {},
                 static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1,
                 before.size() - before.rfind('\n')});
  } catch (const json::exception& error) {
    throw Error(ErrorCategory::malformed,
                "bad JSON: " + glue::printable(std::string_view(error.what()).substr(0, 200)));
  }
}

class PointReader {
 public:
  explicit PointReader(const Limits& limits) : limits_(limits) {}

  void add_stroke(const json& stroke, std::size_t index) {
    const json& points =
        stroke.is_object() && stroke.contains("points") ? stroke["points"] : stroke;
    path_ =
        fmt::format(&points == &stroke ? fmt::runtime("[{}]") : fmt::runtime("[{}].points"), index);
    if (!points.is_array()) refuse(points.type_name(), "a stroke with its \"points\"", "");
    if (stroke.is_object() && stroke.contains("compositeOperation") &&
        stroke["compositeOperation"] == "destination-out") {
      ++erasures_;
      return;
    }
    if (!points.empty()) measurements_.stroke_starts.push_back(count_);
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (++count_ > limits_.samples) glue::exceed_sample_limit(limits_.samples, {path_});
      take(points[i], i, "x", Channel::x);
      take(points[i], i, "y", Channel::y);
      take(points[i], i, "time", Channel::t);
      if (points[i].contains("pressure")) take(points[i], i, "pressure", Channel::f);
    }
  }

  Measurements finish(Warnings& warnings) {
    if (count_ == 0) {
      throw Error(ErrorCategory::malformed, "the drawing has no points", {"", {}, 1});
    }
    if (erasures_ > 0) {
      warnings.push_back(
          fmt::format("{} eraser strokes are left out, and what they erased is kept", erasures_));
    }
    const std::vector<double>& pressure = measurements_.channels[Channel::f].values;
    const bool is_blank = std::ranges::all_of(pressure, [](double value) { return value == 0; });
    if (!pressure.empty() && (is_blank || pressure.size() != count_)) {
      warnings.emplace_back(is_blank
                                ? "the pressure is always 0, so there is no channel F"
                                : "only some points have a pressure, so there is no channel F");
    }
    if (is_blank || pressure.size() != count_) measurements_.channels.erase(Channel::f);
    Measured& time = measurements_.channels[Channel::t];
    const bool in_seconds = is_recent_unix_time(time.values.front());
    if (in_seconds) {
      warnings.emplace_back(
          "the times are taken as seconds since 1970, as they are too small for milliseconds");
    }
    time.calibration.unit = in_seconds ? 1 : 1e-3;
    measurements_.y_down = true;
    return std::move(measurements_);
  }

 private:
  [[noreturn]] void refuse(std::string_view found, std::string_view expected,
                           const std::string& below) const {
    throw Error(ErrorCategory::malformed, fmt::format("found {}, expected {}", found, expected),
                {path_ + below});
  }

  void take(const json& point, std::size_t index, const char* key, Channel channel) {
    const auto value = point.find(key);

    if (value == point.end() || !value->is_number()) {
      refuse(value == point.end() ? "nothing" : value->type_name(), "a number",
             fmt::format("[{}].{}", index, key));
    }
    measurements_.channels[channel].values.push_back(value->get<double>());
  }

  const Limits& limits_;
  Measurements measurements_;
  std::string path_;
  std::size_t count_ = 0;
  std::size_t erasures_ = 0;
};

}  // namespace

TimeSeries read_signature_pad(std::string_view text, const ImportOptions& options,
                              const Limits& limits, Warnings& warnings) {
  const json strokes = parse_json(text);
  if (!strokes.is_array()) {
    throw Error(ErrorCategory::unsupported,
                "this JSON is not the array that signature_pad's toData() gives", {"", {}, 1});
  }
  PointReader reader(limits);
  for (std::size_t i = 0; i < strokes.size(); ++i) reader.add_stroke(strokes[i], i);
  return to_time_series(reader.finish(warnings), options, warnings);
}

}  // namespace biocodec::signature

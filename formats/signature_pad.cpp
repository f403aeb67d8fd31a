// The output of toData() in signature_pad: an array of strokes, each with its "points" (or, before
// version 3, being them). Pixels with Y downward, milliseconds since 1970.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "base/diagnostics.hpp"
#include "base/json_events.hpp"
#include "base/strings.hpp"
#include "formats/capture_files.hpp"
#include "formats/measurements.hpp"

namespace biocodec::formats {
namespace {

using Event = JsonEvent::Type;

constexpr std::array<std::pair<std::string_view, Channel>, 4> point_keys{
    {{"x", Channel::x}, {"y", Channel::y}, {"time", Channel::t}, {"pressure", Channel::f}}};

class PointReader : public JsonHandler {
 public:
  explicit PointReader(const Limits& limits) : limits_(limits) {}

  void on(const JsonEvent& event) override {
    if (event.type == Event::key) {
      key_ = event.text;
    } else if (event.type == Event::end) {
      leave();
    } else {
      const Level level = take(event);
      if (event.type == Event::object || event.type == Event::array) levels_.push_back(level);
    }
  }

  Measurements finish(Diagnostics& warnings) {
    if (count_ == 0) {
      throw Error(ErrorCategory::malformed, "the drawing has no points", {"", {}, 1});
    }
    if (erasures_ > 0) {
      warn(warnings, "eraser-strokes",
           fmt::format("{} eraser strokes are left out, and what they erased is kept", erasures_));
    }
    const std::vector<double>& pressure = measurements_.channels[Channel::f].values;
    const bool is_blank = std::ranges::all_of(pressure, [](double value) { return value == 0; });
    if (!pressure.empty() && (is_blank || pressure.size() != count_)) {
      warn(warnings, "pressure-dropped",
           is_blank ? "the pressure is always 0, so there is no channel F"
                    : "only some points have a pressure, so there is no channel F");
    }
    if (is_blank || pressure.size() != count_) measurements_.channels.erase(Channel::f);
    Measured& time = measurements_.channels[Channel::t];
    const bool in_seconds = is_recent_unix_time(time.values.front());
    if (in_seconds) {
      warn(warnings, "time-unit-assumed",
           "the times are taken as seconds since 1970, as they are too small for milliseconds");
    }
    time.calibration.unit = in_seconds ? 1 : 1e-3;
    measurements_.y_down = true;
    return std::move(measurements_);
  }

 private:
  enum class Level { drawing, stroke, points, point, unused };

  [[noreturn]] void refuse(std::string_view found, std::string_view expected,
                           const std::string& below) const {
    throw Error(ErrorCategory::malformed, fmt::format("found {}, expected {}", found, expected),
                {path_ + below});
  }

  // Returns what the value is, should it hold others.
  Level take(const JsonEvent& event) {
    if (levels_.empty()) {
      if (event.type == Event::array) return Level::drawing;
      throw Error(ErrorCategory::unsupported,
                  "this JSON is not the array that signature_pad's toData() gives", {"", {}, 1});
    }
    switch (levels_.back()) {
      case Level::drawing:
        path_ = fmt::format("[{}]", strokes_++);
        stroke_ = {.first = count_};
        return event.type == Event::object ? Level::stroke : take_points(event);
      case Level::stroke:
        if (key_ == "compositeOperation") stroke_.erases = event.text == "destination-out";
        if (key_ != "points") return Level::unused;
        path_ += ".points";
        return take_points(event);
      case Level::points:
        if (++count_ > limits_.samples) exceed_sample_limit(limits_.samples, {path_});
        if (event.type != Event::object) refuse(event.description(), "a point", within_point(""));
        point_ = {};
        return Level::point;
      case Level::point: take_number(event); [[fallthrough]];
      default: return Level::unused;
    }
  }

  std::string within_point(std::string_view key) const {
    return fmt::format("[{}]{}{}", count_ - stroke_.first - 1, key.empty() ? "" : ".", key);
  }

  Level take_points(const JsonEvent& event) {
    if (event.type != Event::array || std::exchange(stroke_.has_points, true)) {
      refuse(event.description(), "a stroke with its \"points\"", "");
    }
    return Level::points;
  }

  void take_number(const JsonEvent& event) {
    for (std::size_t k = 0; k < point_keys.size(); ++k) {
      if (key_ != point_keys[k].first) continue;
      if (event.type != Event::number) refuse(event.description(), "a number", within_point(key_));
      std::from_chars(event.text.data(), event.text.data() + event.text.size(),
                      point_[k].emplace());
    }
  }

  void leave() {
    const Level level = levels_.back();
    levels_.pop_back();
    for (std::size_t k = 0; level == Level::point && k < point_keys.size(); ++k) {
      const auto [key, channel] = point_keys[k];
      if (point_[k]) stroke_.values[k].push_back(point_[k].value_or(0));
      if (!point_[k] && channel != Channel::f) refuse("nothing", "a number", within_point(key));
    }
    if (levels_.size() == 1) finish_stroke();
  }

  void finish_stroke() {
    if (!stroke_.has_points) refuse("an object", "a stroke with its \"points\"", "");
    if (stroke_.erases) {
      ++erasures_;
      count_ = stroke_.first;
    }
    if (count_ == stroke_.first) return;
    measurements_.stroke_starts.push_back(stroke_.first);
    for (std::size_t k = 0; k < point_keys.size(); ++k) {
      std::vector<double>& all = measurements_.channels[point_keys[k].second].values;
      all.insert(all.end(), stroke_.values[k].begin(), stroke_.values[k].end());
    }
  }

  struct Stroke {
    std::size_t first = 0;
    bool has_points = false;
    bool erases = false;
    std::array<std::vector<double>, point_keys.size()> values{};
  };

  const Limits& limits_;
  Measurements measurements_;
  std::vector<Level> levels_;
  Stroke stroke_;
  std::array<std::optional<double>, point_keys.size()> point_;
  std::string key_;
  std::string path_;
  std::size_t strokes_ = 0;
  std::size_t count_ = 0;
  std::size_t erasures_ = 0;
};

}  // namespace

TimeSeries read_signature_pad(std::string_view text, const ImportOptions& options,
                              const Limits& limits, Diagnostics& warnings) {
  PointReader reader(limits);
  parse_json(text, reader, limits);
  return to_time_series(reader.finish(warnings), options, warnings);
}

}  // namespace biocodec::formats

// Draws a signature, its events and its channels as SVG.

#include "biocodec/render.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/column.hpp"
#include "base/diagnostics.hpp"
#include "signature/events.hpp"
#include "signature/kinds.hpp"
#include "signature/model/channels.hpp"
#include "signature/rescale.hpp"
#include "signature/strokes.hpp"

namespace biocodec {
namespace signature {
namespace {

constexpr double page_width = 800;
constexpr double margin = 24;
constexpr double tallest_ink = 480;
constexpr const char* ink_colour = "#14284b";

// Panels, one below the other. All text in it is the program's own.
class SvgPage {
 public:
  explicit SvgPage(const RenderOptions& options) : options_(options) {}

  void add_signature(const TimeSeries& series, const std::vector<SampleEvent>* known_events) {
    std::vector<Point> points = positions_of(series, "a drawing");
    const std::vector<Stroke> strokes = find_strokes(series);
    // Turning points may lie where the pen is in the air.
    const double height =
        fit_to_page(points, bounds_of(points, options_.events ? std::vector<Stroke>() : strokes));
    write(
        "<g class=\"ink\" fill=\"none\" stroke=\"{}\" stroke-linecap=\"round\" "
        "stroke-linejoin=\"round\">\n",
        ink_colour);
    const Column* force = model::values_of(series, Channel::f);
    const int strongest = force != nullptr ? extent_of(*force).max : 0;
    for (const Stroke& stroke : strokes) {
      add_stroke(points, stroke, strongest > 0 ? force : nullptr, strongest);
    }
    write("</g>\n");
    top_ += height + margin;
    if (options_.events) {
      add_events(points,
                 known_events != nullptr ? *known_events : find_events(series, options_.smoothing));
    }
    if (options_.channels) add_plots(series, strokes);
  }

  std::string finish() const {
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1:.0f}\" viewBox=\"0 0 "
        "{0} {1:.0f}\" "
        "font-family=\"sans-serif\" font-size=\"12\">\n<title>Signature</title>\n"
        "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{2}</svg>\n",
        page_width, top_, body_);
  }

 private:
  template <class... Arguments>
  void write(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    // Not format_to, which clang cannot link to Debian's libfmt.
    body_ += fmt::format(format, std::forward<Arguments>(arguments)...);
  }

  // One factor for both axes, and Y turned over. Returns the height taken.
  double fit_to_page(std::vector<Point>& points, const Box& box) const {
    const double extent =
        std::max(box.width() / (page_width - 2 * margin), box.height() / tallest_ink);
    const double factor = extent > 0 ? 1 / extent : 1;
    const double left = (page_width - box.width() * factor) / 2;
    for (Point& point : points) {
      point = {left + (point.x - box.low.x) * factor, top_ + (box.high.y - point.y) * factor};
    }
    return box.height() * factor;
  }

  // A new line begins wherever the width changes.
  void add_stroke(const std::vector<Point>& points, const Stroke& stroke, const Column* force,
                  int strongest) {
    const auto width_at = [&](std::size_t i) {
      return force == nullptr ? 2.5
                              : 0.75 + std::round(14.0 * std::max((*force)[i], 0) / strongest) / 4;
    };
    write("<g class=\"stroke\">\n");
    const Point start = points[stroke.down];
    const auto moves = [&](const Point& point) { return point.x != start.x || point.y != start.y; };
    if (std::ranges::none_of(
            std::span(points).subspan(stroke.down, stroke.last_contact - stroke.down + 1), moves)) {
      write("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{}\" fill=\"{}\" stroke=\"none\"/>\n</g>\n",
            start.x, start.y, std::max(1.5, width_at(stroke.last_contact)), ink_colour);
      return;
    }
    for (std::size_t i = stroke.down + 1; i <= stroke.last_contact;) {
      const double width = width_at(i);
      write("<polyline stroke-width=\"{}\" points=\"{:.2f},{:.2f}", width, points[i - 1].x,
            points[i - 1].y);
      for (; i <= stroke.last_contact && width_at(i) == width; ++i) {
        write(" {:.2f},{:.2f}", points[i].x, points[i].y);
      }
      write("\"/>\n");
    }
    write("</g>\n");
  }

  void add_events(const std::vector<Point>& points, const std::vector<SampleEvent>& events) {
    struct Marker {
      const char* name;
      const char* colour;
      double radius;
    };
    constexpr std::array<Marker, 5> markers{{{"pen-down", "#009e73", 7},
                                             {"pen-up", "#d55e00", 8.5},
                                             {"x-turn", "#0072b2", 5.5},
                                             {"y-turn", "#cc79a7", 4},
                                             {"f-turn", "#e69f00", 2.5}}};
    const auto mark = [&](const Marker& marker, Point at) {
      write("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{}\"/>\n", at.x, at.y, marker.radius);
    };
    for (std::size_t k = 0; k < markers.size(); ++k) {
      write("<g class=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.5\">\n", markers[k].name,
            markers[k].colour);
      for (const auto& [sample, event] : events) {
        const std::array happens{event.pen_down, event.pen_up, event.x_turn != Turn::none,
                                 event.y_turn != Turn::none, event.f_turn != Turn::none};
        if (happens[k]) mark(markers[k], points[sample]);
      }
      const Point key{margin + 10 + 110.0 * static_cast<double>(k), top_ + 4};
      write("</g>\n<g class=\"legend\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.5\">\n",
            markers[k].colour);
      mark(markers[k], key);
      write("</g>\n<text x=\"{}\" y=\"{:.2f}\">{}</text>\n", key.x + 14, key.y + 4,
            markers[k].name);
    }
    top_ += margin + 8;
  }

  void add_plots(const TimeSeries& series, const std::vector<Stroke>& strokes) {
    constexpr double plot_height = 56;
    constexpr double left = 140;
    constexpr double width = page_width - left - margin;
    const std::optional<Timeline> timeline = timeline_of(series);
    const auto time_at = [&](std::size_t i) {
      return static_cast<double>(timeline ? timeline->ticks[i] : std::int64_t(i));
    };
    double end = 1;
    for (std::size_t i = 0; i < series.sample_count(); ++i) end = std::max(end, time_at(i));
    const auto x_at = [&](std::size_t i) { return left + width * std::max(0.0, time_at(i)) / end; };

    for (const auto& [channel, data] : series.channels) {
      if (data.constant || channel == Channel::t) continue;
      const Extent extent = extent_of(data.values);
      write("<g class=\"channel\">\n");
      for (const Stroke& stroke : strokes) {
        write("<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"{:.2f}\" height=\"{}\" fill=\"#e8eef7\"/>\n",
              x_at(stroke.down), top_, std::max(1.0, x_at(stroke.up) - x_at(stroke.down)),
              plot_height);
      }
      write("<text x=\"{}\" y=\"{:.2f}\" font-weight=\"bold\">{}</text>\n", margin, top_ + 32,
            model::info(channel).name);
      add_label(left - 6, top_ + 10, amount(extent.max, channel, data.scale));
      add_label(left - 6, top_ + plot_height, amount(extent.min, channel, data.scale));
      write("<polyline fill=\"none\" stroke=\"{}\" points=\"", ink_colour);
      for (std::size_t i = 0; i < data.values.size(); ++i) {
        const double y = top_ + plot_height * (extent.max - data.values[i]) /
                                    std::max(1, extent.max - extent.min);
        // S is about the segment that ends at its sample.
        if (channel == Channel::s && i > 0 && data.values[i] != data.values[i - 1]) {
          write("{:.2f},{:.2f} ", x_at(i - 1), y);
        }
        write("{:.2f},{:.2f} ", x_at(i), y);
      }
      write("\"/>\n</g>\n");
      top_ += plot_height + 12;
    }
    add_label(left + 6, top_ + 4, "0");
    add_label(left + width, top_ + 4,
              timeline && timeline->ticks_per_second
                  ? fmt::format("{:.3g} s", end / *timeline->ticks_per_second)
                  : fmt::format("{} {}", end, timeline ? "counts" : "samples"));
    top_ += margin;
  }

  void add_label(double right, double baseline, const std::string& text) {
    write("<text x=\"{}\" y=\"{:.2f}\" text-anchor=\"end\" fill=\"#555\">{}</text>\n", right,
          baseline, text);
  }

  const RenderOptions& options_;
  std::string body_;
  double top_ = margin;
};

}  // namespace
}  // namespace signature

std::string render_svg(const Record& record, const RenderOptions& options) {
  if (std::holds_alternative<PadData>(record)) {
    throw Error(ErrorCategory::usage, "PAD data holds no signature to draw");
  }
  // What a conversion would lose does not matter to a picture.
  Diagnostics ignored;
  signature::SvgPage page(options);
  const Record chosen = signature::select_representation(record, options.representation);
  if (const auto* processed = std::get_if<ProcessedSignature>(&chosen)) {
    std::size_t samples = 0;
    for (const EventSeries& events : processed->representations) {
      const signature::Estimate estimate = signature::estimate_series(events, ignored);
      samples += estimate.series.sample_count() - events.events.size();
      if (samples > Limits{}.samples) exceed_sample_limit(Limits{}.samples);
      page.add_signature(estimate.series, &estimate.events);
    }
  } else {
    for (const TimeSeries& series :
         signature::to_signature(chosen, {}, ignored, {}).representations) {
      page.add_signature(series, nullptr);
    }
  }
  return page.finish();
}

}  // namespace biocodec

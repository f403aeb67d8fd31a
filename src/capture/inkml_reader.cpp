// Fills a CaptureTable from the traces of InkML, each under its context.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/inkml.hpp"
#include "capture/inkml_contexts.hpp"
#include "capture/readers.hpp"

namespace biocodec::capture {
namespace {

using States = std::vector<TraceScanner::State>;

class InkReader {
 public:
  InkReader(const InkDocument& document, std::optional<double> given_rate, CaptureTable& table)
      : document_(document), contexts_(document), given_rate_(given_rate), table_(table) {}

  void run() {
    for (const InkTrace& trace : document_.traces) {
      if (trace.prior) last_states_.try_emplace(*trace.prior);
    }
    for (std::size_t k = 0; k < document_.traces.size(); ++k) read(k);
    if (!units_.contains("T") && !document_.holds_counts) add_times_by_rate();
    table_.facts.epoch = contexts_.epoch;
    for (const auto& [id, part] : document_.parts) {
      if (part.is_defined_format && used_formats_.contains(nullptr) &&
          !used_formats_.contains(&part)) {
        table_.unread.add("a traceFormat that is only defined", {"", {}, part.line});
      }
    }
  }

 private:
  struct Use {
    std::size_t column;
    double factor;
  };
  // Of a trace.
  struct Timing {
    std::size_t first_row;
    std::optional<double> start;  ///< In milliseconds.
    std::optional<double> rate;
    double origin = 0;  ///< Of its T.
  };

  // Some programs define one format and never refer to it. Its points would not read without it.
  const InkPart* format_by_width(const InkTrace& trace) {
    if (lone_format_ != nullptr) return lone_format_;
    const std::string_view point = std::string_view(trace.text).substr(0, trace.text.find(','));
    if (words(point, " \t\r\n").size() <= 2) return nullptr;
    for (const auto& [id, part] : document_.parts) {
      if (!part.is_defined_format) continue;
      if (lone_format_ != nullptr) return lone_format_ = nullptr;
      lone_format_ = &part;
    }
    if (lone_format_ != nullptr) {
      warn(table_.remarks, "layout-assumed",
           "the points have more than X and Y, so this traceFormat is used, though it is only "
           "defined",
           {"", {}, lone_format_->line});
    }
    return lone_format_;
  }

  States first_states(const InkTrace& trace, const std::vector<InkChannel>& channels) const {
    States states;
    for (const InkChannel& channel : channels) {
      states.push_back({channel.intermittent_default, 0, channel.intermittent_default.has_value()});
    }
    if (!trace.prior || last_states_.at(*trace.prior).size() != states.size()) return states;
    states = last_states_.at(*trace.prior);
    // Its first values are explicit, unless they say otherwise.
    for (TraceScanner::State& state : states) state.mode = '!';
    return states;
  }

  void start_stroke(std::size_t index) {
    const InkTrace& trace = document_.traces[index];
    if (trace.prior == index - 1 && document_.traces[index - 1].contact == trace.contact) return;
    if (trace.prior && trace.prior != index - 1) {
      table_.unread.add("a continuation across other traces", {"", {}, trace.line});
    }
    is_down_ = trace.contact != InkTrace::Contact::up;
    table_.start_stroke(is_down_);
  }

  // Where a trace does not say whether the pen is down, its channel S does, or else its force.
  std::optional<std::size_t> channel_of_contact(const InkTrace& trace,
                                                const std::vector<InkChannel>& channels) {
    if (trace.contact != InkTrace::Contact::indeterminate ||
        std::ranges::count(channels, "S", &InkChannel::name) > 0) {
      return std::nullopt;
    }
    const auto force = std::ranges::find(channels, "F", &InkChannel::name);
    if (force != channels.end()) return force - channels.begin();
    warn_once("contact-assumed",
              "in a trace of the type indeterminate, the pen is taken to be down", trace);
    return std::nullopt;
  }

  void warn_once(Code code, const char* text, const InkTrace& trace) {
    if (std::ranges::count(table_.remarks, text, &Diagnostic::text) == 0) {
      warn(table_.remarks, code, text, {"", {}, trace.line});
    }
  }

  void read(std::size_t index) {
    const InkTrace& trace = document_.traces[index];
    InkContext context = contexts_.context_of(trace.context, trace.line);
    if (context.format == nullptr) context.format = format_by_width(trace);
    used_formats_.insert(context.format);
    static const std::vector<InkChannel> plain{{"X"}, {"Y"}};
    const std::vector<InkChannel>& channels =
        context.format != nullptr ? context.format->channels : plain;
    std::vector<Use> uses;
    uses.reserve(channels.size());
    for (const InkChannel& channel : channels) uses.push_back(use_of(channel, context, trace));
    note_timing(trace, context, channels);
    if (!document_.holds_counts) start_stroke(index);
    const auto contact = channel_of_contact(trace, channels);

    States states = first_states(trace, channels);
    TraceScanner scanner(trace.text, trace.line, states);
    for (std::vector<double> point; scanner.next(point);) {
      if (contact && (point[*contact] > 0) != is_down_) {
        is_down_ = !is_down_;
        table_.start_stroke(is_down_);
      }
      table_.add_row(scanner.line());
      for (std::size_t k = 0; k < uses.size(); ++k) {
        table_.set(uses[k].column, point[k] * uses[k].factor);
      }
    }
    check_first_time(trace);
    if (last_states_.contains(index)) last_states_[index] = std::move(states);
  }

  // Some programs write a T that runs on across the traces, and a timeOffset that says the same.
  void check_first_time(const InkTrace& trace) {
    const Timing& timing = timings_.back();
    if (!units_.contains("T") || timing.origin == 0 || trace.time_offset != timing.origin) return;
    const std::vector<double>& times = table_.columns[units_.at("T").first].values;
    if (timing.first_row >= times.size() || times[timing.first_row] != timing.origin) return;
    warn_once("time-assumed",
              "T starts at the trace's timeOffset; the two are added, as InkML has it", trace);
  }

  // T counts from the timestamp that it names, or else from the start of its trace.
  void note_timing(const InkTrace& trace, const InkContext& context,
                   const std::vector<InkChannel>& channels) {
    const bool has_rate = context.sample_rate > 0.0;
    if (has_rate) table_.facts.sample_rate = context.sample_rate;
    double origin = trace.time_offset.value_or(0) +
                    (context.timestamp != nullptr ? contexts_.since_epoch(*context.timestamp) : 0);
    const bool is_stated = trace.time_offset || context.timestamp != timestamp_;
    timestamp_ = context.timestamp;
    timings_.push_back({table_.rows(), is_stated ? std::optional(origin) : std::nullopt,
                        has_rate && !given_rate_ ? context.sample_rate : given_rate_});
    const auto time = std::ranges::find(channels, "T", &InkChannel::name);
    if (time == channels.end() || document_.holds_counts) return;
    if (!time->respect_to.empty()) {
      origin = contexts_.since_epoch(contexts_.part_named(time->respect_to, trace.line));
    } else if (trace.prior && !trace.time_offset) {
      origin = timings_[*trace.prior].origin;
    }
    table_.time_origins[table_.rows()] = timings_.back().origin = origin;
  }

  // One rate alone is the record's constant DT. With starts of traces, or several rates, it takes
  // T.
  void add_times_by_rate() {
    const auto differs = [&](const Timing& timing) {
      return &timing != timings_.data() && (timing.start || timing.rate != timings_[0].rate);
    };
    const bool has_rates =
        std::ranges::all_of(timings_, [](const Timing& timing) { return timing.rate > 0.0; });
    if (!has_rates || std::ranges::none_of(timings_, differs)) return leave_times_unread(has_rates);
    table_.facts.has_used_rate = true;
    std::vector<double>& times =
        table_.columns[table_.add_column("T", meaning_of("t (ms)"))].values;
    double next = 0;
    for (std::size_t k = 0; k < timings_.size(); ++k) {
      const Timing& timing = timings_[k];
      if (!timing.start) warn_of_unknown_pause(k);
      const double start = timing.start.value_or(next);
      const double step = 1000 / timing.rate.value_or(1);
      const std::size_t end = k + 1 < timings_.size() ? timings_[k + 1].first_row : table_.rows();
      for (std::size_t i = 0; i < end - timing.first_row; ++i) {
        times.push_back(start + static_cast<double>(i) * step);
      }
      next = start + static_cast<double>(end - timing.first_row) * step;
    }
  }

  void warn_of_unknown_pause(std::size_t index) {
    const InkTrace& trace = document_.traces[index];
    if (index == 0 || trace.prior || trace.contact != document_.traces[index - 1].contact) return;
    warn_once("time-assumed", "a trace has no timeOffset, and is taken to follow with no pause",
              trace);
  }

  void leave_times_unread(bool has_rates) {
    for (std::size_t k = 0; k < timings_.size(); ++k) {
      const InkTrace& trace = document_.traces[k];
      const Place place{"", {}, trace.line};
      if (has_rates) warn_of_unknown_pause(k);
      if (trace.time_offset.value_or(0) != 0) table_.unread.add("trace/@timeOffset", place);
      if (trace.has_duration && !has_rates) table_.unread.add("trace/@duration", place);
      if (timings_[k].rate != timings_[0].rate) table_.unread.add("sampleRate", place);
    }
  }

  ColumnMeaning meaning_in(const InkChannel& channel, const InkContext& context) {
    const auto* name = std::ranges::find(inkml_names, channel.name);
    ColumnMeaning meaning = channel.name == "S" ? meaning_of("contact") : ColumnMeaning{};
    if (name != inkml_names.end()) {
      meaning.channel = static_cast<Channel>(name - inkml_names.begin());
    }
    if (meaning.channel == Channel::s) meaning.role = std::max(meaning.role, PenRole::segment);
    if (!meaning.is_used() || meaning.channel == Channel::s) return meaning;

    InkResolution resolution{1, ""};
    if (context.resolutions != nullptr && context.resolutions->resolutions.contains(channel.name)) {
      resolution = context.resolutions->resolutions.at(channel.name);
    }
    // "1/cm", or "dev/cm".
    const std::size_t slash = resolution.units.find('/');
    std::string units =
        slash != std::string::npos ? resolution.units.substr(slash + 1) : channel.units;
    if (slash == std::string::npos && !resolution.units.empty() && resolution.units != units) {
      table_.unread.add("channelProperty/@units=" + resolution.units,
                        {"", {}, context.resolutions->line});
    }
    if (meaning.channel == Channel::t && !document_.holds_counts) {
      if (units.empty() && resolution.value != 1) units = "ms";
      table_.facts.usually_milliseconds = true;
      table_.facts.surely_milliseconds = units.empty();
    }
    if (!apply_unit(meaning, units)) meaning.unknown_unit = units;
    Calibration& calibration = meaning.calibration;
    // A resolution of 0 stands for unknown.
    calibration.unit = calibration.unit && resolution.value > 0
                           ? std::optional(*calibration.unit / resolution.value)
                           : std::nullopt;
    calibration.as_stored = document_.holds_counts;
    if (calibration.as_stored && calibration.unit) calibration.scale = 1 / *calibration.unit;
    return meaning;
  }

  Use use_of(const InkChannel& channel, const InkContext& context, const InkTrace& trace) {
    const ColumnMeaning meaning = meaning_in(channel, context);
    const auto [known, is_new] =
        units_.try_emplace(channel.name, table_.columns.size(), meaning.calibration.unit);
    if (is_new) table_.add_column(channel.name, meaning);
    const auto [column, first_unit] = known->second;
    if (first_unit.has_value() != meaning.calibration.unit.has_value()) {
      throw Error(ErrorCategory::unsupported,
                  fmt::format("the channel {} has a unit in some traces only", quote(channel.name)),
                  {"", {}, trace.line});
    }
    return {column, (channel.is_reversed ? -1 : 1) * meaning.calibration.unit.value_or(1) /
                        first_unit.value_or(1)};
  }

  const InkDocument& document_;
  InkContexts contexts_;
  std::optional<double> given_rate_;
  CaptureTable& table_;
  std::map<std::size_t, States> last_states_;  ///< Of the traces that others continue.
  std::vector<Timing> timings_;
  std::set<const InkPart*> used_formats_;
  const InkPart* lone_format_ = nullptr;
  const InkPart* timestamp_ = nullptr;  ///< Of the last trace.
  bool is_down_ = false;
  std::map<std::string, std::pair<std::size_t, std::optional<double>>>
      units_;  ///< With their columns.
};

}  // namespace

CaptureTable read_inkml(const ReaderInput& input) {
  CaptureTable table(input.columns, input.limits);
  const InkDocument document = parse_inkml(input.bytes, input.limits, table.unread);
  table.facts = {.y_down = true, .is_own = document.holds_counts, .allows_gaps = true};
  InkReader(document, input.options.sample_rate, table).run();
  if (document.defined_traces > 0) {
    warn(table.remarks, "line-skipped",
         fmt::format("a trace among the definitions is left out ({} in all)",
                     document.defined_traces));
  }
  return table;
}

}  // namespace biocodec::capture

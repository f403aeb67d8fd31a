// Fills a CaptureTable from the traces of InkML, each under its context.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/inkml.hpp"
#include "capture/inkml_document.hpp"
#include "capture/readers.hpp"

namespace biocodec::capture {
namespace {

// The nearest parts that have each thing.
struct InkContext {
  const InkPart* format = nullptr;
  const InkPart* resolutions = nullptr;
  const InkPart* timestamp = nullptr;
  std::optional<double> sample_rate{};
};

class InkReader {
 public:
  InkReader(const InkDocument& document, CaptureTable& table)
      : document_(document), table_(table) {}

  void read(const InkTrace& trace) {
    const InkContext context = context_of(trace.context, trace.line, 0);
    static const std::vector<InkChannel> plain{{"X"}, {"Y"}};
    const std::vector<InkChannel>& channels =
        context.format != nullptr ? context.format->channels : plain;
    if (context.sample_rate > 0.0) table_.facts.sample_rate = context.sample_rate;
    if (!table_.facts.epoch && context.timestamp != nullptr) since_epoch(*context.timestamp, 0);
    std::vector<Use> uses;
    uses.reserve(channels.size());
    for (const InkChannel& channel : channels) uses.push_back(use_of(channel, context, trace));
    if (!document_.holds_counts && (!trace.continues || table_.breaks.empty())) {
      table_.start_stroke(!trace.is_in_air);
    }
    TraceScanner scanner(trace.text, trace.line, channels.size());
    for (std::vector<double> point; scanner.next(point);) {
      table_.add_row(scanner.line());
      for (std::size_t k = 0; k < uses.size(); ++k) {
        table_.set(uses[k].column, point[k] * uses[k].factor + uses[k].start);
      }
    }
  }

 private:
  struct Use {
    std::size_t column;
    double factor;
    double start = 0;
  };

  const InkPart& part_named(const std::string& id, std::size_t line, std::size_t depth) const {
    constexpr std::size_t most_steps = 1000;
    const auto found = document_.parts.find(id);
    if (found != document_.parts.end() && depth < most_steps) return found->second;
    throw Error(ErrorCategory::malformed,
                fmt::format("found a reference to {}, which {}", quote(id),
                            depth < most_steps ? "is not defined" : "leads back to itself"),
                {"", {}, line});
  }

  InkContext context_of(const std::string& id, std::size_t line, std::size_t depth) {
    if (id.empty() || (id.starts_with("Default") && !document_.parts.contains(id))) return {};
    if (const auto known = contexts_.find(id); known != contexts_.end()) return known->second;
    const InkPart& part = part_named(id, line, depth);
    if (part.is_timestamp) return {.timestamp = &part};
    InkContext context{part.channels.empty() ? nullptr : &part,
                       part.resolutions.empty() ? nullptr : &part, nullptr, part.sample_rate};
    for (const std::string& other : part.others) {
      const InkContext more = context_of(other, part.line, depth + 1);
      for (const auto member :
           {&InkContext::format, &InkContext::resolutions, &InkContext::timestamp}) {
        if (context.*member == nullptr) context.*member = more.*member;
      }
      if (!context.sample_rate) context.sample_rate = more.sample_rate;
    }
    return contexts_[id] = context;
  }

  // In milliseconds. The first timestamp with a date becomes the table's epoch.
  double since_epoch(const InkPart& timestamp, std::size_t depth) {
    if (!timestamp.time || std::abs(*timestamp.time) > 1e15) {
      return timestamp.time_offset +
             (timestamp.others.empty()
                  ? 0
                  : since_epoch(part_named(timestamp.others[0], timestamp.line, depth), depth + 1));
    }
    if (!table_.facts.epoch) table_.facts.epoch = std::llround(*timestamp.time);
    return timestamp.time_offset + *timestamp.time -
           static_cast<double>(table_.facts.epoch.value_or(0));
  }

  ColumnMeaning meaning_in(const InkChannel& channel, const InkContext& context) const {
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
    std::string units =
        resolution.units.starts_with("1/") ? resolution.units.substr(2) : channel.units;
    if (units.empty() && meaning.channel == Channel::t && !document_.holds_counts) units = "ms";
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
    Use use{column, (channel.is_reversed ? -1 : 1) * meaning.calibration.unit.value_or(1) /
                        first_unit.value_or(1)};
    if (meaning.channel != Channel::t || document_.holds_counts) return use;
    double start = trace.time_offset.value_or(0) +
                   (context.timestamp != nullptr ? since_epoch(*context.timestamp, 0) : 0);
    if (!channel.respect_to.empty()) {
      start = since_epoch(part_named(channel.respect_to, trace.line, 0), 0);
    }
    use.start = start / 1000 / first_unit.value_or(1e-3);
    return use;
  }

  const InkDocument& document_;
  CaptureTable& table_;
  std::map<std::string, InkContext> contexts_;
  std::map<std::string, std::pair<std::size_t, std::optional<double>>>
      units_;  ///< With their columns.
};

}  // namespace

CaptureTable read_inkml(const ReaderInput& input) {
  const InkDocument document = parse_inkml(input.bytes, input.limits);
  CaptureTable table(input.columns, input.limits);
  table.facts = {.y_down = true, .is_own = document.holds_counts, .allows_gaps = true};
  InkReader reader(document, table);
  for (const InkTrace& trace : document.traces) reader.read(trace);
  if (document.defined_traces > 0) {
    warn(table.remarks, "line-skipped",
         fmt::format("a trace among the definitions is left out ({} in all)",
                     document.defined_traces));
  }
  return table;
}

}  // namespace biocodec::capture

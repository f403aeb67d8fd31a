// The layouts of the public signature corpora, whose files have a count and no header.

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/column_layout.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::capture {
namespace {

struct ColumnValues {
  double max = 0;
  bool is_whole = true;

  bool is_button() const { return is_whole && max >= 1 && max <= 7; }
};
using Values = std::span<const ColumnValues>;

struct CorpusLayout {
  std::string_view columns;
  bool has_label;  ///< Before its count.
  bool (*suits)(Values values);
  std::optional<bool> y_down;
  const char* guess = nullptr;  ///< What to say, if another corpus has the same shape.
};

constexpr bool any_values(Values /*values*/) { return true; }

// The first that suits is taken.
constexpr auto corpus_layouts = std::to_array<CorpusLayout>({
    // SVC2004, tasks 1 and 2; and .svc, whose button turns out to be a contact flag.
    {"x y time button", false, [](Values v) { return v[3].is_button(); }, false},
    {"x y time button azimuth altitude pressure", false, [](Values v) { return v[3].is_button(); },
     false},
    // SVC2021 and DeepSignDB.
    {"x y time pressure", false, any_values, {}},
    {"x y time pressure column5", false, any_values, {}, "column 4 is taken for the pressure"},
    {"x y time column4 column5 pressure",
     false,
     any_values,
     {},
     "column 6 is taken for the pressure"},
    {"x y time pressure column5 column6 column7",
     false,
     [](Values v) { return v[3].max > 0 && v[6].max == 0; },
     {},
     "column 4 is taken for the pressure"},
    {"x y time column4 column5 column6 pressure",
     false,
     any_values,
     {},
     "column 7 is taken for the pressure"},
    // SigComp2009.
    {"x y pressure azimuth altitude", true, any_values, false},
});

// Empty unless the first row is all numbers. Later rows that are at fault are the reader's
// business.
std::vector<ColumnValues> values_of(RowReader rows) {
  std::vector<ColumnValues> values;
  for (Row row; rows.next(row);) {
    if (values.empty() && !std::ranges::all_of(row.cells, is_number)) break;
    if (values.empty()) values.resize(row.cells.size());
    for (std::size_t k = 0; k < std::min(values.size(), row.cells.size()); ++k) {
      const double value = parse_number(row.cells[k], false).value_or(0);
      values[k] = {std::max(values[k].max, value),
                   values[k].is_whole && value == std::floor(value)};
    }
  }
  return values;
}

// A pen is not held below 9 degrees throughout.
void set_angle_units(ColumnLayout& layout, Values values) {
  const auto altitude = std::ranges::find(layout.names, "altitude") - layout.names.begin();
  if (altitude == std::ssize(layout.names)) return;
  const bool in_degrees = values[altitude].max <= 90 && values[altitude - 1].max <= 360;
  for (const auto k : {altitude - 1, altitude}) {
    layout.meanings[k].calibration.unit = in_degrees ? 1 : 0.1;
  }
  if (in_degrees) {
    warn(layout.remarks, "layout-assumed",
         "the angles are taken as degrees, as they are too small for tenths");
  }
}

// As write_csv spells and orders them.
bool is_own_header(const ColumnLayout& layout) {
  const bool has_events = layout.names.back() == "event";
  std::optional<Channel> before;
  for (std::size_t k = 0; k + (has_events ? 1 : 0) < layout.names.size(); ++k) {
    const std::optional<Channel> channel = layout.meanings[k].channel;
    if (!channel || channel <= before) return false;
    const model::ChannelInfo& about = model::info(*channel);
    const std::string_view unit = has_events && channel == Channel::t ? "ms" : about.unit;
    const std::vector<std::string_view> parts = words(layout.names[k], " ()");
    if (parts.empty() || parts[0] != lower_case(about.name) ||
        (parts.size() > 1 && parts[1] != unit && parts[1] != about.unit_in(true) &&
         parts[1] != "raw")) {
      return false;
    }
    before = channel;
  }
  return true;
}

}  // namespace

std::optional<ColumnLayout> find_corpus_layout(std::string_view text) {
  for (const char delimiter : delimiters) {
    RowReader rows(text, ' ');
    Row row;
    if (!rows.next(row)) break;
    const auto count =
        parse_integer(row.cells.back().substr(0, row.cells.back().find_first_of(",;")));
    if (row.cells.size() > 2 || !count || *count < 0) break;
    const std::vector<ColumnValues> values = values_of(rows.with(delimiter));
    for (const CorpusLayout& corpus : corpus_layouts) {
      const std::vector<std::string_view> names = words(corpus.columns);
      if (names.size() != values.size() || corpus.has_label != (row.cells.size() == 2) ||
          !corpus.suits(values)) {
        continue;
      }
      if (!corpus.has_label &&
          row.cells[0].find_first_of("0123456789", row.cells[0].find_first_of(",;")) !=
              std::string_view::npos) {
        continue;
      }
      ColumnLayout layout{rows.with(delimiter), {names.begin(), names.end()}};
      for (const std::string_view name : names) layout.meanings.push_back(meaning_of(name));
      layout.facts = {.y_down = corpus.y_down,
                      .usually_milliseconds = true,
                      .surely_milliseconds = true,
                      .stated_count = count,
                      .line = row.line};
      if (corpus.guess != nullptr) warn(layout.remarks, "layout-assumed", corpus.guess);
      set_angle_units(layout, values);
      return layout;
    }
  }
  return std::nullopt;
}

void recognise_writer(ColumnLayout& layout) {
  const auto has = [&](std::string_view name) {
    return std::ranges::count(layout.names, name, plain_name) > 0;
  };
  CaptureFacts& facts = layout.facts;
  if (is_own_header(layout)) {
    facts.is_own = true;
    // A bare "x,y,t" is also what anyone would write.
    if (std::ranges::any_of(layout.names, [](const std::string& name) {
          return name.ends_with(')') || name.find('=') != std::string::npos;
        })) {
      facts.y_down = false;
    }
  }
  // SUSIG, and logs of a browser's pointer events.
  if ((has("tstamp") && has("endpts")) || has("clientx") || has("offsetx") || has("pagex") ||
      has("pointertype") || (has("buttons") && (has("button") || has("timestamp")))) {
    facts.y_down = facts.usually_milliseconds = facts.surely_milliseconds = true;
  }
  // Wacom's Universal Ink Library.
  if (!has("spliney")) return;
  facts.y_down = true;
  for (std::size_t k = 0; k < layout.names.size(); ++k) {
    const std::string name = plain_name(layout.names[k]);
    std::optional<double>& unit = layout.meanings[k].calibration.unit;
    if (!unit &&
        (name == "sensoraltitude" || name == "sensorazimuth" || name == "sensorrotation")) {
      unit = 180 / std::numbers::pi;
    }
    if (name == "idx") layout.meanings[k] = meaning_of("stroke");
  }
}

}  // namespace biocodec::capture

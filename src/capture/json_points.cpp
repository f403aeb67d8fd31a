// Points anywhere in JSON: objects in an array, parallel arrays, or arrays of numbers. An array
// that holds several runs of them is a signature, and each run a stroke.

#include "capture/json_points.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/diagnostics.hpp"
#include "base/json_events.hpp"
#include "base/strings.hpp"

namespace biocodec::capture {
namespace {

using Event = JsonEvent::Type;

// As plain_name spells them.
constexpr std::string_view keys_with_no_sample =
    "backgroundcolor color colour compositeoperation dotsize height id linewidth maxwidth minwidth "
    "name opacity pencolor "
    "strokecolor strokestyle strokewidth velocityfilterweight version width";

class PointFinder : public JsonHandler {
 public:
  explicit PointFinder(const ReaderInput& input) : input_(input), wanted_(input.options.json_path) {
    if (wanted_.starts_with('$')) wanted_.erase(0, 1);
    if (wanted_.starts_with('.')) wanted_.erase(0, 1);
  }

  void on(const JsonEvent& event) override {
    if (inner_texts_ == 0) line_ = event.line;
    if (event.type == Event::key) {
      levels_.back().key = event.text;
    } else if (event.type == Event::end) {
      leave();
    } else if (event.type == Event::object || event.type == Event::array) {
      if (levels_.size() == input_.limits.json_depth) {
        exceed_limit("levels of JSON", levels_.size(), "max-json-depth", {"", {}, line_});
      }
      levels_.push_back({event.type == Event::array, line_});
    } else if (event.type != Event::string || !enter_string(event.text)) {
      take_scalar(event.text, event.type == Event::null);
    }
  }

  JsonFindings found;

 private:
  struct Member {
    std::string key;
    std::vector<std::string> texts;  ///< Of an array that may be a column.
    std::string text{};
    bool is_array = false;
  };
  struct Level {
    bool is_array;
    std::size_t line;
    std::string key{};
    std::size_t index = 0;
    std::vector<Member> members{};     ///< The scalars of an object, and its arrays of scalars.
    std::vector<std::string> texts{};  ///< The scalars of an array.
    Candidate* points = nullptr;       ///< That this array, or this object's array, has added to.
    std::size_t first_row = 0;
    std::optional<std::size_t> stray{};  ///< The first item that is no point.
    bool follows_null = false;
    std::optional<std::size_t>
        item_width{};  ///< Of the first array or object in it that is no point.
  };

  // JSON that a database has stored as text.
  bool enter_string(std::string_view text) {
    text = trim(text);
    if (text.size() < 4 || !(text.starts_with('[') || text.starts_with('{'))) return false;
    const std::size_t depth = levels_.size();
    const std::size_t rows = rows_;
    ++inner_texts_;
    try {
      parse_json(text, *this, input_.limits);
    } catch (const Error& error) {
      if (error.category() != ErrorCategory::malformed) throw;
      levels_.erase(levels_.begin() + static_cast<std::ptrdiff_t>(depth), levels_.end());
      if (rows_ != rows) {
        throw Error(error.category(), "in this string, " + error.cause(),
                    {path_to(depth), {}, line_});
      }
      --inner_texts_;
      return false;
    }
    --inner_texts_;
    return true;
  }

  void take_scalar(std::string_view text, bool is_null) {
    if (levels_.empty()) return;
    Level& level = levels_.back();
    constexpr std::size_t most_members = 1000;
    if (!level.is_array) {
      if (level.members.size() < most_members) {
        level.members.push_back({level.key, {}, std::string(trim(text))});
      }
      return;
    }
    // Among points, null is a break between strokes.
    level.follows_null |= is_null;
    if (!is_null && !level.stray) level.stray = level.index;
    if (level.index++ <= input_.limits.samples) level.texts.emplace_back(trim(text));
  }

  // Of the value at that depth. The index of the array at `open` is left out.
  std::string path_to(std::size_t depth, std::size_t open = SIZE_MAX) const {
    std::string path;
    for (std::size_t k = 0; k < depth; ++k) {
      const Level& level = levels_[k];
      constexpr std::size_t longest_key = 100;
      if (level.is_array) {
        path += k == open ? "[]" : fmt::format("[{}]", level.index);
      } else {
        path += (path.empty() ? "" : ".") + level.key.substr(0, longest_key);
      }
    }
    return path;
  }

  bool is_wanted(const std::string& path) const {
    return path.starts_with(wanted_) &&
           (wanted_.empty() || path.size() == wanted_.size() || path[wanted_.size()] == '.' ||
            path[wanted_.size()] == '[');
  }

  // The depth of the nearest array around the value at that depth, or SIZE_MAX.
  std::size_t array_around(std::size_t depth) const {
    while (depth-- > 0 && !levels_[depth].is_array) {
    }
    return depth;
  }

  // What the value at that depth would be a stroke of, unless the user asks for another.
  std::optional<std::string> signature_path(std::size_t depth) const {
    std::string path = path_to(depth, array_around(depth));
    return is_wanted(path) || is_wanted(path_to(depth)) ? std::optional(std::move(path))
                                                        : std::nullopt;
  }

  // For a run of points that is the value at that depth.
  Candidate* start_run(std::size_t depth) {
    const auto path = signature_path(depth);
    if (!path || (found.candidates.size() == most_paths && !found.candidates.contains(*path))) {
      return nullptr;
    }
    Candidate& candidate =
        found.candidates.try_emplace(*path, Candidate{{input_.columns, input_.limits}})
            .first->second;
    candidate.table.set_path(path_to(depth));
    if (array_around(depth) != SIZE_MAX) candidate.table.start_stroke();
    return &candidate;
  }

  bool names_position(const std::vector<Member>& members, bool in_arrays) {
    std::size_t position = 0;
    for (const Member& member : members) {
      if (member.is_array != in_arrays) continue;
      const auto [known, is_new] =
          is_position_.try_emplace({member.key, input_.columns.in_order.empty() ? 0 : position});
      if (is_new) {
        const auto channel = input_.columns.meaning_for(member.key, position).channel;
        known->second = channel == Channel::x || channel == Channel::y;
      }
      if (known->second) return true;
      ++position;
    }
    return false;
  }

  // `visit(set)` calls `set(name, text)` for each cell.
  template <class Visit>
  void add_row(Candidate& candidate, std::size_t line, Visit visit) {
    if (++rows_ > input_.limits.samples) exceed_sample_limit(input_.limits.samples, {"", {}, line});
    CaptureTable& table = candidate.table;
    table.add_row(line);
    try {
      if (!candidate.fault) {
        visit([&](std::string_view name, std::string_view text) {
          const std::size_t column = table.column_named(name);
          if (table.columns[column].values.size() == table.rows()) {
            found.unread.add("a second " + std::string(name), table.place_of(table.rows() - 1));
          }
          table.set(column, text);
        });
      }
    } catch (const Error& error) {
      candidate.fault = error;
    }
  }

  // Returns whether the item was one.
  bool take_point(Level& array, const Level& item) {
    const auto has = [&](std::string_view key) {
      return std::ranges::count(item.members, key, &Member::key) > 0;
    };
    if (has("lx") && has("my")) found.untimed_format = "a list of line segments";
    if (item.texts.size() == 3 && (item.texts[2] == "tap" || item.texts[2] == "move")) {
      found.untimed_format = "a Flutter signature";
    }
    found.has_tuples |= item.texts.size() >= 2;
    const bool is_tuple =
        !item.texts.empty() && item.texts.size() == input_.columns.in_order.size();
    if (!is_tuple && (item.points != nullptr || !names_position(item.members, false))) return false;
    if (array.points == nullptr) {
      array.points = start_run(levels_.size() - 1);
      if (array.points == nullptr) return false;
      array.first_row = array.points->table.rows();
    }
    if (std::exchange(array.follows_null, false)) {
      CaptureTable& table = array.points->table;
      table.breaks[array.first_row] = true;
      table.start_stroke();
      table.set_path(path_to(levels_.size() - 1), array.index);
    }
    array.points->is_square &= is_tuple;
    add_row(*array.points, item.line, [&](auto set) {
      for (const Member& member : item.members) set(member.key, member.text);
      for (std::size_t k = 0; k < item.texts.size(); ++k) set(std::to_string(k + 1), item.texts[k]);
    });
    return true;
  }

  // Returns whether the object has them.
  bool take_parallel_arrays(const Level& object) {
    Candidate* candidate =
        names_position(object.members, true) ? start_run(levels_.size()) : nullptr;
    if (candidate == nullptr) return false;
    candidate->is_parallel = true;
    candidate->is_square = false;
    std::size_t count = 0;
    for (const Member& member : object.members) {
      if (!member.is_array) continue;
      const std::size_t column = candidate->table.column_named(member.key);
      if (candidate->table.columns[column].meaning.is_used()) {
        count = std::max(count, member.texts.size());
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      add_row(*candidate, object.line, [&](auto set) {
        for (const Member& member : object.members) {
          if (i < member.texts.size()) set(member.key, member.texts[i]);
        }
      });
    }
    return true;
  }

  // For what is left of the value that has just ended.
  void note_unread(const Level& left, bool has_parallel_arrays) {
    const auto path = signature_path(levels_.size());
    if (!path) return;
    const Place place{"", {}, left.line};
    if (left.is_array && left.stray && !left.texts.empty() &&
        (levels_.empty() || levels_.back().is_array)) {
      if (std::ranges::any_of(left.texts, [](const std::string& text) { return !text.empty(); })) {
        found.unread.add(*path + "[]", place);
      }
    }
    for (const Member& member : left.members) {
      if ((member.is_array && has_parallel_arrays) ||
          (!member.is_array && has_word(keys_with_no_sample, plain_name(member.key)))) {
        continue;
      }
      found.unread.add(*path + (path->empty() ? "" : ".") + member.key, place);
    }
    const bool holds_more = left.item_width || std::ranges::any_of(left.members, &Member::is_array);
    if (!holds_more || left.points != nullptr || has_parallel_arrays ||
        found.misfits.size() == most_paths || found.misfits.contains(*path)) {
      return;
    }
    found.misfits.emplace(*path, Error(ErrorCategory::malformed, why_no_stroke(left),
                                       {printable(path_to(levels_.size())), {}, left.line}));
  }

  std::string why_no_stroke(const Level& value) const {
    const std::size_t columns = input_.columns.in_order.size();
    if (columns == 0 || !value.item_width) return "found a stroke of another shape than the others";
    return fmt::format(
        "found arrays of {} values, expected points of {}{}", *value.item_width, columns,
        value.index == columns ? "; an array for each channel, as Quick, Draw! has it, is not read"
                               : "");
  }

  void leave() {
    Level left = std::move(levels_.back());
    levels_.pop_back();
    if (left.is_array && left.points != nullptr) {
      left.points->is_square &= left.index == input_.columns.in_order.size();
      if (left.stray && !left.points->fault) {
        left.points->fault =
            Error(ErrorCategory::malformed, "found something else, expected a point",
                  {printable(fmt::format("{}[{}]", path_to(levels_.size()), *left.stray)),
                   {},
                   left.line});
      }
    }
    const bool has_parallel_arrays = !left.is_array && take_parallel_arrays(left);
    // signature_pad's eraser.
    const auto erases = [](const Member& member) {
      return member.key == "compositeOperation" && member.text == "destination-out";
    };
    if (left.points != nullptr && std::ranges::any_of(left.members, erases)) {
      left.points->table.drop_rows_from(left.first_row);
      ++left.points->erasures;
    }
    const bool is_point =
        !levels_.empty() && levels_.back().is_array && take_point(levels_.back(), left);
    if (!is_point) note_unread(left, has_parallel_arrays);
    if (levels_.empty()) return;
    Level& parent = levels_.back();
    if (parent.is_array) {
      if (!is_point && !parent.stray) parent.stray = parent.index;
      const std::size_t width = left.index + left.members.size();
      if (!is_point && width > 0 && !parent.item_width) parent.item_width = width;
      ++parent.index;
    } else if (left.points != nullptr) {
      std::tie(parent.points, parent.first_row) = std::pair(left.points, left.first_row);
    } else if (!left.texts.empty()) {
      parent.members.push_back({parent.key, std::move(left.texts), "", true});
    }
  }

  static constexpr std::size_t most_paths = 100;

  const ReaderInput& input_;
  std::string wanted_;
  std::vector<Level> levels_;
  std::map<std::pair<std::string, std::size_t>, bool> is_position_;
  std::size_t rows_ = 0;
  std::size_t line_ = 1;
  std::size_t inner_texts_ = 0;
};

}  // namespace

JsonFindings find_json_points(const ReaderInput& input) {
  PointFinder finder(input);
  parse_json(as_text(input.bytes), finder, input.limits);
  return std::move(finder.found);
}

}  // namespace biocodec::capture

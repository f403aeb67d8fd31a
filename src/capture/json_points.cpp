// Points anywhere in JSON: objects in an array, parallel arrays, or arrays of numbers. An array
// that holds several runs of them is a signature, and each run a stroke.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/diagnostics.hpp"
#include "base/json_events.hpp"
#include "base/strings.hpp"
#include "capture/readers.hpp"

namespace biocodec::capture {
namespace {

using Event = JsonEvent::Type;

struct Candidate {
  CaptureTable table;
  std::optional<Error> fault{};  ///< It counts only if this is the signature.
  std::size_t erasures = 0;
  bool is_parallel = false;

  bool has(Channel channel) const {
    return std::ranges::any_of(table.columns, [&](const CaptureColumn& column) {
      return column.meaning.channel == channel;
    });
  }
  bool has_time() const { return has(Channel::t) || has(Channel::dt); }
};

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
      take_scalar(event.text);
    }
  }

  std::map<std::string, Candidate> candidates;
  const char* untimed_format = nullptr;
  bool has_tuples = false;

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

  void take_scalar(std::string_view text) {
    if (levels_.empty()) return;
    Level& level = levels_.back();
    constexpr std::size_t most_members = 1000;
    if (!level.is_array) {
      if (level.members.size() < most_members) {
        level.members.push_back({level.key, {}, std::string(trim(text))});
      }
      return;
    }
    if (!level.stray) level.stray = level.index;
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

  // For a run of points that is the value at that depth.
  Candidate* start_run(std::size_t depth) {
    constexpr std::size_t most_candidates = 100;
    std::size_t strokes = depth;
    while (strokes-- > 0 && !levels_[strokes].is_array) {
    }
    const std::string own_path = path_to(depth);
    const std::string path = path_to(depth, strokes);
    if ((!is_wanted(own_path) && !is_wanted(path)) ||
        (candidates.size() == most_candidates && !candidates.contains(path))) {
      return nullptr;
    }
    Candidate& candidate =
        candidates.try_emplace(path, Candidate{{input_.columns, input_.limits}}).first->second;
    candidate.table.set_path(own_path);
    if (strokes != SIZE_MAX) candidate.table.start_stroke();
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
          table.set(table.column_named(name), text);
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
    if (has("lx") && has("my")) untimed_format = "a list of line segments";
    if (item.texts.size() == 3 && (item.texts[2] == "tap" || item.texts[2] == "move")) {
      untimed_format = "a Flutter signature";
    }
    has_tuples |= item.texts.size() >= 2;
    const bool is_tuple =
        !item.texts.empty() && item.texts.size() == input_.columns.in_order.size();
    if (!is_tuple && (item.points != nullptr || !names_position(item.members, false))) return false;
    if (array.points == nullptr) {
      array.points = start_run(levels_.size() - 1);
      if (array.points == nullptr) return false;
      array.first_row = array.points->table.rows();
    }
    add_row(*array.points, item.line, [&](auto set) {
      for (const Member& member : item.members) set(member.key, member.text);
      for (std::size_t k = 0; k < item.texts.size(); ++k) set(std::to_string(k + 1), item.texts[k]);
    });
    return true;
  }

  void take_parallel_arrays(const Level& object) {
    Candidate* candidate =
        names_position(object.members, true) ? start_run(levels_.size()) : nullptr;
    if (candidate == nullptr) return;
    candidate->is_parallel = true;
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
  }

  void leave() {
    Level left = std::move(levels_.back());
    levels_.pop_back();
    if (left.is_array && left.points != nullptr && left.stray && !left.points->fault) {
      left.points->fault = Error(
          ErrorCategory::malformed, "found something else, expected a point",
          {printable(fmt::format("{}[{}]", path_to(levels_.size()), *left.stray)), {}, left.line});
    }
    if (!left.is_array) take_parallel_arrays(left);
    // signature_pad's eraser.
    const auto erases = [](const Member& member) {
      return member.key == "compositeOperation" && member.text == "destination-out";
    };
    if (left.points != nullptr && std::ranges::any_of(left.members, erases)) {
      left.points->table.drop_rows_from(left.first_row);
      ++left.points->erasures;
    }
    if (levels_.empty()) return;
    Level& parent = levels_.back();
    if (parent.is_array) {
      if (!take_point(parent, left) && !parent.stray) parent.stray = parent.index;
      ++parent.index;
    } else if (left.points != nullptr) {
      std::tie(parent.points, parent.first_row) = std::pair(left.points, left.first_row);
    } else if (!left.texts.empty()) {
      parent.members.push_back({parent.key, std::move(left.texts), "", true});
    }
  }

  const ReaderInput& input_;
  std::string wanted_;
  std::vector<Level> levels_;
  std::map<std::pair<std::string, std::size_t>, bool> is_position_;
  std::size_t rows_ = 0;
  std::size_t line_ = 1;
  std::size_t inner_texts_ = 0;
};

Candidate& choose(PointFinder& finder) {
  auto& candidates = finder.candidates;
  // Boxes and other things have an x too.
  if (std::ranges::any_of(candidates, [](const auto& entry) { return entry.second.has_time(); })) {
    std::erase_if(candidates, [](const auto& entry) { return !entry.second.has_time(); });
  }
  if (candidates.size() == 1) return candidates.begin()->second;
  if (candidates.empty() && finder.untimed_format != nullptr) {
    refuse_untimed(finder.untimed_format, false);
  }
  if (candidates.empty()) {
    throw Error(ErrorCategory::unsupported,
                finder.has_tuples
                    ? "found arrays of numbers in this JSON, but no keys that name X and Y"
                    : "found no points with keys for X and Y in this JSON",
                {"", {}, 1}, Code("no-header"));
  }
  std::vector<std::string> paths;
  for (const auto& [path, candidate] : candidates) {
    if (paths.size() < 10) paths.push_back(quote(path));
  }
  throw Error(ErrorCategory::usage, "several arrays could be the signature: " + join(paths), {},
              Code("json-path-needed"));
}

}  // namespace

CaptureTable read_json_points(const ReaderInput& input) {
  PointFinder finder(input);
  parse_json(as_text(input.bytes), finder, input.limits);
  Candidate& found = choose(finder);
  if (found.fault) throw Error(*found.fault);
  CaptureTable& table = found.table;
  if (!found.has_time() && !input.options.sample_rate) {
    refuse_untimed(found.is_parallel && !table.breaks.empty() ? "JSON in jSignature's native form"
                                                              : "JSON with points",
                   true);
  }
  if (found.erasures > 0) {
    warn(table.remarks, "eraser-strokes",
         fmt::format("{} eraser strokes are left out, and what they erased is kept",
                     found.erasures));
  }
  const auto has = [&](std::string_view name) {
    return std::ranges::count(table.columns, name, &CaptureColumn::name) > 0;
  };
  const bool is_pointer_log =
      has("buttons") || has("clientX") || has("offsetX") || has("pointerType");
  const bool is_signature_pad = has("x") && has("time") && !table.breaks.empty();
  table.facts = {.y_down = true,
                 .y_is_guess = !is_pointer_log && !is_signature_pad,
                 .usually_milliseconds = true,
                 .surely_milliseconds = is_pointer_log,
                 .allows_gaps = true};
  apply_pointer_event_units(table);
  return std::move(table);
}

}  // namespace biocodec::capture

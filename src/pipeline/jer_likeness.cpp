// Counts, for each kind and each value near the top of some JSON, the keys that the kind has there.

#include "pipeline/jer_likeness.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/json_events.hpp"
#include "base/strings.hpp"

namespace biocodec::pipeline {
namespace {

using KeyPath = std::vector<std::string>;  ///< With "[]" for an item.

class KeyLister : public JsonHandler {
 public:
  void on(const JsonEvent& event) override {
    constexpr std::size_t most_events = 2000;
    constexpr std::size_t most_levels = 8;
    if (++events_ > most_events) throw Error(ErrorCategory::over_limit, "the start is enough");
    if (event.type == JsonEvent::Type::object || event.type == JsonEvent::Type::array) {
      open_.emplace_back("[]");
    }
    if (event.type == JsonEvent::Type::end) open_.pop_back();
    if (event.type != JsonEvent::Type::key) return;
    open_.back() = event.text.substr(0, 100);
    if (open_.size() <= most_levels) paths.insert(open_);
  }

  std::set<KeyPath> paths;

 private:
  KeyPath open_;
  std::size_t events_ = 0;
};

// Those before any fault of syntax.
std::set<KeyPath> first_keys(const Source& source) {
  KeyLister lister;
  try {
    parse_json(as_text(source.bytes), lister, source.limits);
  } catch (const Error&) {
    return std::move(lister.paths);
  }
  return std::move(lister.paths);
}

bool has_path(const runtime::Node& root, std::span<const std::string> keys) {
  const runtime::Node* node = &root;
  for (const std::string& key : keys) {
    node = node->shape == runtime::Shape::list ? (key == "[]" ? &node->item() : nullptr)
                                               : node->child(key);
    if (node == nullptr) return false;
  }
  return true;
}

// Of each value that might be the record, by its path.
std::map<KeyPath, std::size_t> count_known_keys(const runtime::Node& root,
                                                const std::set<KeyPath>& paths) {
  std::map<KeyPath, std::size_t> counts;
  for (const KeyPath& path : paths) {
    for (auto start = path.begin(); start != path.end(); ++start) {
      if (has_path(root, std::span(path).subspan(start - path.begin()))) {
        ++counts[{path.begin(), start}];
      }
    }
  }
  return counts;
}

}  // namespace

std::optional<JerLikeness> jer_likeness(const Source& source) {
  // Fewer may be chance, unless they are all that there is.
  constexpr std::size_t enough_keys = 3;
  const std::set<KeyPath> paths = first_keys(source);
  std::optional<JerLikeness> best;
  std::size_t most = 0;
  for (const glue::KindEntry& entry : glue::kinds()) {
    const runtime::Node& root =
        SchemaAccess::type(source.options->schema, entry.kind).type().root();
    for (const auto& [path, count] : count_known_keys(root, paths)) {
      const bool is_all = count + path.size() >= paths.size();
      if (count <= most || (count < enough_keys && !is_all)) continue;
      most = count;
      best = {entry.kind, join(path, ".")};
    }
  }
  return best;
}

}  // namespace biocodec::pipeline

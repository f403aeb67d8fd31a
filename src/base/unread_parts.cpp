// Collects what a reader passes over into one warning.

#include "base/unread_parts.hpp"

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec {

void UnreadParts::add(std::string_view part, const Place& place) {
  constexpr std::size_t most_listed = 20;
  if (has_more_) return;
  std::string name = quote(part);
  if (std::ranges::count(parts_, name) > 0) return;
  if (parts_.empty()) first_ = place;
  has_more_ = parts_.size() == most_listed;
  parts_.push_back(has_more_ ? "and more" : std::move(name));
}

void UnreadParts::report(Diagnostics& warnings) const {
  if (parts_.empty()) return;
  warn(warnings, "part-skipped", "parts that are not read or applied: " + join(parts_), first_);
}

}  // namespace biocodec

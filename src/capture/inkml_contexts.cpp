// Follows the references between the contexts, formats and timestamps of InkML.

#include "capture/inkml_contexts.hpp"

#include <fmt/core.h>

#include <cmath>

#include "base/strings.hpp"

namespace biocodec::capture {

const InkPart& InkContexts::part_named(const std::string& id, std::size_t line,
                                       std::size_t depth) const {
  constexpr std::size_t most_steps = 1000;
  const auto found = document_.parts.find(id);
  if (found != document_.parts.end() && depth < most_steps) return found->second;
  throw Error(ErrorCategory::malformed,
              fmt::format("found a reference to {}, which {}", quote(id),
                          depth < most_steps ? "is not defined" : "leads back to itself"),
              {"", {}, line});
}

InkContext InkContexts::context_of(const std::string& id, std::size_t line, std::size_t depth) {
  if (id.empty() || (id.starts_with("Default") && !document_.parts.contains(id))) return {};
  if (const auto known = known_.find(id); known != known_.end()) return known->second;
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
  return known_[id] = context;
}

double InkContexts::since_epoch(const InkPart& timestamp, std::size_t depth) {
  if (!timestamp.time || std::abs(*timestamp.time) > 1e15) {
    if (timestamp.others.empty()) return timestamp.time_offset;
    return timestamp.time_offset +
           since_epoch(part_named(timestamp.others[0], timestamp.line, depth), depth + 1);
  }
  if (!epoch) epoch = std::llround(*timestamp.time);
  return timestamp.time_offset + *timestamp.time - static_cast<double>(*epoch);
}

}  // namespace biocodec::capture

// When lengths and counts disagree, any of them may be the wrong one, and the first to be noticed
// usually is not. A survey therefore looks for the one number that makes all the others right.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "glue/engine/reader.hpp"

namespace biocodec::glue {

Reader::Probe Reader::probe(const Node& node, std::size_t start, std::size_t end,
                            const std::optional<Repair>& repair, bool any_tag) const {
  Probe result;
  Value scratch(node);
  Reader reader(scratch, input_, limits_, nullptr);
  reader.position_ = start;
  reader.end_ = end;
  reader.slots_ = slots_;
  reader.suspects_ = &result.suspects;
  reader.repair_ = repair;
  reader.any_tag_ = any_tag;
  const int slot = node.layout.length_slot;
  if (slot != no_slot) reader.slots_[slot] = {};
  result.holds = reader.read(node, scratch.root());
  result.end = reader.position_;
  if (slot != no_slot && reader.slots_[slot].value != nullptr) {
    result.stated_end = start + 8 * static_cast<std::size_t>(number_at(reader.slots_[slot].value));
  }
  return result;
}

std::size_t Reader::trusted(std::size_t stated, Problem problem, const Slot& source,
                            std::size_t most) {
  if (probing()) suspects_->push_back({source.first_bit, most});
  if (!repair_ || repair_->first_bit != source.first_bit) return stated;
  const bool is_cut_off = stated > most && value_.type().layout.length_slot == no_slot;
  const auto describe = [&] {
    return Mismatch{fmt::format("{}{}", problem == Problem::length ? "a length of " : "", stated),
                    fmt::format("{}, going by the bytes that follow", repair_->value)};
  };
  note(problem, source.field, source.first_bit, describe,
       is_cut_off ? overrun() : ErrorCategory::malformed);
  return repair_->value;
}

std::optional<Repair> Reader::find_repair(const Node& node, std::size_t end) {
  const auto fills = [&](const Probe& result) { return result.holds && result.end == end; };
  if (fills(probe(node, position_, end, {}, true))) return std::nullopt;
  const std::vector<Suspect> suspects = probe(node, position_, end, {}, false).suspects;
  if (suspects.empty()) return std::nullopt;

  // From both ends: a true value is either small or accounts for most of what is left.
  const auto search = [&](std::span<const Suspect> group) -> std::optional<Repair> {
    bool more = !group.empty();
    for (std::size_t step = 0; more && (step == 0 || probes_left_ > 0); ++step) {
      more = false;
      for (const Suspect& suspect : group) {
        if (step > suspect.most / 2) continue;
        more = true;
        for (const std::size_t value : {suspect.most - step, step}) {
          const Repair repair{suspect.first_bit, value};
          probes_left_ -= std::min<std::size_t>(probes_left_, 1);
          if (fills(probe(node, position_, end, repair, false))) return repair;
        }
      }
    }
    return std::nullopt;
  };
  // The last suspect can always be made to fit, so it is blamed only if no other can.
  const std::span<const Suspect> all(suspects);
  const auto repair = search(all.first(all.size() - 1));
  return repair ? repair : search(all.last(1));
}

bool Reader::is_sound_frame(const Node& node, std::size_t start) const {
  if (start >= end_) return false;
  const Probe result = probe(node, start, end_, {}, false);
  return result.holds && result.stated_end == result.end;
}

// Items that state their own length. They show their number, and where to go on after a bad one.
bool Reader::read_frames(const Node& node, void* at) {
  const Node& item = node.item();
  const Slot source = slots_[node.layout.count_slot];
  const auto stated = static_cast<std::size_t>(number_at(source.value));
  const int root_slot = value_.type().layout.length_slot;
  const std::size_t record_end =
      root_slot == no_slot ? end_
                           : 8 * static_cast<std::size_t>(number_at(slots_[root_slot].value));
  const auto is_boundary = [&](std::size_t bit) {
    return bit == end_ || (bit == record_end && bit < end_) || is_sound_frame(item, bit);
  };

  std::size_t count = 0;
  for (; position_ < end_ && (count < stated || is_sound_frame(item, position_)); ++count) {
    const Probe as_is = probe(item, position_, end_, {}, false);
    const bool fields_lead_on =
        as_is.holds && (as_is.stated_end == as_is.end || is_boundary(as_is.end));
    const bool length_leads_on = as_is.stated_end > position_ && is_boundary(*as_is.stated_end);
    if (fields_lead_on || !length_leads_on) {
      if (!read(item, value_.arena.append(at, item.size), count)) return false;
      continue;
    }
    const std::size_t outer_end = std::exchange(end_, *as_is.stated_end);
    repair_ = find_repair(item, end_);
    read(item, value_.arena.append(at, item.size), count);
    repair_.reset();
    position_ = std::exchange(end_, outer_end);
  }
  survey_->fields[field_].value = static_cast<std::int64_t>(count);
  return count == stated || note(Problem::count, source.field, source.first_bit, [&] {
           return Mismatch{std::to_string(stated), fmt::format("{}, the number present", count)};
         });
}

}  // namespace biocodec::glue

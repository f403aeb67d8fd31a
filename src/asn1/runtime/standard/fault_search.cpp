// Tries other values for each count and length until a record's structure holds.

#include "asn1/runtime/standard/fault_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace biocodec::runtime {

FaultSearch::FaultSearch(Trace& trace, const Limits& limits, Cursor& cursor)
    : PositionRecorder(trace, {limits.samples, cursor.input.size()}),
      in_(cursor),
      record_length_slot_(trace.value.type().layout.length_slot) {
  if (record_length_slot_ == no_slot) repair_ = find_repair(trace.value.type());
}

std::size_t FaultSearch::trusted(std::size_t stated, Problem problem, const Slot& source,
                                 std::size_t most) {
  if (!repair_ || repair_->first_bit != source.first_bit) return stated;
  const bool is_cut_off = stated > most && record_length_slot_ == no_slot;
  const auto describe = [&] {
    return Mismatch{fmt::format("{}{}", problem == Problem::length ? "a length of " : "", stated),
                    fmt::format("{}, going by the bytes that follow", repair_->value)};
  };
  fault(problem, source, describe, is_cut_off ? in_.overrun() : ErrorCategory::malformed);
  return repair_->value;
}

std::optional<Repair> FaultSearch::find_repair(const Node& node) {
  const auto fills = [&](const Trial& trial) { return trial.holds && trial.end == in_.end; };
  if (fills(try_reading(node, in_, {}, true))) return std::nullopt;
  const std::vector<Suspect> suspects = try_reading(node, in_, {}, false).suspects;
  if (suspects.empty()) return std::nullopt;

  // From both ends: a true value is either small or accounts for most of what is left.
  const auto search = [&](std::span<const Suspect> group) -> std::optional<Repair> {
    bool more = !group.empty();
    for (std::size_t step = 0; more && (step == 0 || trials_left_ > 0); ++step) {
      more = false;
      for (const Suspect& suspect : group) {
        if (step > suspect.most / 2) continue;
        more = true;
        for (const std::size_t value : {suspect.most - step, step}) {
          const Repair repair{suspect.first_bit, value};
          trials_left_ -= std::min<std::size_t>(trials_left_, 1);
          if (fills(try_reading(node, in_, repair, false))) return repair;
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

bool FaultSearch::is_sound_frame(const Node& node, std::size_t start) const {
  if (start >= in_.end) return false;
  const Trial trial = try_reading(node, {in_.input, start, in_.end, in_.slots}, {}, false);
  return trial.holds && trial.stated_end == trial.end;
}

bool FaultSearch::read_frames(const Node& list, const std::function<bool(std::size_t)>& read_item) {
  const Node& item = list.item();
  const Slot source = in_.slots[list.layout.count_slot];
  const std::size_t stated = in_.number_in(list.layout.count_slot);
  const std::size_t record_end =
      record_length_slot_ == no_slot ? in_.end : 8 * in_.number_in(record_length_slot_);
  const auto is_boundary = [&](std::size_t bit) {
    return bit == in_.end || (bit == record_end && bit < in_.end) || is_sound_frame(item, bit);
  };

  std::size_t found = 0;
  for (; in_.position < in_.end && (found < stated || is_sound_frame(item, in_.position));
       ++found) {
    const Trial as_is = try_reading(item, in_, {}, false);
    const bool fields_lead_on =
        as_is.holds && (as_is.stated_end == as_is.end || is_boundary(as_is.end));
    const bool length_leads_on = as_is.stated_end > in_.position && is_boundary(*as_is.stated_end);
    if (fields_lead_on || !length_leads_on) {
      if (!read_item(found)) return false;
      continue;
    }
    const std::size_t outer_end = std::exchange(in_.end, *as_is.stated_end);
    repair_ = find_repair(item);
    read_item(found);
    repair_.reset();
    in_.position = std::exchange(in_.end, outer_end);
  }
  count(list, found);
  const auto describe = [&] {
    if (found == stated) return size_mismatch(list, found);
    return Mismatch{std::to_string(stated), fmt::format("{}, the number present", found)};
  };
  return (found == stated && permits(list, static_cast<std::int64_t>(found))) ||
         fault(Problem::count, source, describe, ErrorCategory::malformed);
}

}  // namespace biocodec::runtime

// The observer that finds out which count or length of a broken record is the wrong one.
#pragma once

#include <functional>

#include "asn1/runtime/standard/recorder.hpp"

namespace biocodec::runtime {

/// When lengths and counts disagree, any of them may be the wrong one, and the first to be noticed
/// usually is not. This looks for the one number that makes all the others right, blames that, and
/// has the reading go on with its true value.
class FaultSearch : public PositionRecorder {
 public:
  FaultSearch(Trace& trace, const Limits& limits, Cursor& cursor);

  /// The stated number; or if that is the one to blame, the true one, after noting the fault.
  std::size_t trusted(std::size_t stated, Problem problem, const Slot& source, std::size_t most);
  std::optional<Repair> repair() const { return repair_; }

  /// For items that state their own length. They show their number, and where to go on after a bad
  /// one.
  bool read_frames(const Node& list, const std::function<bool(std::size_t)>& read_item);

 private:
  std::optional<Repair> find_repair(const Node& node);
  bool is_sound_frame(const Node& node, std::size_t start) const;

  Cursor& in_;
  int record_length_slot_;
  std::optional<Repair> repair_;
  /// Bounds the search, so that a hostile input cannot make it slow.
  std::size_t trials_left_ = 200'000;
};

}  // namespace biocodec::runtime

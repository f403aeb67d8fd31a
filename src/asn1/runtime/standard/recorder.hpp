// The observer that keeps positions.
#pragma once

#include <utility>

#include "asn1/runtime/standard/observers.hpp"
#include "base/diagnostics.hpp"

namespace biocodec::runtime {

/// Records every field's position and every fault in a trace, and has the reading go on.
class PositionRecorder : public StrictObserver {
 public:
  static constexpr bool sees_every_field = true;

  PositionRecorder(Trace& trace, const Budget& its_budget)
      : StrictObserver{its_budget, true}, trace_(trace) {}

  /// These do what StrictObserver says, and keep each in the trace.
  std::uint32_t open(const Node& node, void* at, std::size_t index, std::size_t bit) {
    return std::exchange(field, trace_.open(node, at, field, index, {bit}));
  }
  void close(std::uint32_t parent, std::size_t bit, bool complete) {
    trace_.close(std::exchange(field, parent), bit, complete);
  }
  void header(std::size_t tag_size, std::size_t length_size) {
    trace_.fields[field].tag_size = static_cast<std::uint16_t>(tag_size);
    trace_.fields[field].length_size = static_cast<std::uint8_t>(length_size);
  }
  template <class Describe>
  bool fault(Problem problem, const Slot& where, Describe describe, ErrorCategory category) {
    trace_.faults.push_back({problem, where.field, {where.first_bit}, describe(), category});
    return true;
  }
  bool count(const Node& list, std::size_t items) {
    trace_.fields[field].value = static_cast<std::int64_t>(items);
    if (StrictObserver::count(list, items)) return true;
    budget.refuse(trace_.place_of(trace_.fields[field]));
  }

 private:
  Trace& trace_;
};

}  // namespace biocodec::runtime

// What a Reader tells its observer, and the observers that keep no positions.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "asn1/runtime/budget.hpp"
#include "asn1/runtime/standard/cursor.hpp"
#include "asn1/runtime/trace.hpp"

namespace biocodec::runtime {

/// The value that one count or length must have had for the structure around it to hold.
struct Repair {
  std::size_t first_bit;
  std::size_t value;
};

/// Wants only the value, and gives up at the first fault.
struct StrictObserver {
  /// If not, runs of simple fields are read at once.
  static constexpr bool sees_every_field = false;
  /// If so, strings and rows are passed over, and lengths are not compared.
  static constexpr bool structure_only = false;

  /// Returns what `close` is to be given.
  static std::uint32_t open(const Node& /*node*/, void* /*at*/, std::size_t /*index*/,
                            std::size_t /*bit*/) {
    return 0;
  }
  static void close(std::uint32_t /*parent*/, std::size_t /*bit*/, bool /*complete*/) {}
  static void header(std::size_t /*tag_size*/, std::size_t /*length_size*/) {}
  /// These two return whether to go on.
  template <class Describe>
  static bool fault(Problem /*problem*/, const Slot& /*where*/, Describe /*describe*/,
                    ErrorCategory /*category*/) {
    return false;
  }
  bool count(const Node& list, std::size_t items) {
    // The items of a bounded list, as the representations are, do not count as samples.
    const bool are_samples = list.layout.columns || !list.range.is_bounded();
    const std::size_t members =
        list.layout.columns ? 0 : std::max<std::size_t>(list.item().size / sizeof(std::int64_t), 1);
    return (!are_samples || budget.spend_items(items)) && budget.spend_members(items * members);
  }
  /// The count or length to go by. `most` is the largest that the input could back.
  static std::size_t trusted(std::size_t stated, Problem /*problem*/, const Slot& /*source*/,
                             std::size_t /*most*/) {
    return stated;
  }
  static std::optional<Repair> repair() { return std::nullopt; }

  Budget budget{SIZE_MAX, 0};
  bool takes_any_tag = false;
  std::uint32_t field = 0;
};

/// A count or length that decides where later fields lie.
struct Suspect {
  std::size_t first_bit;
  std::size_t most;
};

struct Trial {
  bool holds = false;
  std::size_t end = 0;
  std::optional<std::size_t> stated_end{};  ///< By the value's own [LENGTH-OF].
  std::vector<Suspect> suspects{};
};

/// Finds out whether the structure of a `node` holds at the cursor, perhaps with one number
/// changed.
Trial try_reading(const Node& node, Cursor cursor, const std::optional<Repair>& repair,
                  bool any_tag);

/// The tag decides. Where it does not, the content must.
const Node& choose_alternative(const Node& choice, const Cursor& cursor,
                               const std::optional<Repair>& repair, bool any_tag);

}  // namespace biocodec::runtime

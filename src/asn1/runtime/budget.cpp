// How large a reading's budget is, and what is said when it runs out.

#include "asn1/runtime/budget.hpp"

#include <fmt/core.h>

#include "base/diagnostics.hpp"

namespace biocodec::runtime {
namespace {

// Whatever the limit, a record's header must fit.
constexpr std::size_t for_headers = 4096;
constexpr std::size_t members_for_a_sample = 2;
// In PER, a member that is absent or a BOOLEAN takes one bit.
constexpr std::size_t members_for_a_byte = 8;
// Up to here, each sample that is allowed may be bitless; beyond, one in sixteen.
constexpr std::size_t bitless_in_full = std::size_t{1} << 17;
constexpr std::size_t samples_for_a_bitless = 16;

// So large that nothing can reach it, and so small that the sums cannot overflow.
std::size_t capped(std::size_t count) { return std::min(count, SIZE_MAX / 16); }

}  // namespace

Budget::Budget(std::size_t sample_limit, std::size_t input_size)
    : sample_limit_(sample_limit),
      items_{sample_limit},
      members_{for_headers + members_for_a_sample * capped(sample_limit) +
               members_for_a_byte * capped(input_size)},
      bitless_{for_headers +
               std::min(sample_limit, bitless_in_full + sample_limit / samples_for_a_bitless)} {}

void Budget::refuse(Place place) const {
  if (items_.ran_out) exceed_sample_limit(sample_limit_, std::move(place));
  const char* what = bitless_.ran_out ? "values that take no input" : "members";
  throw Error(ErrorCategory::over_limit,
              fmt::format("more {} than the limit of {} samples allows", what, sample_limit_),
              std::move(place), Code("max-samples"));
}

}  // namespace biocodec::runtime

// Seeded cases, and the count of what a suite covers.

#include "interop/cases.hpp"

#include <fmt/core.h>

#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/value/random.hpp"
#include "interop/random_records.hpp"

namespace biocodec::interop {

using runtime::Value;

std::optional<Bytes> try_encode(const runtime::Type& type, Value& value, Encoding encoding) try {
  return runtime::encode(type, value, encoding);
} catch (const Error& error) {
  if (error.category() != ErrorCategory::unrepresentable) throw;
  return std::nullopt;
}

std::vector<Case> seeded_cases(const glue::RecordType& type, std::uint64_t seed,
                               std::size_t count) {
  // The factor keeps the values that a seed has given since the first release.
  const std::uint64_t own_seed = seed * 6 + static_cast<std::uint64_t>(type.entry().kind);
  RandomRecords records(own_seed);
  runtime::RandomValues values(own_seed);
  std::vector<Case> cases;
  while (cases.size() < count) {
    const std::string name = fmt::format("{:04}", cases.size());
    if (type.is_mapped()) {
      const auto model = std::make_shared<const Record>(records.next(type.entry()));
      cases.push_back({name, type.to_value(*model), model});
    } else if (auto value = values.next(type.type())) {
      cases.push_back({name, std::move(*value)});
    } else {
      throw Error(ErrorCategory::unrepresentable, "no value of " + type.name() + " could be made");
    }
  }
  return cases;
}

Coverage Suite::coverage(Encoding encoding, const std::function<bool(std::size_t)>& is_used) const {
  Coverage result{encoding,
                  {{"members"}, {"alternatives"}, {"boundaries"}, {"refusals"}, {"extensions"}}};
  for (std::size_t k = 0; k < aims.size(); ++k) {
    const Outcome& outcome = outcomes[k];
    std::string gap = outcome.gap;
    if (outcome.hard_case && !is_used(*outcome.hard_case)) continue;
    if (!outcome.hard_case && gap.empty()) {
      if (!outcome.gaps.contains(encoding)) continue;
      gap = outcome.gaps.at(encoding);
    }
    Coverage::Share& share = result.shares[static_cast<std::size_t>(aims[k].topic)];
    ++share.total;
    share.covered += gap.empty() ? 1 : 0;
    if (!gap.empty()) {
      result.gaps.push_back(fmt::format("{} {}: {}", aims[k].member, aims[k].label, gap));
    }
  }
  return result;
}

}  // namespace biocodec::interop

#include "conformance/catalogue.hpp"

#include "glue/schema/schemas.hpp"

namespace biocodec::conformance {
namespace {

std::string_view last_name(std::string_view path) { return path.substr(path.rfind('.') + 1); }

template <Kind kind>
const Catalogue& time_series_catalogue() {
  static const Catalogue instance(kind, time_series_assertions(kind));
  return instance;
}

}  // namespace

Catalogue::Catalogue(Kind kind, std::vector<Assertion> assertions)
    : assertions_(std::move(assertions)) {
  std::unordered_multimap<std::string_view, Hook> by_last_name;
  for (std::size_t i = 0; i < assertions_.size(); ++i) {
    by_id_.emplace(assertions_[i].id, i);
    for (const Probe& probe : assertions_[i].probes) {
      by_last_name.emplace(last_name(probe.member), Hook{i, &probe});
    }
  }
  attach(glue::schema(kind), ".", by_last_name);
}

void Catalogue::attach(const glue::Node& node, const std::string& path,
                       const std::unordered_multimap<std::string_view, Hook>& by_last_name) {
  const auto [first, last] = by_last_name.equal_range(last_name(path));
  for (auto entry = first; entry != last; ++entry) {
    const std::string& member = entry->second.probe->member;
    if (path.ends_with(member) && path[path.size() - member.size() - 1] == '.') {
      hooks_[&node].push_back(entry->second);
    }
  }
  for (const glue::Node& child : node.children) {
    attach(child, path + "." + std::string(child.name), by_last_name);
  }
}

std::span<const Catalogue::Hook> Catalogue::hooks_on(const glue::Node& node) const {
  const auto found = hooks_.find(&node);
  return found == hooks_.end() ? std::span<const Hook>() : found->second;
}

const Catalogue& catalogue(Kind kind) {
  switch (kind) {
    case Kind::full: return time_series_catalogue<Kind::full>();
    case Kind::full_2007: return time_series_catalogue<Kind::full_2007>();
    case Kind::compressed: return time_series_catalogue<Kind::compressed>();
    case Kind::compact: return time_series_catalogue<Kind::compact>();
    case Kind::processed: {
      static const Catalogue instance(kind, processed_assertions());
      return instance;
    }
    default: {
      static const Catalogue instance(kind, pad_assertions());
      return instance;
    }
  }
}

std::vector<Problem> structural_problems() {
  return {Problem::tag,      Problem::length,    Problem::count,          Problem::truncated,
          Problem::trailing, Problem::duplicate, Problem::missing_member, Problem::bad_value};
}

}  // namespace biocodec::conformance

// Ties each assertion's probes to the nodes of a type.

#include "conformance/catalogue.hpp"

#include "conformance/checks.hpp"

namespace biocodec::conformance {
namespace {

std::string_view last_name(std::string_view path) { return path.substr(path.rfind('.') + 1); }

}  // namespace

Catalogue::Catalogue(const glue::RecordType& type)
    : added_(type.added_members()), assertions_(checks_of(type).assertions()) {
  std::unordered_multimap<std::string_view, Hook> by_last_name;
  for (std::size_t i = 0; i < assertions_.size(); ++i) {
    by_id_.emplace(assertions_[i].id, i);
    for (const Probe& probe : assertions_[i].probes) {
      by_last_name.emplace(last_name(probe.member), Hook{i, &probe});
    }
  }
  attach(type.type().root(), ".", by_last_name);
  if (type.type().has_layout()) limited_ = find_limited(type.type().root());
}

Catalogue::Limited Catalogue::find_limited(const runtime::Node& node) const {
  Limited limited{&node};
  for (const Hook& hook : hooks_on(node)) {
    if (!hook.probe->allowed.empty()) limited.probes.push_back(hook.probe);
  }
  for (const runtime::Node& child : node.children) {
    Limited inner = find_limited(child);
    if (!inner.probes.empty() || !inner.inner.empty()) limited.inner.push_back(std::move(inner));
  }
  return limited;
}

bool Catalogue::allows(const Limited& limited, void* at) {
  const runtime::Node& node = *limited.node;
  for (const Probe* probe : limited.probes) {
    const bool is_flag = node.shape == runtime::Shape::boolean;
    if (!is_flag && !node.is_number()) return false;
    if (!probe->allows(is_flag ? runtime::flag_at(at) : runtime::number_at(at))) return false;
  }
  for (const Limited& inner : limited.inner) {
    if (node.shape == runtime::Shape::sequence) {
      void* member = runtime::member_of(at, *inner.node);
      if (member != nullptr && !allows(inner, member)) return false;
    } else if (node.shape != runtime::Shape::list || node.layout.columns ||
               !std::ranges::all_of(runtime::items_at(at),
                                    [&](void* item) { return allows(inner, item); })) {
      return false;
    }
  }
  return true;
}

void Catalogue::attach(const runtime::Node& node, const std::string& path,
                       const std::unordered_multimap<std::string_view, Hook>& by_last_name) {
  const auto [first, last] = by_last_name.equal_range(last_name(path));
  for (auto entry = first; entry != last; ++entry) {
    const std::string& member = entry->second.probe->member;
    if (path.ends_with(member) && path[path.size() - member.size() - 1] == '.') {
      hooks_[&node].push_back(entry->second);
    }
  }
  if (by_last_name.count("") == by_last_name.size()) return;
  for (const runtime::Node& child : node.children) {
    if (!added_.contains(&child)) attach(child, path + "." + std::string(child.name), by_last_name);
  }
}

std::span<const Catalogue::Hook> Catalogue::hooks_on(const runtime::Node& node) const {
  const auto found = hooks_.find(&node);
  return found == hooks_.end() ? std::span<const Hook>() : found->second;
}

const Catalogue& catalogue_of(const glue::RecordType& type) {
  return type.attachment<Catalogue>([&] { return std::make_shared<Catalogue>(type); });
}

std::vector<Problem> structural_problems() {
  return {Problem::tag,      Problem::length,    Problem::count,          Problem::truncated,
          Problem::trailing, Problem::duplicate, Problem::missing_member, Problem::bad_value,
          Problem::syntax};
}

}  // namespace biocodec::conformance

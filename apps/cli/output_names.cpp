// Finds the inputs of a batch whose outputs would have the same name.

#include "apps/cli/output_names.hpp"

#include <algorithm>

#include "apps/cli/messages.hpp"

namespace biocodec::cli {
namespace {

std::uint32_t hash_of(const std::string& name) {
  return static_cast<std::uint32_t>(std::hash<std::string>()(name));
}

}  // namespace

OutputNames::OutputNames(const InputList& inputs) : inputs_(inputs) {
  index_candidates();
  std::set<std::size_t> clashing;
  for (std::size_t k = 1; k < hashes_.size(); ++k) {
    if (hashes_[k].first != hashes_[k - 1].first) continue;
    const std::size_t index = hashes_[k].second;
    const std::size_t owner = owner_of(candidate(index)).value_or(index);
    if (owner != index) clashing.insert({index, owner});
  }
  if (clashing.empty()) return;
  keeps_extension_ = std::move(clashing);
  index_candidates();
}

std::string OutputNames::whole_name(std::size_t index) const {
  return inputs_.path(index) == "-" ? "stdin" : inputs_.relative_path(index);
}

std::string OutputNames::candidate(std::size_t index) const {
  const std::string path = whole_name(index);
  const std::size_t dot = path.rfind('.');
  const bool has_extension = dot != std::string::npos && dot > path.rfind('/') + 1;
  return has_extension && !keeps_extension_.contains(index) ? path.substr(0, dot) : path;
}

void OutputNames::index_candidates() {
  hashes_.resize(inputs_.size());
  for (std::uint32_t i = 0; i < hashes_.size(); ++i) hashes_[i] = {hash_of(candidate(i)), i};
  std::ranges::sort(hashes_);
}

std::optional<std::size_t> OutputNames::owner_of(const std::string& name) const {
  const std::uint32_t hash = hash_of(name);
  auto next = std::ranges::lower_bound(hashes_, std::pair(hash, 0U));
  for (; next != hashes_.end() && next->first == hash; ++next) {
    if (candidate(next->second) == name) return next->second;
  }
  return std::nullopt;
}

void OutputNames::refuse_clash(std::size_t index, std::size_t owner) const {
  throw Failure(
      usage_or_io, inputs_.path(index),
      "not converted, as its output would replace that of " + display_name(inputs_.path(owner)));
}

std::string OutputNames::base(std::size_t index) const {
  std::string name = candidate(index);
  const std::size_t owner = owner_of(name).value_or(index);
  if (owner != index) refuse_clash(index, owner);
  return name;
}

std::string OutputNames::base_of_record(std::size_t index, std::size_t record) const {
  const std::string suffix = ".record-" + std::to_string(record);
  std::string usual = base(index) + suffix;
  const auto owner = owner_of(usual);
  if (!owner) return usual;
  // An input with the whole name as its own might be a container too.
  const std::string whole = whole_name(index);
  if (owner_of(whole) || owner_of(whole + suffix)) refuse_clash(index, *owner);
  return whole + suffix;
}

}  // namespace biocodec::cli

#include "cli/output_names.hpp"

#include <algorithm>
#include <vector>

#include "cli/messages.hpp"

namespace biocodec::cli {

OutputNames::OutputNames(const InputList& inputs) : inputs_(inputs), clashes_(find_clashes()) {
  if (clashes_.empty()) return;
  for (const auto& [later, earlier] : clashes_) keeps_extension_.insert({later, earlier});
  clashes_ = find_clashes();
}

std::string OutputNames::candidate(std::size_t index) const {
  const std::string path = inputs_.relative_path(index);
  const std::size_t dot = path.rfind('.');
  const bool has_extension = dot != std::string::npos && dot > path.rfind('/') + 1;
  return has_extension && !keeps_extension_.contains(index) ? path.substr(0, dot) : path;
}

// Sorts short hashes, so that only the names that may clash are ever held.
std::map<std::size_t, std::size_t> OutputNames::find_clashes() const {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> hashes(inputs_.size());
  for (std::uint32_t i = 0; i < hashes.size(); ++i) {
    hashes[i] = {std::hash<std::string>()(candidate(i)), i};
  }
  std::ranges::sort(hashes);
  std::map<std::size_t, std::size_t> clashes;
  std::map<std::string, std::size_t> owners;
  for (std::size_t k = 0; k < hashes.size(); ++k) {
    const auto [hash, index] = hashes[k];
    if (k == 0 || hashes[k - 1].first != hash) owners.clear();
    if (owners.empty() && (k + 1 == hashes.size() || hashes[k + 1].first != hash)) continue;
    if (const auto [owner, is_new] = owners.emplace(candidate(index), index); !is_new) {
      clashes[index] = owner->second;
    }
  }
  return clashes;
}

std::string OutputNames::base(std::size_t index) const {
  if (const auto clash = clashes_.find(index); clash != clashes_.end()) {
    throw Failure(usage_or_io, inputs_.path(index),
                  "not converted, as its output would replace that of " +
                      display_name(inputs_.path(clash->second)));
  }
  return candidate(index);
}

}  // namespace biocodec::cli

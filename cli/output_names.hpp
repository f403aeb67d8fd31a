#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>

#include "cli/input_list.hpp"

namespace biocodec::cli {

/// Gives each input of a batch an output name of its own, whatever extension it will get.
class OutputNames {
 public:
  explicit OutputNames(const InputList& inputs);

  /// The relative path without its extension; with it, where inputs differ in nothing else.
  /// Throws Failure if an earlier input has the same name even so.
  std::string base(std::size_t index) const;

 private:
  std::string candidate(std::size_t index) const;
  std::map<std::size_t, std::size_t> find_clashes() const;

  const InputList& inputs_;
  std::set<std::size_t> keeps_extension_;
  std::map<std::size_t, std::size_t> clashes_;  ///< To the first input with the same name.
};

}  // namespace biocodec::cli

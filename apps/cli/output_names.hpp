// The names of a batch's outputs. Every name is made here, so that no output replaces another.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "apps/cli/input_list.hpp"

namespace biocodec::cli {

/// Names are relative, and lack the extension of the output. They follow from the names of the
/// inputs alone, so they are the same for any number of jobs. Threads may share it.
class OutputNames {
 public:
  explicit OutputNames(const InputList& inputs);

  /// The input's path without its extension; with it, where inputs differ in nothing else. Throws
  /// Failure if an earlier input has the same name even so.
  std::string base(std::size_t index) const;
  /// For one of a container's records: "a.record-2", or "a.tlv.record-2" if an input has that name.
  /// Throws Failure if both are taken.
  std::string base_of_record(std::size_t index, std::size_t record) const;

 private:
  std::string whole_name(std::size_t index) const;
  std::string candidate(std::size_t index) const;
  void index_candidates();
  /// The first input whose candidate this is.
  std::optional<std::size_t> owner_of(const std::string& name) const;
  [[noreturn]] void refuse_clash(std::size_t index, std::size_t owner) const;

  const InputList& inputs_;
  std::set<std::size_t> keeps_extension_;
  /// A hash of each candidate with its input, sorted. The names themselves would take much memory.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> hashes_;
};

}  // namespace biocodec::cli

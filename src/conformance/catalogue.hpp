// Assertions, and the fields that they are about.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "asn1/runtime/trace.hpp"
#include "biocodec/validate.hpp"
#include "glue/record_type.hpp"

namespace biocodec::conformance {

using runtime::Problem;

struct Interval {
  std::int64_t min;
  std::int64_t max;
};

/// Ties an assertion to fields. With neither `allowed` nor `problems`, it passes if a field is
/// there.
struct Probe {
  std::string member{};  ///< The end of the fields' paths, without indices. Empty: the record.
  std::vector<Interval> allowed{};
  /// Faults at or inside those fields that count against the assertion, unless a probe nearer to
  /// the fault takes them.
  std::vector<Problem> problems{};

  bool allows(std::int64_t value) const {
    return allowed.empty() || std::ranges::any_of(allowed, [&](Interval in) {
             return in.min <= value && value <= in.max;
           });
  }
};

struct Assertion {
  std::string id;
  std::string requirement;
  std::string subject;
  /// The last one shows that the assertion applies. None: it is judged in code.
  std::vector<Probe> probes{};
  Severity severity = Severity::error;
  bool testable = true;
};

/// All that is asserted of one kind of record, indexed by the Nodes of its schema.
class Catalogue {
 public:
  struct Hook {
    std::size_t assertion;
    const Probe* probe;
  };

  explicit Catalogue(const glue::RecordType& type);
  Catalogue(const Catalogue&) = delete;
  Catalogue& operator=(const Catalogue&) = delete;

  const std::vector<Assertion>& assertions() const { return assertions_; }
  std::size_t index_of(std::string_view id) const { return by_id_.at(id); }
  /// The probes that are about this node.
  std::span<const Hook> hooks_on(const runtime::Node& node) const;
  /// For a type with a layout: true only if every probe allows its fields in this value.
  bool allows_all(const runtime::Value& value) const { return allows(limited_, value.root()); }

 private:
  // The part of the type's tree that leads to probes with `allowed`.
  struct Limited {
    const runtime::Node* node = nullptr;
    std::vector<const Probe*> probes{};
    std::vector<Limited> inner{};
  };

  Limited find_limited(const runtime::Node& node) const;
  static bool allows(const Limited& limited, void* at);
  void attach(const runtime::Node& node, const std::string& path,
              const std::unordered_multimap<std::string_view, Hook>& by_last_name);

  const std::set<const runtime::Node*>& added_;
  std::vector<Assertion> assertions_;
  std::unordered_map<std::string_view, std::size_t> by_id_;
  std::unordered_map<const runtime::Node*, std::vector<Hook>> hooks_;
  Limited limited_;
};

/// Made at the first call for that type, and kept with it.
const Catalogue& catalogue_of(const glue::RecordType& type);

/// Every problem that leaves the structure in doubt.
std::vector<Problem> structural_problems();

}  // namespace biocodec::conformance

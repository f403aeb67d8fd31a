// What rules ask of a value, for those who make one or reason about one. rules.hpp judges a value.
#pragma once

#include <functional>

#include "asn1/runtime/schema/node.hpp"

namespace biocodec::runtime {

/// Indices into Tables::rules.
using RuleIndices = std::vector<std::size_t>;

/// Necessary, and perhaps not sufficient: what is ruled out by EXCEPT is not among them.
class Demands {
 public:
  /// Picks one of that many.
  using Choose = std::function<std::size_t(std::size_t count)>;

  /// Of the node's own rules, and of those that the values around it put on it. `choose` picks the
  /// part of each union that is to hold. Without it, unions demand nothing.
  explicit Demands(const Node& node, RuleIndices inherited = {}, const Choose& choose = {});

  /// Each must hold. Where no union was chosen from, together they say all that the rules do.
  const std::vector<const Rule*>& rules() const { return rules_; }

  /// What a member, alternative or item inherits.
  RuleIndices on(const Node& child) const;
  bool needs(const Node& child) const { return has(Rule::Kind::present, child); }
  bool rules_out(const Node& child) const;

  /// A narrower range, size or alphabet. Null if there is none.
  const Descriptor* narrower() const;
  /// The one value that it is to have, as contents octets of DER. Null if there is none.
  const Bytes* contents() const;

 private:
  bool has(Rule::Kind kind, const Node& child) const;
  const Rule* last_of(Rule::Kind kind) const;

  bool is_choice_;
  std::vector<const Rule*> rules_;
};

}  // namespace biocodec::runtime

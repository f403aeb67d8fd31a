// The walk through two editions of a type, and the rules that it applies on its way.
#pragma once

#include <set>
#include <tuple>

#include "asn1/compat/changes.hpp"

namespace biocodec::compat {

constexpr Readability broken_if(bool condition) {
  return condition ? Readability::broken : Readability::same;
}
constexpr Effect everywhere(Readability result) {
  return {result, result, result, result, result, result, result};
}

/// Each rule is stated once, for a writer and a reader, and applied in both directions.
class ChangeFinder {
 public:
  using Node = runtime::Node;
  /// The indices of what both editions have.
  using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

  ChangeFinder(const Node& before, const Node& after) : roots_{&before, &after} {}

  /// Adds to `changes`.
  void compare(const Node& before, const Node& after, const std::string& path);

  std::vector<Change> changes;

 private:
  template <class Rule>
  void add(const std::string& reason, const Node& before, const Node& after, Rule rule) {
    changes.push_back({path_, reason, {rule(before, after), rule(after, before)}, places_});
  }
  void add(const std::string& reason, const Effect& both_ways) {
    changes.push_back({path_, reason, {both_ways, both_ways}, places_});
  }
  void descend(const Node& before, const Node& after, const std::string& path);
  /// Whether a reader leaves the member or item out when it does not know its value.
  bool can_drop(const Node& node) const;
  void compare_parts(const Node& before, const Node& after);

  // In type_rules.cpp.
  void compare_name(const Node& before, const Node& after);
  void compare_tags(const Node& before, const Node& after);
  void compare_sorting(const Node& before, const Node& after);
  void compare_presence(const Node& before, const Node& after);
  void compare_range(const Node& before, const Node& after);
  void compare_real_range(const Node& before, const Node& after);
  void compare_alphabet(const Node& before, const Node& after);
  void compare_named_bits(const Node& before, const Node& after);
  void compare_rules(const Node& before, const Node& after);
  void compare_layout(const Node& before, const Node& after);
  void compare_padding(const Node& before, const Node& after);

  // In member_rules.cpp.
  void compare_items(const Node& before, const Node& after);
  void compare_members(const Node& before, const Node& after);
  void compare_contents(const Node& before, const Node& after);
  void compare_extensibility(const Node& before, const Node& after);
  void compare_order(const Node& before, const Node& after, Pairs pairs);
  void compare_groups(const Node& before, const Node& after);
  void add_lone_choice(const std::string& name, const Node& owner, const Node& other, std::size_t k,
                       bool is_new, const Effect& on_others, bool der_skips);
  void add_lone_member(const Node& member, const Node& owner, const Node& other, bool is_new);
  void add_if_reindexed(const Effect& effect, std::size_t matched, std::size_t all);

  std::array<const Node*, 2> roots_;
  std::string path_;
  std::array<runtime::Pin, 2> places_;
  /// The pairs of bodies that have been compared, each with all that its verdicts depend on.
  std::set<std::tuple<const Node*, const Node*, bool, bool, runtime::Tag, runtime::Tag,
                      std::vector<std::size_t>, std::vector<std::size_t>>>
      seen_;
};

}  // namespace biocodec::compat

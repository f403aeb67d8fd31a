// A value has many members, and a refusal does not say which was at fault. So each value is taken
// as a set of facts, such as "riskLevel is 100". A fact that also holds of a value that passed is
// innocent. Of the rest, one that all failures share gets the blame. Else it is the one that most
// share, the more so if the cases that were made for its member tend to fail.

#include "interop/blame.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/text.hpp"

namespace biocodec::interop {
namespace {

using runtime::Node;
using runtime::Shape;

struct Fact {
  std::string member;
  std::string what;

  bool operator<(const Fact& other) const {
    return std::tie(member, what) < std::tie(other.member, other.what);
  }
};

class FactLister {
 public:
  /// Equal facts have one address.
  const std::set<const Fact*>& facts_of(const runtime::Value& value) {
    const auto [known, is_new] = by_value_.try_emplace(&value);
    if (is_new) list(value, value.type(), value.root(), known->second);
    return known->second;
  }

 private:
  void list(const runtime::Value& whole, const Node& node, void* at, std::set<const Fact*>& facts) {
    constexpr std::size_t most_items = 20;
    constexpr std::size_t most_bytes = 40;
    const std::string member = member_path(whole.type(), path_);
    const auto add = [&](std::string what) {
      facts.insert(&*all_.insert({member, std::move(what)}).first);
    };
    const auto enter = [&](const Node& child, void* part) {
      path_.push_back(&child);
      list(whole, child, part, facts);
      path_.pop_back();
    };
    add(at != nullptr ? "present" : "absent");
    if (at == nullptr) return;
    if (node.shape == Shape::sequence) {
      for (const Node& child : node.children) {
        enter(child, is_written(at, child) ? member_of(at, child) : nullptr);
      }
    } else if (node.shape == Shape::choice) {
      enter(chosen(node, at), member_of(at, chosen(node, at)));
    } else if (node.shape == Shape::list) {
      add("size " + std::to_string(item_count(whole, node, at)));
      for_each_item(whole, node, at, [&](void* item, std::size_t index) {
        if (index < most_items) enter(node.item(), item);
      });
    } else if (has_size(node)) {
      const runtime::Octets& string = runtime::octets_at(at);
      add("size " + std::to_string(string.bit_count()));
      if (node.shape != Shape::text) return;
      for_each_character(node,
                         string.bytes().first(std::min(string.bytes().size(), most_bytes) /
                                              character_size(node) * character_size(node)),
                         [&](std::uint32_t code) { add("has " + std::to_string(code)); });
    } else {
      add("is " + leaf_text(node, at));
    }
  }

  std::set<Fact> all_;
  std::map<const runtime::Value*, std::set<const Fact*>> by_value_;
  std::vector<const Node*> path_;
};

}  // namespace

void assign_blame(std::vector<Verdict>& verdicts) {
  if (std::ranges::all_of(verdicts, [](const Verdict& one) { return one.cause.empty(); })) return;
  FactLister lister;
  // A fault may lie in the reader or the writer of one encoding alone.
  std::map<std::pair<Encoding, Encoding>, std::set<const Fact*>> innocent;
  for (const auto& [job, cause, member, size] : verdicts) {
    if (!cause.empty() || job->value == nullptr) continue;
    const std::set<const Fact*>& facts = lister.facts_of(*job->value);
    innocent[{job->from, job->to}].insert(facts.begin(), facts.end());
  }
  const auto suspects = [&](const Verdict& failure) {
    std::vector<const Fact*> facts;
    if (failure.cause.empty() || failure.job->value == nullptr) return facts;
    std::ranges::set_difference(lister.facts_of(*failure.job->value),
                                innocent[{failure.job->from, failure.job->to}],
                                std::back_inserter(facts));
    return facts;
  };
  std::map<const Fact*, std::size_t> failures_with;
  std::size_t failures = 0;
  struct Aimed {
    double failed = 0;
    double all = 1;
  };
  std::map<std::string, Aimed> aimed_at;
  for (const Verdict& verdict : verdicts) {
    if (verdict.job->input != nullptr) continue;
    for (const Fact* fact : suspects(verdict)) ++failures_with[fact];
    failures += suspects(verdict).empty() ? 0 : 1;
    ++aimed_at[verdict.job->member].all;
    aimed_at[verdict.job->member].failed += verdict.cause.empty() ? 0 : 1;
  }
  for (Verdict& verdict : verdicts) {
    if (verdict.cause.empty()) continue;
    std::vector<const Fact*> facts = suspects(verdict);
    // Input that is no plain value fails for what it was made for, unless plain values fail alike.
    std::erase_if(facts, [&](const Fact* fact) { return failures_with[fact] == 0; });
    const auto weight = [&](const Fact* fact) {
      constexpr double least_share = 0.1;
      // Where a member always fails, so do all within it: then the outer one is to blame.
      const bool is_whole = fact->what == "present";
      const Aimed& aimed = aimed_at[fact->member];
      const double share = least_share + (is_whole ? 1 : aimed.failed / aimed.all);
      return std::tuple(fact->member == verdict.member, failures_with[fact] == failures,
                        share * static_cast<double>(failures_with[fact]),
                        fact->member == verdict.job->value->type().name, -std::ssize(fact->member),
                        fact->member);
    };
    if (!facts.empty()) {
      verdict.member = (*std::ranges::max_element(facts, {}, weight))->member;
    } else if (verdict.member.empty() || verdict.job->input != nullptr) {
      verdict.member = verdict.job->member;
    }
  }
}

}  // namespace biocodec::interop

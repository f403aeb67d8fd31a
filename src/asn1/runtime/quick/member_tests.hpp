// The commonest inner constraints, in a form that the quick codecs check in place: which members of
// a SEQUENCE are there, and narrower ranges for its numbers. value/rules.hpp judges all others.
#pragma once

#include "asn1/runtime/quick/plan.hpp"

namespace biocodec::runtime {

/// Tests that hold for just those values that keep the rules of that step, whose children are
/// known. Absent if its rules ask for more than such tests can say.
std::optional<std::vector<MemberTest>> member_tests_of(const Step& step);

/// Whether the value of an `Op::ruled`, which keeps its other constraints, keeps its rules too.
/// False also if the store cannot tell, as when that takes too long.
template <class Store>
bool keeps_rules(const Step& ruled, void* at, Store& store) try {
  if (ruled.member_tests == nullptr) return store.keeps_rules(ruled, at);
  return std::ranges::all_of(*ruled.member_tests, [&](const MemberTest& test) {
    void* member = store.find(*test.member, at);
    if (member == nullptr) return test.may_be_absent;
    if (!test.range) return test.may_be_present;
    const std::optional<std::int64_t> number = store.number(*test.member, member);
    return number && test.range->admits(*number);
  });
} catch (const Error&) {
  return false;
}

}  // namespace biocodec::runtime

// Sends the cases to a peer in each encoding and direction, and judges its replies.

#include "interop/peer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <future>
#include <map>

#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/value/projection.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "interop/cases.hpp"
#include "interop/diff.hpp"
#include "interop/shrink.hpp"

namespace biocodec::interop {
namespace {

using runtime::Value;
using Status = PeerReply::Status;

struct Job {
  std::string name;
  Encoding tested;
  Encoding from;
  Encoding to;
  const Value* value = nullptr;      ///< What the peer should give; null if it should refuse.
  const InputCase* input = nullptr;  ///< If the input is not just the value's encoding.
};

struct Exchange {
  Bytes input{};
  PeerReply reply{};
  std::string fault{};  ///< Empty if all was as it should be.
};

class PeerTest {
 public:
  PeerTest(const glue::RecordType& type, const std::function<PeerReply(const PeerRequest&)>& peer)
      : type_(type), peer_(peer) {}

  // Encoding sets derived members, so each job has a copy of its value.
  Exchange run(const Job& job) const {
    if (job.value == nullptr) return exchange(job, nullptr);
    Value copy = project(*job.value, job.value->type());
    return exchange(job, &copy);
  }

  PeerResult result_of(const Job& job, Exchange outcome, bool shrinks) const {
    PeerResult result{type_.name(), job.tested,
                      fmt::format("{}.{}-to-{}", job.name, name_of(job.from), name_of(job.to))};
    if (outcome.fault.empty()) return result;
    std::optional<Value> small;
    if (job.value != nullptr) {
      const bool may_shrink =
          shrinks && job.input == nullptr && outcome.reply.status != Status::timed_out;
      small = shrink(type_.type(), *job.value, [&](Value& candidate) {
        Exchange again = may_shrink ? exchange(job, &candidate) : Exchange{};
        const bool fails_alike = !again.fault.empty() && again.reply.status == outcome.reply.status;
        if (fails_alike) outcome = std::move(again);
        return fails_alike;
      });
    }
    result.outcome = PeerResult::Outcome::failed;
    result.explanation = outcome.fault;
    result.evidence[fmt::format("input.{}", name_of(job.from))] = outcome.input;
    if (outcome.reply.status == Status::answered) {
      result.evidence[fmt::format("theirs.{}", name_of(job.to))] = outcome.reply.output;
    }
    if (!small) return result;
    constexpr std::size_t longest = 300;
    result.evidence[fmt::format("ours.{}", name_of(job.to))] =
        try_encode(type_.type(), *small, job.to).value_or(Bytes());
    result.evidence["value.jer"] =
        try_encode(type_.type(), *small, Encoding::jer).value_or(Bytes());
    const std::string line = runtime::jer_line(*small, small->type(), small->root());
    result.explanation += "the value: " + printable(line.substr(0, longest)) +
                          (line.size() > longest ? "...\n" : "\n");
    return result;
  }

 private:
  Exchange exchange(const Job& job, Value* value) const {
    const auto input =
        job.input != nullptr ? job.input->bytes : try_encode(type_.type(), *value, job.from);
    const auto ours = value != nullptr ? try_encode(type_.type(), *value, job.to) : Bytes();
    if (!input || !ours) return {};
    Exchange outcome{*input, peer_({type_.name(), std::string(type_.type().root().name), job.from,
                                    job.to, *input})};
    const std::string message = outcome.reply.message.empty()
                                    ? ""
                                    : ": " + printable(trim(outcome.reply.message).substr(0, 300));
    switch (outcome.reply.status) {
      case Status::timed_out: outcome.fault = "the peer did not answer in time\n"; break;
      case Status::crashed: outcome.fault = "the peer crashed" + message + "\n"; break;
      case Status::refused:
        outcome.fault = value != nullptr ? "the peer refused a valid input" + message + "\n" : "";
        break;
      case Status::answered:
        outcome.fault = value != nullptr
                            ? explain(job, *value, *ours, outcome.reply.output)
                            : "the peer took an invalid input: " +
                                  at_place({job.input->path}, job.input->reason) + "\n";
    }
    return outcome;
  }

  // Ours is the first, the peer's the second.
  std::string explain(const Job& job, const Value& value, const Bytes& ours,
                      const Bytes& theirs) const {
    const runtime::Source expected{type_.type(), job.to, ours,
                                   case_limits,  0,      runtime::Derived::taken};
    const runtime::Source answer{type_.type(), job.to, theirs,
                                 case_limits,  0,      runtime::Derived::taken};
    const auto where = [&] {
      const auto bits = runtime::codec_for(type_.type(), job.to).is_text
                            ? std::nullopt
                            : diff_bits(expected, answer, value);
      return bits ? fmt::format("the bytes first differ at bit {} (byte {}), in {}\n",
                                bits->bit_offset, bits->bit_offset / 8, bits->path)
                  : "";
    };
    if (theirs == ours) return "";
    try {
      Diagnostics remarks;
      const Value read = runtime::decode(answer, &remarks);
      const Differences differences{diff_values(value, read)};
      if (!differences.values.empty()) {
        return "the peer gave another value (ours != theirs):\n" + differences.text() + where();
      }
      // A peer may keep the unknown members that it was given.
      if (job.input != nullptr) {
        std::erase_if(remarks,
                      [](const Diagnostic& remark) { return remark.code == "unknown-member"; });
      }
      return remarks.empty() ? ""
                             : "the peer gave the value in a wrong form: " + remarks[0].sentence() +
                                   "\n" + where();
    } catch (const Error& error) {
      if (!is_fault_of_input(error) && error.category() != ErrorCategory::over_limit) throw;
      return fmt::format("the peer's answer does not read: {}\n{}", error.what(), where());
    }
  }

  const glue::RecordType& type_;
  const std::function<PeerReply(const PeerRequest&)>& peer_;
};

bool contains(const std::vector<Encoding>& encodings, Encoding encoding) {
  return std::ranges::count(encodings, encoding) > 0;
}

// An encoding that was not asked for is supported unless the peer refuses every value tried.
std::vector<Encoding> encodings_to_test(const glue::RecordType& type, const PeerOptions& options,
                                        const PeerTest& test, const std::vector<Case>& probes,
                                        const std::function<void(const PeerResult&)>& report) {
  std::vector<Encoding> encodings;
  for (const Encoding encoding : type.encodings()) {
    const bool is_usual = encoding != Encoding::cxer &&
                          runtime::codec_for(type.type(), encoding).encoding == encoding;
    if (options.encodings.empty() ? !is_usual : !contains(options.encodings, encoding)) continue;
    const auto is_refused = [&](const Case& probe) {
      return test.run({"", encoding, encoding, encoding, &probe.value}).reply.status ==
             Status::refused;
    };
    if (options.encodings.empty() && std::ranges::all_of(probes, is_refused)) {
      report({type.name(), encoding, "all", PeerResult::Outcome::not_supported});
    } else {
      encodings.push_back(encoding);
    }
  }
  return encodings;
}

}  // namespace

void test_peer(const glue::RecordType& type, const PeerOptions& options,
               const std::function<PeerReply(const PeerRequest&)>& peer,
               const std::function<void(const PeerResult&)>& report) {
  const PeerTest test(type, peer);
  const std::uint64_t seed = options.vectors.seed;
  const std::vector<Encoding> encodings =
      encodings_to_test(type, options, test, seeded_cases(type, seed, 4), report);
  if (encodings.empty()) return;
  // Through another encoding, a fault that the peer's reader and writer share cannot hide.
  const Encoding pivot = contains(encodings, Encoding::der) ? Encoding::der : encodings.front();
  std::vector<Case> values = seeded_cases(type, seed, options.vectors.count);
  std::ranges::move(hard_cases(type, seed), std::back_inserter(values));
  std::vector<InputCase> inputs = extension_cases(type, seed);
  std::ranges::move(invalid_cases(type, seed), std::back_inserter(inputs));
  std::vector<Job> jobs;
  for (const Encoding encoding : encodings) {
    for (const Case& value : values) {
      if (value.is_large && runtime::codec_for(type.type(), encoding).is_text) continue;
      jobs.push_back({value.name, encoding, encoding, pivot, &value.value});
      if (encoding != pivot) jobs.push_back({value.name, encoding, pivot, encoding, &value.value});
    }
    for (const InputCase& input : inputs) {
      if (input.encoding == encoding) {
        jobs.push_back({input.name, encoding, encoding, pivot, input.value.get(), &input});
      }
    }
  }

  constexpr std::size_t most_shrunk = 5;
  std::map<Encoding, std::size_t> failures;
  std::deque<std::future<Exchange>> running;
  auto next = jobs.begin();
  for (const Job& job : jobs) {
    for (; next != jobs.end() && running.size() < std::max(options.jobs, 1U); ++next) {
      running.push_back(std::async(options.jobs > 1 ? std::launch::async : std::launch::deferred,
                                   &PeerTest::run, &test, *next));
    }
    PeerResult result =
        test.result_of(job, running.front().get(), failures[job.tested] < most_shrunk);
    running.pop_front();
    failures[job.tested] += result.outcome == PeerResult::Outcome::failed ? 1 : 0;
    result.cases_of_kind = jobs.size();
    report(result);
  }
}

}  // namespace biocodec::interop

// Sends the cases to a peer in each encoding and direction, and sums up what it got wrong.

#include "interop/peer.hpp"

#include <algorithm>
#include <deque>
#include <future>
#include <set>

#include "interop/blame.hpp"

namespace biocodec::interop {
namespace {

using Report = std::function<void(const PeerResult&)>;

bool contains(const std::vector<Encoding>& encodings, Encoding encoding) {
  return std::ranges::count(encodings, encoding) > 0;
}

class PeerRun {
 public:
  PeerRun(const glue::RecordType& type, const PeerOptions& options, const PeerTest::Peer& peer,
          const Report& report)
      : type_(type), options_(options), test_(type, peer), report_(report) {}

  void run() {
    const std::vector<Encoding> encodings = encodings_to_test();
    if (encodings.empty()) return;
    std::vector<Case> seeded = seeded_cases(type_, options_.vectors.seed, options_.vectors.count);
    Suite suite = derive_suite(type_, options_.vectors.seed);
    // Through another encoding, a fault that the peer's reader and writer share cannot hide.
    pivot_ = contains(encodings, Encoding::der) ? Encoding::der : encodings.front();
    PeerSummary summary{type_.name()};
    for (const Encoding encoding : encodings) {
      for (Case& value : seeded) add_jobs(value, encoding);
      std::vector<bool> is_used;
      for (Case& value : suite.hard) is_used.push_back(add_jobs(value, encoding));
      for (const InputCase& input : suite.inputs) {
        if (input.encoding != encoding) continue;
        jobs_.push_back({input.name, encoding, encoding,
                         input.has_unknown_value ? encoding : pivot_, input.value.get(), &input,
                         input.member});
      }
      summary.coverage.push_back(
          suite.coverage(encoding, [&](std::size_t k) { return is_used[k]; }));
    }
    run_jobs();
    if (!options_.summarize) return;
    if (verdicts_.size() < jobs_.size()) summary.coverage.clear();
    summary.findings = findings();
    options_.summarize(summary);
  }

 private:
  // An encoding that was not asked for is supported unless the peer refuses every value tried.
  std::vector<Encoding> encodings_to_test() const {
    const std::vector<Case> probes = seeded_cases(type_, options_.vectors.seed, 4);
    std::vector<Encoding> encodings;
    for (const Encoding encoding : type_.encodings()) {
      const bool is_usual = encoding != Encoding::cxer &&
                            runtime::codec_for(type_.type(), encoding).encoding == encoding;
      if (options_.encodings.empty() ? !is_usual : !contains(options_.encodings, encoding)) {
        continue;
      }
      const auto is_refused = [&](const Case& probe) {
        return test_.run({"", encoding, encoding, encoding, &probe.value}).reply.status ==
               PeerReply::Status::refused;
      };
      if (options_.encodings.empty() && std::ranges::all_of(probes, is_refused)) {
        report_({type_.name(), encoding, "all", PeerResult::Outcome::not_supported});
      } else {
        encodings.push_back(encoding);
      }
    }
    return encodings;
  }

  // Returns whether the encoding has a form for the value.
  bool add_jobs(Case& one, Encoding encoding) {
    const auto has_form = [&](Encoding in) {
      return !(one.is_large && runtime::codec_for(type_.type(), in).is_text) &&
             try_encode(type_.type(), one.value, in);
    };
    if (!has_form(encoding)) return false;
    const Encoding other = encoding != pivot_ && has_form(pivot_) ? pivot_ : encoding;
    const std::string member =
        one.member.empty() ? std::string(type_.type().root().name) : one.member;
    jobs_.push_back({one.name, encoding, encoding, other, &one.value, nullptr, member});
    if (other != encoding) {
      jobs_.push_back({one.name, encoding, other, encoding, &one.value, nullptr, member});
    }
    return true;
  }

  void run_jobs() {
    constexpr std::size_t most_shrunk = 5;
    constexpr std::size_t most_silences =
        8;  // In a row. Waiting for all the rest could take hours.
    std::map<Encoding, std::size_t> failures;
    std::deque<std::future<Exchange>> running;
    auto next = jobs_.begin();
    std::size_t silences = 0;
    for (const Job& job : jobs_) {
      for (; next != jobs_.end() && running.size() < std::max(options_.jobs, 1U); ++next) {
        running.push_back(std::async(options_.jobs > 1 ? std::launch::async : std::launch::deferred,
                                     &PeerTest::run, &test_, *next));
      }
      Exchange outcome = running.front().get();
      running.pop_front();
      verdicts_.push_back({&job, outcome.cause, outcome.member, outcome.input.size()});
      silences = outcome.reply.status == PeerReply::Status::timed_out ? silences + 1 : 0;
      PeerResult result =
          test_.result_of(job, std::move(outcome), failures[job.tested] < most_shrunk);
      failures[job.tested] += result.outcome == PeerResult::Outcome::failed ? 1 : 0;
      result.cases_of_kind = jobs_.size();
      report_(result);
      if (!verdicts_.back().cause.empty()) explanations_[&job] = result.explanation;
      if (silences == most_silences) return;
    }
  }

  std::vector<PeerFinding> findings() {
    assign_blame(verdicts_);
    std::map<std::pair<std::string, std::string_view>, std::vector<const Verdict*>> groups;
    for (const Verdict& verdict : verdicts_) {
      if (!verdict.cause.empty()) groups[{verdict.member, verdict.cause}].push_back(&verdict);
    }
    std::vector<PeerFinding> found;
    for (const auto& [key, failures] : groups) {
      // A case that was made for this member has little else in it.
      const Verdict& smallest = *std::ranges::min(failures, {}, [](const Verdict* one) {
        return std::pair(one->job->member != one->member, one->input_size);
      });
      PeerFinding& finding =
          found.emplace_back(PeerFinding{key.first, std::string(key.second), failures.size()});
      for (const Verdict* failure : failures) {
        if (!contains(finding.encodings, failure->job->tested)) {
          finding.encodings.push_back(failure->job->tested);
        }
      }
      finding.smallest = test_.result_of(*smallest.job, test_.run(*smallest.job), true);
      if (finding.smallest.outcome == PeerResult::Outcome::failed) continue;
      finding.smallest.outcome = PeerResult::Outcome::failed;
      finding.smallest.explanation =
          explanations_[smallest.job] + "it passed when it was tried again\n";
    }
    std::ranges::stable_sort(found, std::greater(), &PeerFinding::count);
    return found;
  }

  const glue::RecordType& type_;
  const PeerOptions& options_;
  const PeerTest test_;
  const Report& report_;
  Encoding pivot_ = Encoding::der;
  std::vector<Job> jobs_;
  std::vector<Verdict> verdicts_;
  std::map<const Job*, std::string> explanations_;
};

}  // namespace

void test_peer(const glue::RecordType& type, const PeerOptions& options, const PeerTest::Peer& peer,
               const Report& report) {
  PeerRun(type, options, peer, report).run();
}

}  // namespace biocodec::interop

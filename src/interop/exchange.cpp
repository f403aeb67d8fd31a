// Asks the peer, and words what is wrong with its reply.

#include "interop/exchange.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/value/projection.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "interop/diff.hpp"
#include "interop/shrink.hpp"

namespace biocodec::interop {
namespace {

using runtime::Value;
using Status = PeerReply::Status;

constexpr std::size_t longest_quotation = 300;
constexpr std::string_view wrong_answer = "a wrong answer";

std::string without_indices(std::string path) {
  for (std::size_t open = path.find('['); open != std::string::npos;
       open = path.find('[', open + 1)) {
    path.erase(open + 1, path.find(']', open) - open - 1);
  }
  return path;
}

void fail(Exchange& outcome, std::string_view cause, const std::string& explanation,
          const std::string& path = {}) {
  outcome.cause = cause;
  outcome.explanation = explanation.ends_with('\n') ? explanation : explanation + '\n';
  outcome.member = without_indices(path);
}

// What a peer writes may be anything, and may pass a limit.
std::string first_differing_bit(const runtime::Source& ours, const runtime::Source& theirs,
                                const Value& value) try {
  if (runtime::codec_for(ours.type, ours.encoding).is_text) return "";
  const auto bits = diff_bits(ours, theirs, value);
  return bits ? fmt::format("the bytes first differ at bit {} (byte {}), in {}\n", bits->bit_offset,
                            bits->bit_offset / 8, bits->path)
              : "";
} catch (const Error&) {
  return "";
}

}  // namespace

// Encoding sets derived members, so each job has a copy of its value.
Exchange PeerTest::run(const Job& job) const {
  if (job.value == nullptr) return exchange(job, nullptr);
  Value copy = project(*job.value, job.value->type());
  return exchange(job, &copy);
}

PeerResult PeerTest::result_of(const Job& job, Exchange outcome, bool shrinks) const {
  PeerResult result{type_.name(), job.tested,
                    fmt::format("{}.{}-to-{}", job.name, name_of(job.from), name_of(job.to))};
  if (outcome.cause.empty()) return result;
  std::optional<Value> small;
  if (job.value != nullptr && shrinks && job.input == nullptr &&
      outcome.reply.status != Status::timed_out) {
    small = shrink(type_.type(), *job.value, [&](Value& candidate) {
      Exchange again = exchange(job, &candidate);
      const bool fails_alike = again.cause == outcome.cause;
      if (fails_alike) outcome = std::move(again);
      return fails_alike;
    });
  } else if (job.value != nullptr) {
    small = project(*job.value, job.value->type());
  }
  result.outcome = PeerResult::Outcome::failed;
  result.explanation = outcome.explanation;
  result.evidence[fmt::format("input.{}", name_of(job.from))] = outcome.input;
  if (outcome.reply.status == Status::answered) {
    result.evidence[fmt::format("theirs.{}", name_of(job.to))] = outcome.reply.output;
  }
  if (!small) return result;
  result.evidence[fmt::format("ours.{}", name_of(job.to))] =
      try_encode(type_.type(), *small, job.to).value_or(Bytes());
  const std::string line = runtime::jer_line(*small, small->type(), small->root());
  result.evidence["value.jer"] = to_bytes(line + '\n');
  result.explanation += "the value: " + printable(line.substr(0, longest_quotation)) +
                        (line.size() > longest_quotation ? "...\n" : "\n");
  return result;
}

Exchange PeerTest::exchange(const Job& job, Value* value) const {
  const auto input =
      job.input != nullptr ? job.input->bytes : try_encode(type_.type(), *value, job.from);
  const auto ours = value != nullptr ? try_encode(type_.type(), *value, job.to) : Bytes();
  if (!input || !ours) return {};  // A shrunk value may have no form there.
  Exchange outcome{*input, peer_({type_.name(), std::string(type_.type().root().name), job.from,
                                  job.to, *input})};
  const std::string_view said = trim(outcome.reply.message);
  const std::string message =
      said.empty() ? "" : ": " + printable(said.substr(0, longest_quotation));
  switch (outcome.reply.status) {
    case Status::timed_out:
      fail(outcome, "no answer", "the peer did not answer in time" + message);
      break;
    case Status::crashed: fail(outcome, "a crash", "the peer crashed" + message); break;
    case Status::refused:
      if (value != nullptr) {
        fail(outcome, "valid input refused", "the peer refused a valid input" + message);
      }
      break;
    case Status::answered:
      value != nullptr ? judge_answer(job, *value, *ours, outcome)
                       : judge_unexpected_answer(job, outcome);
  }
  return outcome;
}

void PeerTest::judge_answer(const Job& job, const Value& value, const Bytes& ours,
                            Exchange& outcome) const {
  if (outcome.reply.output == ours) return;
  const runtime::Source expected{type_.type(), job.to, ours,
                                 case_limits,  0,      runtime::Derived::taken};
  const runtime::Source answer{type_.type(), job.to, outcome.reply.output,
                               case_limits,  0,      runtime::Derived::taken};
  const auto is_wrong = [&](const std::string& how, const std::string& path) {
    fail(outcome, wrong_answer, how + first_differing_bit(expected, answer, value), path);
  };
  try {
    Diagnostics remarks;
    const Value read = runtime::decode(answer, &remarks);
    const Differences differences{diff_values(value, read)};
    if (!differences.values.empty()) {
      return is_wrong("the peer gave another value (ours != theirs):\n" + differences.text(),
                      differences.values.size() == 1 ? differences.values[0].path : "");
    }
    // A peer may keep what it was given and does not know.
    std::erase_if(remarks, [&](const Diagnostic& remark) {
      return job.input != nullptr &&
             (remark.code == "unknown-member" || remark.code == "unknown-value");
    });
    if (remarks.empty()) return;
    is_wrong("the peer gave the value in a wrong form: " + remarks[0].sentence() + "\n",
             remarks[0].place.path);
  } catch (const Error& error) {
    is_wrong(fmt::format("the peer's answer does not read: {}\n", error.what()), "");
  }
}

void PeerTest::judge_unexpected_answer(const Job& job, Exchange& outcome) const {
  const std::string fault = at_place({job.input->path}, job.input->reason);
  if (job.input->duty == InputCase::Duty::refuse) {
    return fail(outcome, "invalid input taken", "the peer took an invalid input: " + fault);
  }
  try {
    runtime::decode(
        {type_.type(), job.to, outcome.reply.output, case_limits, 0, runtime::Derived::taken},
        nullptr);
  } catch (const Error& error) {
    if (error.cause() == job.input->reason) return;
  }
  fail(outcome, wrong_answer,
       "the peer neither kept nor refused a value of a later edition: " + fault);
}

}  // namespace biocodec::interop

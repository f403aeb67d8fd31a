// One exchange with a peer, and the verdict on its reply.
#pragma once

#include "interop/cases.hpp"

namespace biocodec::interop {

/// A case, in one direction.
struct Job {
  std::string name;
  Encoding tested;
  Encoding from;
  Encoding to;
  const runtime::Value* value = nullptr;  ///< What the peer should give; null if there is no such.
  const InputCase* input = nullptr;       ///< If the input is not just the value's encoding.
  std::string member{};                   ///< What the case was made for.
};

struct Exchange {
  Bytes input{};
  PeerReply reply{};
  std::string_view cause{};  ///< Empty if all was as it should be.
  std::string explanation{};
  std::string member{};  ///< Where the answer is wrong, if that is one place.
};

class PeerTest {
 public:
  using Peer = std::function<PeerReply(const PeerRequest&)>;

  PeerTest(const glue::RecordType& type, const Peer& peer) : type_(type), peer_(peer) {}

  /// Threads may call it at once.
  Exchange run(const Job& job) const;
  /// With `shrinks`, it asks the peer again, for a smaller value that fails alike.
  PeerResult result_of(const Job& job, Exchange outcome, bool shrinks) const;

 private:
  Exchange exchange(const Job& job, runtime::Value* value) const;
  void judge_answer(const Job& job, const runtime::Value& value, const Bytes& ours,
                    Exchange& outcome) const;
  void judge_unexpected_answer(const Job& job, Exchange& outcome) const;

  const glue::RecordType& type_;
  const Peer& peer_;
};

}  // namespace biocodec::interop

// Comparing records, writing test vectors, and driving a peer.
// For holding another implementation against this one.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biocodec/input.hpp"

namespace biocodec {

struct ValueDifference {
  std::string path{};
  std::string left{};  ///< In JER, or "absent". For a folded run of items, how many differ.
  std::string right{};
};

struct BitDifference {
  std::size_t bit_offset = 0;
  std::string path{};              ///< Of the field that it lies in.
  bool left_is_canonical = false;  ///< Whether those are the bytes that this library writes.
  bool right_is_canonical = false;
};

struct BIOCODEC_API Differences {
  std::vector<ValueDifference> values{};
  /// If the values are equal, the encodings too, and the bytes are not.
  std::optional<BitDifference> bits{};

  /// One line for each.
  std::string text() const;
};

/// Compares two records of one kind, in any encodings. Lengths and counts are compared, not
/// checked. Throws Error, with the code "cannot-compare", if nothing differs but a part is opaque.
BIOCODEC_API Differences diff(const Input& left, const Input& right, Diagnostics& left_diagnostics,
                              Diagnostics& right_diagnostics);

struct VectorOptions {
  std::uint64_t seed = 1;
  std::size_t count = 20;     ///< Seeded values of each kind.
  std::vector<Kind> kinds{};  ///< Default: all, or with `schema` those whose root types it has.
  Schema schema{};
  std::string type{};  ///< As in ReadOptions.
};

/// Synthetic test vectors. `write` gets each file's path and content; manifest.json comes last.
BIOCODEC_API void write_vectors(const VectorOptions& options,
                                const std::function<void(const std::string&, ByteView)>& write);

/// The other implementation is to read `input` and write the same value again.
struct PeerRequest {
  std::string kind{};
  std::string type{};
  Encoding from = Encoding::der;
  Encoding to = Encoding::der;
  Bytes input{};
};

struct PeerReply {
  enum class Status { answered, refused, crashed, timed_out };

  Status status = Status::refused;
  Bytes output{};
  std::string message{};
};

struct PeerResult {
  enum class Outcome { passed, failed, not_supported };

  std::string kind{};
  Encoding encoding = Encoding::der;
  std::string name{};  ///< Of the case; it suits a file.
  Outcome outcome = Outcome::passed;
  std::string explanation{};
  std::map<std::string, Bytes> evidence{};  ///< Files, by name.
  std::size_t cases_of_kind = 0;
};

/// The failures that have one cause at one member.
struct PeerFinding {
  std::string member{};  ///< Its path, with no indices.
  std::string cause{};
  std::size_t count = 0;
  std::vector<Encoding> encodings{};
  PeerResult smallest{};
};

/// How much of a type the cases reach in one encoding. What that cannot express is not counted.
struct Coverage {
  struct Share {
    std::string topic{};  ///< "members", "alternatives", "boundaries", "refusals" or "extensions".
    std::size_t covered = 0;
    std::size_t total = 0;
  };

  Encoding encoding = Encoding::der;
  std::vector<Share> shares{};
  std::vector<std::string> gaps{};  ///< Each as "member case: why".
};

struct PeerSummary {
  std::string kind{};
  std::vector<PeerFinding> findings{};
  std::vector<Coverage> coverage{};
};

struct PeerOptions {
  VectorOptions vectors{.count = 5};
  /// Default: those that the peer turns out to support. None but these is ever asked of it.
  std::vector<Encoding> encodings{};
  unsigned jobs = 1;                                    ///< Threads that call `peer` at once.
  std::function<void(const PeerSummary&)> summarize{};  ///< Called after the cases of each kind.
};

/// Drives a peer through valid and invalid vectors, and shrinks the first failures of each kind and
/// encoding to small values. `report` is called in order, on the calling thread.
BIOCODEC_API void test_peer(const PeerOptions& options,
                            const std::function<PeerReply(const PeerRequest&)>& peer,
                            const std::function<void(const PeerResult&)>& report);

}  // namespace biocodec

// Testing another implementation.
#pragma once

#include <functional>

#include "interop/vectors.hpp"

namespace biocodec::interop {

/// As biocodec::test_peer, for one kind.
void test_peer(const glue::RecordType& type, const PeerOptions& options,
               const std::function<PeerReply(const PeerRequest&)>& peer,
               const std::function<void(const PeerResult&)>& report);

}  // namespace biocodec::interop

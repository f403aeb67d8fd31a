// One exchange with another implementation.
#pragma once

#include <chrono>
#include <string>

#include "biocodec/interop.hpp"

namespace biocodec::cli {

/// Runs `command` in a shell, with the request on its standard input and in its environment. At the
/// time limit, it and all that it started are killed. Throws Failure if it cannot be run at all.
PeerReply ask_peer(const std::string& command, const PeerRequest& request,
                   std::chrono::duration<double> limit);

}  // namespace biocodec::cli
